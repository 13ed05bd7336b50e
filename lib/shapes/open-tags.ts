// An open tagged union: the known variants, or else any other tag on the keys that all of them share.
import { literalShape, typeShape } from "../core/kinds/leaves.js";
import { allShape, notShape } from "../core/kinds/logic.js";
import { objectShape } from "../core/kinds/object.js";
import { unionShape } from "../core/kinds/union.js";
import type { Field, Shape, ShapeOf } from "../core/shape.js";
import { fieldOf } from "./inspect.js";

/**
 * TypeScript cannot say "any other string", and with a plain `string` no variant would narrow. So
 * the type of the other tags is this one literal.
 */
const OTHER_TAG = "(other)";

export function openTagged(known: Shape, key: string, common: readonly Field[]): Shape {
  const tags = known.kind === "tagged" ? known.variants().flatMap((variant) => variant.tags) : [];
  const tag = {
    ...allShape([typeShape("string", "other"), notShape(literalShape(tags))]),
    typedAs: OTHER_TAG,
  };
  return unionShape([
    known,
    { ...objectShape([{ key, shape: tag }, ...common]), seen: { count: 0 } },
  ]);
}

/** The two halves of an open tagged union, if these options are one. */
export function openPartsOf(
  options: readonly Shape[],
): { known: ShapeOf<"tagged">; other: ShapeOf<"object"> } | undefined {
  const [known, other] = options;
  const isOpen =
    options.length === 2 &&
    known.kind === "tagged" &&
    other.kind === "object" &&
    fieldOf(other, known.key)?.typedAs !== undefined;
  return isOpen ? { known, other } : undefined;
}

/** As `optionsOf`, but an open tagged union is one member. */
export function membersOfUnion(shape: Shape): Shape[] {
  return shape.kind === "union" && !openPartsOf(shape.options)
    ? shape.options.flatMap(membersOfUnion)
    : [shape];
}
