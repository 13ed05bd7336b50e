import { either, literalShape } from "../core/kinds/leaves.js";
import { allShape } from "../core/kinds/logic.js";
import { objectShape } from "../core/kinds/object.js";
import type { Key, Shape, ShapeOf } from "../core/shape.js";
import { isUnsettled, Shown } from "../infer/shown.js";
import { typedShapesIn } from "../introspect/children.js";
import { type BareShape, mergedFields, unwrap } from "../introspect/inspect.js";

/** Flattens a shape into its alternatives. `"a" | "b" | number` has three, and a tagged union has one per variant. */
export function alternativesOf(shape: Shape, seen = new Set<Shape>()): BareShape[] {
  const bare = unwrap(shape);
  if (seen.has(bare)) return [];
  seen.add(bare);
  if (bare.kind === "union" || bare.kind === "tagged" || bare.kind === "open")
    return typedShapesIn(bare).flatMap((child) => alternativesOf(child, seen));
  if (isUnsettled(bare)) {
    const types = Shown.of(bare)?.types();
    return alternativesOf(literalShape([null, undefined].filter((nil) => types?.has(String(nil)))));
  }
  if (bare.kind === "literal")
    return bare.values.map((value) => literalShape([value]) as BareShape);
  return [bare.kind === "all" ? merged(bare) : bare];
}

/**
 * Merges the members of an `allOf` into one object shape. Returns the `allOf` itself unless all are non-strict objects.
 */
function merged(shape: ShapeOf<"all">): BareShape {
  const members = shape.members
    .map(unwrap)
    .map((member) => (member.kind === "all" ? merged(member) : member));
  if (!members.every((member) => member.kind === "object" && !member.strict)) return shape;
  return objectShape(mergedFields(members, allShape));
}

/** Describes a shape in a few words, such as `optional array of number`. */
export function describe(shape: Shape, depth = 0): string {
  const alternatives = alternativesOf(shape);
  const isAbsent = (one: Shape): boolean => one.kind === "literal" && one.values[0] === undefined;
  const present = alternatives.filter((one) => !isAbsent(one));
  const words = present.map((one) => {
    if (one.kind === "array")
      return one.item.kind === "unknown" || depth > 1
        ? "array"
        : `array of ${describe(one.item, depth + 1)}`;
    return one.kind === "record" ? "record" : one.expected();
  });
  if (present.length === 0) return alternatives.length > 0 ? "absent" : "nothing";
  return (present.length < alternatives.length ? "optional " : "") + either(words);
}

/** Returns an object's possible tags: the keys that allow only one value, such as `type: "paid"`, with that value. */
export function tagsOf(shape: Shape): Map<Key, unknown> {
  const fields = shape.kind === "object" ? shape.fields : [];
  return new Map(
    fields.flatMap(({ key, shape }) =>
      shape.kind === "literal" && shape.values.length === 1 && shape.values[0] != null
        ? [[key, shape.values[0]] as const]
        : [],
    ),
  );
}
