// A predicate or another library's schema cannot be taken apart. When `partial`, `pick`, `omit` or
// `extend` changes some keys, it still runs, and only what it has against those keys is excused.
import { accepts, passes } from "../core/guard.js";
import { isDictionary, read } from "../core/objects.js";
import type { Part, Shape, ShapeOf } from "../core/shape.js";
import type { Edit } from "./edit.js";

export function excusing(shape: ShapeOf<"foreign">, change: Edit): Shape {
  const isExcused = (value: object, key: PropertyKey | undefined): boolean =>
    key !== undefined &&
    change.touches(typeof key === "number" ? String(key) : key) &&
    (change.caller !== "partial" || read(value, key) === undefined);
  const { parts } = shape;
  if (!parts) {
    return {
      ...shape,
      test: (value) =>
        isDictionary(value) ? passesOrReads(shape, value, isExcused) : shape.test(value, 0),
    };
  }
  const faults = (value: unknown): Part[] =>
    [...parts(value, accepts)].filter(
      ({ at }) => !(isDictionary(value) && isExcused(value, at?.[0])),
    );
  return {
    ...shape,
    standard: undefined,
    test: (value) => faults(value).length === 0,
    parts: faults,
  };
}

/** A predicate names no key when it refuses, so it is watched: it is excused if it reads such a key. */
function passesOrReads(
  shape: Shape,
  value: object,
  isExcused: (value: object, key: PropertyKey) => boolean,
): boolean {
  if (passes(shape, value)) return true;
  let excused = false;
  const watched = new Proxy(value, {
    get(target, key) {
      excused ||= isExcused(target, key);
      return Reflect.get(target, key) as unknown;
    },
    has(target, key) {
      excused ||= isExcused(target, key);
      return key in target;
    },
  });
  passes(shape, watched);
  // Run once more in the open, so that an error of the predicate's own passes through.
  return excused || shape.test(value, 0);
}
