import { shapeAt, shapeOf } from "./core/example.js";
import { guardOf } from "./core/guard.js";
import { allShape, notShape } from "./core/kinds/logic.js";
import { NUMERIC_KEY } from "./core/kinds/record.js";
import { taggedShape } from "./core/kinds/tagged.js";
import { unionShape } from "./core/kinds/union.js";
import { isPlain } from "./core/objects.js";
import { preview } from "./core/preview.js";
import type { Variant } from "./core/shape.js";
import type { Flat, Guard, Infer, OneWay } from "./core/types.js";
import type { Sound } from "./core/sound.js";
import { hidesLazy } from "./introspect/inspect.js";
import { hasKeying } from "./introspect/keys.js";
import { variantOf } from "./introspect/variants.js";
import { requireArgument } from "./support/arguments.js";

export type Intersection<Es> = Es extends readonly [infer First, ...infer Rest]
  ? Infer<First> & Intersection<Rest>
  : unknown;

/** An intersection of object literals reads better as one object; anything else stays as it is. */
export type Merged<T> = T extends Record<string, unknown> ? Flat<T> : T;

/**
 * Accepts what looks like all the examples. They are tried in order, up to the first failure.
 *
 * @example
 * allOf({ id: 1 }, { name: "Ada" }); // { id: number; name: string }
 */
export function allOf<Es extends readonly unknown[]>(
  ...examples: Es
): Guard<Merged<Intersection<Es>>> {
  return guardOf(allShape(examples.map(shapeOf)));
}

/**
 * Accepts what looks like at least one of the examples.
 *
 * @example
 * anyOf("abc", 1); // string | number
 */
export function anyOf<Es extends readonly unknown[]>(...examples: Es): Guard<Infer<Es[number]>> {
  return guardOf(unionShape(examples.map(shapeOf)));
}

/**
 * Accepts what does not look like the example. TypeScript has no such type, so it narrows nothing.
 *
 * @example
 * allOf("Ada", not(exactly(""))); // string
 */
export function not(example: unknown): Guard<unknown> {
  return guardOf(notShape(shapeOf(example)));
}

export type Tags<Name> = Name extends number
  ? Name | `${Name}`
  : Name extends `${infer N extends number}`
    ? N | Name
    : Name;

/** A variant that declares its tag as a boolean goes by the one that its name spells. */
type Declared<Name, Tag> = [Tag, Name] extends [boolean, `${infer B extends boolean}`]
  ? B & Tag
  : Tags<Name> & Tag;

export type WithTag<Key extends string, Name, Body> = Body extends unknown
  ? Flat<
      { [K in Key]: Key extends keyof Body ? Declared<Name, Body[Key]> : Tags<Name> } & {
        [K in keyof Body as K extends Key ? never : string extends K ? never : K]: Body[K];
      }
    >
  : never;

export type Tagged<
  Key extends string,
  Variants,
  Name = keyof Variants,
> = Name extends keyof Variants ? WithTag<Key, Name, Infer<Variants[Name]>> : never;

/**
 * Accepts the variant that the value's `key` names. Keys that only other variants have must be absent.
 *
 * @example
 * tagged("kind", { dot: { r: 1 }, box: { w: 2 } });
 * // { kind: "dot"; r: number } | { kind: "box"; w: number }
 */
export function tagged<Key extends string, Variants extends object>(
  key: Key,
  variants: Sound<Variants>,
): Guard<OneWay<Tagged<Key, Variants>>> {
  requireArgument(typeof key === "string", "tagged", "the name of a key", key);
  requireArgument(isPlain(variants), "tagged", "an object of variants", variants);
  const bodies = Object.entries(variants).map(([name, example]) => ({
    name,
    body: shapeAt(example, [name], []),
  }));
  const make = ({ name, body }: (typeof bodies)[number]): Variant => {
    if (hasKeying(body, "none")) {
      throw new TypeError(
        `tagged: variant ${preview(name)} must be an object, not ${body.expected()}`,
      );
    }
    return variantOf(key, name, body, NUMERIC_KEY.test(name) ? [Number(name), name] : [name]);
  };
  // A fault throws now, unless finding it would mean calling a `lazy` too early.
  for (const entry of bodies) if (!hidesLazy(entry.body)) make(entry);
  const hasNoLazy = !bodies.some(({ body }) => hidesLazy(body));
  return guardOf({ ...taggedShape(key, () => bodies.map(make)), hasNoLazy });
}
