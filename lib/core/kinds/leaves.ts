import { preview } from "../preview.js";
import type { Shape, TypeName } from "../shape.js";

const MAX_LISTED = 12;

export const UNKNOWN: Shape = { kind: "unknown", test: () => true, expected: () => "anything" };

/** `example` is kept for `sample` and `toExample`. */
export function typeShape(type: TypeName, example?: unknown): Shape {
  return {
    kind: "type",
    type,
    example,
    test: (value) => typeof value === type,
    expected: () => type,
  };
}

export function literalShape(values: readonly unknown[]): Shape {
  return {
    kind: "literal",
    values,
    test: (value) => values.includes(value),
    expected: () => either(values.map(preview)),
  };
}

/** `a or b`, with no repeats, and cut short if it is long. */
export function either(labels: readonly string[]): string {
  const distinct = [...new Set(labels)];
  if (distinct.length > MAX_LISTED) distinct.splice(MAX_LISTED, Infinity, "…");
  return distinct.join(" or ") || "no value";
}
