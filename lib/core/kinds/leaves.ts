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

/** Containers test the commonest leaves in place, to save a call. */
export type QuickType = "string" | "number" | "boolean" | "other";

export function quickTypeOf(shape: Shape): QuickType {
  const type = shape.kind === "type" && shape.type;
  return type === "string" || type === "number" || type === "boolean" ? type : "other";
}

/** `typeof` is quick only against a literal, so each type has a branch. Not for `"other"`. */
export function hasQuickType(value: unknown, type: QuickType): boolean {
  if (type === "string") return typeof value === "string";
  return type === "number" ? typeof value === "number" : typeof value === "boolean";
}

/** Past this many values, a Set is quicker than comparing one by one. */
export const MAX_COMPARISONS = 16;

export function literalShape(values: readonly unknown[]): Shape {
  const many = values.length > MAX_COMPARISONS ? new Set(values) : undefined;
  return {
    kind: "literal",
    values,
    test: (value) => (many ? many.has(value) : values.includes(value)),
    expected: () => either(values.map(preview)),
  };
}

/** `literalShape` of `null`, `undefined` or both, without what long lists need in the bundle. */
export function nilShape(values: readonly unknown[]): Shape {
  return {
    kind: "literal",
    values,
    test: (value) => values.includes(value),
    expected: () => values.map(preview).join(" or "),
  };
}

/** What a key that must not be there may hold. */
export const ABSENT: Shape = /* @__PURE__ */ literalShape([undefined]);

/** `a or b`, with no repeats, and cut short if it is long. */
export function either(labels: readonly string[]): string {
  const distinct = [...new Set(labels)];
  if (distinct.length > MAX_LISTED) distinct.splice(MAX_LISTED, Infinity, "…");
  return distinct.join(" or ") || "no value";
}
