import { partAt } from "../explain.js";
import { isDictionary } from "../objects.js";
import type { Shape, ShapeOf } from "../shape.js";
import { typeShape } from "./leaves.js";

/** Any string but the tags of an open union's known variants. */
export function otherTagShape(known: readonly unknown[]): Shape {
  const tags = new Set(known);
  return {
    kind: "otherTag",
    known,
    test: (value) => typeof value === "string" && !tags.has(value),
    expected: () => "any other tag",
  };
}

/** One of the known variants, or `other`. The bounds of the known ones hold for that too. */
export function openShape(known: ShapeOf<"tagged">, other: ShapeOf<"object">): ShapeOf<"open"> {
  const { key, bounds } = known;
  return {
    kind: "open",
    known,
    other,
    test: (value, depth, run) =>
      known.test(value, depth, run) ||
      (other.test(value, depth, run) && (!bounds || bounds.test(value, depth, run))),
    expected: () => "object",
    parts(value, passes) {
      if (!isDictionary(value)) return [];
      const tag = partAt(value, key, typeShape("string"));
      if (typeof tag.value !== "string") return [tag];
      const isKnown = known.variants().some(({ tags }) => tags.includes(tag.value));
      const shape = isKnown ? known : bounds && passes(other, value) ? bounds : other;
      return shape.parts?.(value, passes) ?? [];
    },
  };
}
