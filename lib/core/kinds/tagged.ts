import { callUser, failed } from "../escape.js";
import { partAt } from "../explain.js";
import { accepts } from "../guard.js";
import { keysOf, unwrap } from "../inspect.js";
import { has, isDictionary, read } from "../objects.js";
import { quote } from "../preview.js";
import type { Shape, ShapeOf, Variant } from "../shape.js";
import { literalShape } from "./leaves.js";
import { allShape } from "./logic.js";
import { namedShape } from "./named.js";
import { fieldOf, objectShape } from "./object.js";
import { extraKey, objectWith } from "./strict-object.js";

/** A variant that has its tag, but does not yet know the other variants' keys. */
export type OwnVariant = Omit<Variant, "foreign">;

/** Gives `body` its tag. A body that names the key itself narrows down the tags it goes by. */
export function variantOf(
  key: string,
  name: string,
  body: Shape,
  tags: readonly unknown[] = [name],
): OwnVariant {
  const bare = unwrap(body);
  const declared = bare.kind === "object" ? fieldOf(bare, key) : undefined;
  const allowed = declared ? tags.filter((tag) => accepts(declared, tag)) : tags;
  if (allowed.length === 0) {
    throw new TypeError(
      `tagged: variant ${quote(name)} wants its ${quote(key)} to be ${declared?.expected()}`,
    );
  }
  const tag = { key, shape: literalShape(allowed) };
  if (bare.kind !== "object")
    return { name, tags: allowed, shape: allShape([objectShape([tag]), body]) };
  const shape = objectWith([tag, ...bare.fields.filter((field) => field.key !== key)], bare.strict);
  return {
    name,
    tags: allowed,
    shape: body.kind === "named" ? namedShape(body.name, shape) : shape,
  };
}

/** `make` runs at first use, when the guards that a `lazy` variant refers to exist. */
export function taggedShape(key: string, make: () => readonly OwnVariant[]): ShapeOf<"tagged"> {
  let list: readonly Variant[] | undefined;
  let byTag: Map<unknown, Variant> | undefined;
  const variants = (): readonly Variant[] => (list ??= withForeignKeys(make()));
  const select = (tag: unknown): Variant | undefined => {
    byTag ??= new Map(
      callUser(variants, undefined).flatMap((variant) => variant.tags.map((tag) => [tag, variant])),
    );
    return byTag.get(tag);
  };
  return {
    kind: "tagged",
    key,
    variants,
    test(value, depth, run) {
      try {
        if (!isDictionary(value)) return false;
        const variant = select(read(value, key));
        return (
          !!variant &&
          variant.shape.test(value, depth, run) &&
          !variant.foreign.some((name) => has(value, name))
        );
      } catch (error) {
        return failed(error);
      }
    },
    expected: () => "object",
    *parts(value, passes) {
      if (!isDictionary(value)) return;
      const tag = partAt(value, key, literalShape(variants().flatMap((variant) => variant.tags)));
      const variant = select(tag.value);
      if (!variant) return yield tag;
      const bare = unwrap(variant.shape);
      yield* bare.parts?.(value, passes) ?? [];
      // A strict variant has reported them already.
      if (bare.kind === "object" && bare.strict) return;
      for (const name of variant.foreign) {
        if (has(value, name))
          yield extraKey(value, name, `no such key when ${key} is ${quote(variant.name)}`);
      }
    },
  };
}

function withForeignKeys(variants: readonly OwnVariant[]): Variant[] {
  const keys = variants.map((variant) => keysOf(variant.shape));
  const all = [...new Set(keys.flat())];
  return variants.map((variant, index) => ({
    ...variant,
    foreign: all.filter((key) => !keys[index].includes(key)),
  }));
}
