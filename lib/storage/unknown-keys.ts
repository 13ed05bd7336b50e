// Stored keys that the guard does not know, such as those that a newer release of the app wrote.
import { isPlain, write } from "../core/objects.js";
import type { Shape } from "../core/shape.js";
import { facetsOf, shapesBelow } from "../shapes/inspect.js";
import { hasKeying, keysOf } from "../shapes/keys.js";

/** Tells the unknown keys of an object that `shapes` describe. */
function unknownKeyTest(shapes: readonly Shape[]): (key: string) => boolean {
  const known = new Set(shapes.flatMap(keysOf));
  // Where no keys are named, as in a record or `{}`, they are all the app's own to add and delete.
  const isOpen = known.size === 0 || shapes.some((shape) => hasKeying(shape, "open"));
  return (key) => !isOpen && !known.has(key);
}

/** The path of each unknown key in parsed JSON, with no positions, as array items can move. */
export function unknownKeysIn(shapes: readonly Shape[], json: unknown, path = ""): string[] {
  if (shapes.length === 0) return [];
  if (Array.isArray(json)) {
    // A Map is stored as pairs, with its values one level further down.
    const isMap = shapes.some((shape) => facetsOf(shape).some((facet) => facet.kind === "map"));
    return json.flatMap((item, index) =>
      unknownKeysIn(shapesBelow(shapes, index), isMap ? Object(item)[1] : item, `${path}[]`),
    );
  }
  if (!isPlain(json)) return [];
  const isUnknown = unknownKeyTest(shapes);
  return Object.entries(json).flatMap(([key, value]) => {
    const inner = path + JSON.stringify(key);
    return isUnknown(key)
      ? [inner]
      : typeof value === "object"
        ? unknownKeysIn(shapesBelow(shapes, key), value, inner)
        : [];
  });
}

/** Whether an unknown key of `before` has no counterpart in `after`. */
export function losesUnknownKeys(
  shapes: readonly Shape[],
  before: unknown,
  after: unknown,
): boolean {
  const owed = new Map<string, number>();
  for (const path of unknownKeysIn(shapes, before)) owed.set(path, (owed.get(path) ?? 0) + 1);
  if (owed.size > 0)
    for (const path of unknownKeysIn(shapes, after)) owed.set(path, (owed.get(path) ?? 0) - 1);
  return [...owed.values()].some((count) => count > 0);
}

/** Copies the unknown keys of `before` into the objects of `after` that stand at the same keys. */
export function carryUnknownKeys(shapes: readonly Shape[], before: unknown, after: unknown): void {
  if (!isPlain(before) || !isPlain(after)) return;
  const isUnknown = unknownKeyTest(shapes);
  for (const [key, value] of Object.entries(before)) {
    if (Object.hasOwn(after, key)) carryUnknownKeys(shapesBelow(shapes, key), value, after[key]);
    else if (isUnknown(key)) write(after, key, value);
  }
}
