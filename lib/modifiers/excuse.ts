// A predicate or another library's schema cannot be taken apart. So under `omit(schema, ["id"])` the
// whole schema still runs, and its issues at `id` are ignored. Likewise `partial`, `pick` and `extend`.
import { accepts, passes } from "../core/guard.js";
import { isDictionary, read } from "../core/objects.js";
import type { Part, Shape, ShapeOf } from "../core/shape.js";
import type { Edit } from "./edit.js";

export function excusing(shape: ShapeOf<"foreign">, edit: Edit): Shape {
  const isExcused = (value: object, key: PropertyKey | undefined): boolean =>
    key !== undefined &&
    edit.touches(typeof key === "number" ? String(key) : key) &&
    (edit.caller !== "partial" || read(value, key) === undefined);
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

/** A predicate does not say which key it refuses. So a proxy watches it, and it is excused if it reads an edited key. */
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
  // `passes` swallows what the predicate throws, so it runs once more to let such an error out.
  return excused || shape.test(value, 0);
}
