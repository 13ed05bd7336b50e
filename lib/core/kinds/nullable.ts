import type { Shape, ShapeOf } from "../shape.js";
import { hasQuickType, nilShape, quickTypeOf } from "./leaves.js";

type Nil = null | undefined;

/** A union of `shape` and `null`, `undefined` or both. For just one of them, pass it twice. */
export function orNil(shape: Shape, first: Nil, second: Nil): ShapeOf<"union"> {
  const { test } = shape;
  const quickType = quickTypeOf(shape);
  const nils = nilShape(first === second ? [first] : [first, second]);
  return {
    kind: "union",
    options: [shape, nils],
    test: (value, depth, run) =>
      value === first ||
      value === second ||
      (quickType !== "other" ? hasQuickType(value, quickType) : test(value, depth, run)),
    expected: (isUnderSecret) =>
      shape.expectedOr?.(nils) ?? `${shape.expected(isUnderSecret)} or ${nils.expected()}`,
    parts: shape.parts,
  };
}

export function optionalShape(shape: Shape): Shape {
  return orNil(shape, undefined, undefined);
}
