// A guard in memory checks every key. What is written down leaves out the keys that look private.
import { typeShape } from "../core/kinds/leaves.js";
import { recordShape } from "../core/kinds/record.js";
import { objectWith } from "../core/kinds/strict-object.js";
import type { Field, Shape, ShapeOf } from "../core/shape.js";
import { descendantsOf } from "../introspect/children.js";
import { mapChildren } from "../introspect/map-children.js";
import { memoize } from "../support/memoize.js";
import { merged, withPresence } from "./shaping/merge.js";

declare module "../core/shape.js" {
  interface Marks {
    /** It was learnt under a key that looks private. */
    readonly isUnderPrivateKey?: true | undefined;
    /** Some keys of this object were private, and are not listed. */
    readonly hasUnlistedKeys?: true;
  }
}

/** `root` as it may be written down. */
export function withoutPrivateKeys(root: Shape): Shape {
  if (![...descendantsOf(root)].some((shape) => shape.isUnderPrivateKey)) return root;
  const rewrite: (shape: Shape) => Shape = memoize((shape) => {
    if (shape.kind !== "object" || !shape.fields.some(isPrivateField))
      return mapChildren(shape, rewrite);
    return { ...withoutPrivateFields(shape, rewrite), seen: shape.seen };
  });
  return rewrite(root);
}

function isPrivateField({ shape }: Field): boolean {
  // `partial` puts the shape inside a union.
  return [shape, ...(shape.kind === "union" ? shape.options : [])].some(
    (one) => one.isUnderPrivateKey,
  );
}

/** An object with only private keys becomes a record. Any other keeps its other keys, and can no longer be strict. */
function withoutPrivateFields(
  { fields }: ShapeOf<"object">,
  rewrite: (shape: Shape) => Shape,
): Shape {
  const rewritten = (some: readonly Field[]): Field[] =>
    some.map(({ key, shape }) => ({ key, shape: rewrite(shape) }));
  const listed = fields.filter((field) => !isPrivateField(field));
  if (listed.length > 0) return { ...objectWith(rewritten(listed), false), hasUnlistedKeys: true };
  return recordShape(
    typeShape("string"),
    withPresence(merged(rewritten(fields).map(({ shape }) => shape)), false),
  );
}
