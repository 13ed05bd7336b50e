// Unions in zod. Its own `z.union` fails with no path, and `z.object` strips keys before a union's checks can see them.
import { literalShape } from "../../core/kinds/leaves.js";
import type { Shape, ShapeOf } from "../../core/shape.js";
import { strayKeysOf } from "../../core/kinds/tagged.js";
import { descendantsOf } from "../../introspect/children.js";
import { facetsOf, shapesBelow } from "../../introspect/inspect.js";
import { keysOf } from "../../introspect/keys.js";
import { splitBounds } from "../../introspect/variants.js";
import { OTHER_TAG } from "../survey/erase.js";
import { splitNils } from "../survey/survey.js";
import { js } from "../syntax/code.js";

/** The functions that a module defines for itself, if it has a use for them. */
export const UNION_HELPERS = {
  // zod has no hook for a union's issues. But it asks `when` whether to run a refinement even after a failure, and hands
  // over the issues. So `when` rewrites them, and returns false.
  unionOf: /* @__PURE__ */ js`/** A union that fails with the issues of the one option that the value is meant to be, if its type or its tag shows that. */
function unionOf<const Options extends readonly z.ZodType[]>(options: Options, tagKey?: string) {
  return z.union(options).refine(() => true, {
    when({ issues, value }) {
      const errors = issues[0]?.code === "invalid_union" && !issues[0].path?.length ? issues[0].errors : [];
      const meant = errors.filter((own) => own.every(({ path }) => path.length > 0 && path[0] !== tagKey));
      if (meant.length === 1) issues.splice(0, 1, ...(meant.flat() as typeof issues));
      else if (tagKey !== undefined && meant.length === 0 && errors[0]?.[0]?.path.length)
        issues.splice(0, 1, { code: "custom", path: [tagKey], input: value, message: "no variant has this tag" });
      return false;
    },
  });
}`,
  otherTag: /* @__PURE__ */ js`/** Any tag but these. Its type is a literal, so that the known variants narrow. */
function otherTag(known: string[]) {
  const schema = z.string().refine((tag) => !known.includes(tag), { abort: true });
  return schema.meta({ not: { enum: known } }) as unknown as z.ZodType<${OTHER_TAG}>;
}`,
  noStrayKeys: /* @__PURE__ */ js`/** Refuses a key that only the variants with other tags have. */
function noStrayKeys(tagKey: string, owners: [string, unknown[]][]) {
  const tagsOf = new Map(owners);
  return (value: unknown, context: z.RefinementCtx) => {
    const object: { [key: string]: unknown } = Object(value);
    for (const key of Object.keys(object))
      if (tagsOf.get(key)?.includes(object[tagKey]) === false)
        context.addIssue({ code: "custom", path: [key], message: "it is a key of another variant" });
  };
}`,
  alsoPasses: /* @__PURE__ */ js`/** Adds the issues that a second schema finds. */
function alsoPasses(schema: z.ZodType) {
  return (value: unknown, context: z.RefinementCtx) => {
    if (context.issues.length > 0) return;
    for (const issue of schema.safeParse(value).error?.issues ?? []) context.addIssue({ ...issue });
  };
}`,
  keepingObject: /* @__PURE__ */ js`/** An object that keeps the keys which it does not name. */
const keepingObject = z.looseObject as unknown as typeof z.object;`,
};

export function hasStrayKeys(union: ShapeOf<"tagged">): boolean {
  return union.variants().some((variant) => strayKeysOf(union.keys(), variant, 1).length > 0);
}

/** Whether a shape takes objects or lists, and so can fail somewhere inside a value. */
export function hasParts(shape: Shape): boolean {
  return facetsOf(shape).some(({ kind }) =>
    ["object", "record", "array", "tuple", "set", "map"].includes(kind),
  );
}

/** The shapes whose objects must keep the keys that they do not name, as some are private, or a union around them checks those too. */
export function looseShapesIn(root: Shape): Shape[] {
  const whole = (shapes: readonly Shape[]): Shape[] =>
    shapes.flatMap((shape) => [...descendantsOf(shape)]);
  return [...descendantsOf(root)].flatMap((shape) => {
    if (shape.hasUnlistedKeys) return shape;
    if (shape.kind === "union") {
      const options = splitNils(shape).others.filter(hasParts);
      return options.length > 1 ? whole(options) : [];
    }
    if (shape.kind !== "tagged" && shape.kind !== "open") return [];
    const { known, other, bounds } = splitBounds(shape);
    if (!bounds && !other && !hasStrayKeys(known)) return [];
    const variants = [
      ...known.variants().map((variant) => variant.shape),
      other ?? literalShape([]),
    ];
    const bounded = bounds
      ? keysOf(bounds).flatMap((key) => shapesBelow(variants, String(key)))
      : [];
    return [...variants.flatMap((variant) => facetsOf(variant)), ...whole(bounded)];
  });
}
