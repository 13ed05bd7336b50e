// Another library's schema cannot be taken apart. So under `omit(allOf({ id: 1 }, schema), ["id"])` the
// whole schema still runs, and its issues at `id` are ignored. Likewise `partial`, `pick` and `extend`.
import { accepts } from "../core/guard.js";
import { isDictionary, read } from "../core/objects.js";
import type { Part, Shape, ShapeOf } from "../core/shape.js";
import type { Edit } from "./edit.js";

export function excusing(shape: ShapeOf<"foreign">, edit: Edit): Shape {
  // `partial` excuses only a key that is absent.
  const isExcused = (value: object, key: PropertyKey | undefined): boolean =>
    key !== undefined &&
    edit.touches(typeof key === "number" ? String(key) : key) &&
    (edit.caller !== "partial" || read(value, key) === undefined);
  const faults = (value: unknown): Part[] =>
    [...(shape.parts?.(value, accepts) ?? [])].filter(
      ({ at }) => !(isDictionary(value) && isExcused(value, at?.[0])),
    );
  return {
    ...shape,
    // Its JSON Schema no longer holds.
    standard: undefined,
    test: (value) => faults(value).length === 0,
    parts: faults,
  };
}
