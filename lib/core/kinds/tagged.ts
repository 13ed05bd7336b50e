import { callUser, failed } from "../escape.js";
import { partAt } from "../explain.js";
import { accepts } from "../guard.js";
import { keysOf, unwrap } from "../inspect.js";
import { has, isDictionary } from "../objects.js";
import { quote } from "../preview.js";
import type { Key, Shape, ShapeOf, Test, TypeName, Variant } from "../shape.js";
import { literalShape, typeShape } from "./leaves.js";
import { allShape } from "./logic.js";
import { namedShape } from "./named.js";
import { fieldOf, objectShape } from "./object.js";
import { extraKey, objectWith } from "./strict-object.js";

/** A variant that has its tag, but does not yet know the other variants' keys. */
export type OwnVariant = Omit<Variant, "foreign">;

/** A variant, laid out for checking. */
interface Case extends Variant {
  readonly test: Test;
  readonly keys: readonly Key[];
  /** The foreign keys, if there are enough that to go through the value's own keys is quicker. */
  readonly many: ReadonlySet<Key> | undefined;
}

const FEW_KEYS = 3;

/** Gives `body` its tag. A body that names the key itself narrows down the tags it goes by. */
export function variantOf(
  key: string,
  name: string,
  body: Shape,
  tags: readonly unknown[],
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
  let byTag: Map<unknown, Case> | undefined;
  const variants = (): readonly Variant[] => (list ??= withForeignKeys(make()));
  const select = (tag: unknown): Case | undefined =>
    (byTag ??= new Map(
      callUser(variants, undefined).flatMap((variant) => casesOf(key, variant)),
    )).get(tag);
  return {
    kind: "tagged",
    key,
    variants,
    test(value, depth, run) {
      try {
        if (!isDictionary(value)) return false;
        // A tag from Object.prototype may select a variant here, but then fails its test.
        const variant = select(value[key]);
        return !!variant && variant.test(value, depth, run) && !hasForeignKey(value, variant);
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

function casesOf(tagKey: string, variant: Variant): [tag: unknown, Case][] {
  const { shape, foreign, tags } = variant;
  const isMany = foreign.length > FEW_KEYS && foreign.every((key) => typeof key === "string");
  // The tag has been matched already, and to test its type is quicker than to match it again.
  const { test } =
    shape.kind === "object" && tags.length === 1
      ? objectWith(
          shape.fields.map((field) =>
            field.key === tagKey
              ? { key: tagKey, shape: typeShape(typeof tags[0] as TypeName) }
              : field,
          ),
          shape.strict,
        )
      : shape;
  const laidOut = {
    ...variant,
    test,
    keys: keysOf(shape),
    many: isMany ? new Set(foreign) : undefined,
  };
  return tags.map((tag) => [tag, laidOut]);
}

function hasForeignKey(value: object, { keys, foreign, many }: Case): boolean {
  if (!many || Object.getPrototypeOf(value) !== Object.prototype)
    return foreign.some((key) => has(value, key));
  const names = Object.getOwnPropertyNames(value);
  for (let i = 0; i < names.length; i++) {
    if ((i >= keys.length || names[i] !== keys[i]) && many.has(names[i])) return true;
  }
  return false;
}

function withForeignKeys(variants: readonly OwnVariant[]): Variant[] {
  const keys = variants.map((variant) => keysOf(variant.shape));
  const all = [...new Set(keys.flat())];
  return variants.map((variant, index) => ({
    ...variant,
    foreign: all.filter((key) => !keys[index].includes(key)),
  }));
}
