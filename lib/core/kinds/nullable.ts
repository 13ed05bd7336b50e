import type { Shape, ShapeOf } from "../shape.js";
import { either, hasQuickType, literalShape, quickTypeOf } from "./leaves.js";

type Nil = null | undefined;

/** A union of `shape` and `null`, `undefined` or both. It has no options to choose between. */
export function orNil(shape: Shape, first: Nil, second: Nil): ShapeOf<"union"> {
  const { test } = shape;
  const quickType = quickTypeOf(shape);
  const nils = literalShape(first === second ? [first] : [first, second]);
  return {
    kind: "union",
    options: [shape, nils],
    test: (value, depth, run) =>
      value === first ||
      value === second ||
      (quickType !== "other" ? hasQuickType(value, quickType) : test(value, depth, run)),
    expected: () => expectedOrNil(shape, nils),
    parts: shape.parts,
  };
}

/** What an issue says was expected. For `maybeNull(isDefined)` that is "anything but undefined". */
function expectedOrNil(shape: Shape, nils: Shape): string {
  if (shape.kind !== "not" || shape.of.kind !== "literal")
    return either([shape.expected(), nils.expected()]);
  const refused = shape.of.values.filter((value) => !nils.test(value, 0));
  return refused.length > 0 ? `anything but ${literalShape(refused).expected()}` : "anything";
}

export function optionalShape(shape: Shape): Shape {
  return orNil(shape, undefined, undefined);
}
