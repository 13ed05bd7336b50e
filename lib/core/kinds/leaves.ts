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

/** Containers test the commonest leaves in place, to save a call. This numbers them; any other is 0. */
export function quickTypeOf(shape: Shape): number {
  const type = shape.kind === "type" && shape.type;
  return type === "string" ? 1 : type === "number" ? 2 : type === "boolean" ? 3 : 0;
}

export function isOfType(value: unknown, quickType: number): boolean {
  if (quickType === 1) return typeof value === "string";
  return quickType === 2 ? typeof value === "number" : typeof value === "boolean";
}

export function literalShape(values: readonly unknown[]): Shape {
  return {
    kind: "literal",
    values,
    // `includes` is slower, but finds NaN.
    test: (value) => (values.length > 0 && value === values[0]) || values.includes(value),
    expected: () => either(values.map(preview)),
  };
}

/** `a or b`, with no repeats, and cut short if it is long. */
export function either(labels: readonly string[]): string {
  const distinct = [...new Set(labels)];
  if (distinct.length > MAX_LISTED) distinct.splice(MAX_LISTED, Infinity, "…");
  return distinct.join(" or ") || "no value";
}
