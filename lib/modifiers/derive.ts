import { shapeOf } from "../core/example.js";
import { guardOf } from "../core/guard.js";
import { optionalShape } from "../core/kinds/nullable.js";
import { takesKey } from "../core/kinds/record.js";
import { preview } from "../core/preview.js";
import type { Key, Shape } from "../core/shape.js";
import type { Flat, Guard, Infer } from "../core/types.js";
import type { Sound } from "../core/sound.js";
import { facetsOf, hidesLazy, unwrap } from "../introspect/inspect.js";
import { keysOf } from "../introspect/keys.js";
import { withMarksBehind } from "../introspect/marks.js";
import { requireArgument } from "../support/arguments.js";
import { reshape } from "./reshape.js";

/** TypeScript first tries a call with `unknown` for an example that has modifiers in it. */
export type KeyOf<T> = unknown extends T ? PropertyKey : T extends object ? keyof T : never;

export type Loosened<T> = T extends object
  ? string extends keyof T
    ? T
    : { [K in keyof T]?: T[K] | undefined }
  : T;

export type Picked<T, K> = T extends object
  ? string extends keyof T
    ? { [P in K & string]?: T[P & keyof T] }
    : { [P in keyof T as P extends K ? P : never]: T[P] }
  : T;

export type Omitted<T, K> = T extends object
  ? { [P in keyof T as P extends K ? never : P]: T[P] }
  : T;

export type Extended<T, More> = T extends object ? Flat<Omitted<T, keyof More> & More> : T;

/**
 * Accepts objects that look like the example with any of its keys left out.
 *
 * @example
 * partial({ id: 1, name: "Ada" }); // { id?: number; name?: string }
 */
export function partial<E>(example: Sound<E>): Guard<Loosened<Infer<E>>> {
  return guardOf(
    reshape(shapeOf(example), {
      caller: "partial",
      fields: (fields) => fields.map(({ key, shape }) => ({ key, shape: optionalShape(shape) })),
      touches: () => true,
    }),
  );
}

/**
 * Accepts objects that look like the example in these keys.
 *
 * @example
 * pick({ id: 1, name: "Ada" }, ["id"]); // { id: number }
 */
export function pick<E, const K extends KeyOf<Infer<E>> | keyof Infer<E>>(
  example: Sound<E>,
  keys: readonly K[],
): Guard<Picked<Infer<E>, K>> {
  const shape = shapeOf(example);
  const kept = knownKeys("pick", shape, keys);
  return guardOf(
    reshape(shape, {
      caller: "pick",
      fields: (fields) => fields.filter(({ key }) => kept.includes(key)),
      touches: (key) => !kept.includes(key),
      only: kept,
    }),
  );
}

/**
 * Accepts objects that look like the example in all but these keys.
 *
 * @example
 * omit({ id: 1, name: "Ada" }, ["id"]); // { name: string }
 */
export function omit<E, const K extends KeyOf<Infer<E>> | keyof Infer<E>>(
  example: Sound<E>,
  keys: readonly K[],
): Guard<Omitted<Infer<E>, K>> {
  const shape = shapeOf(example);
  const dropped = knownKeys("omit", shape, keys);
  return guardOf(
    reshape(shape, {
      caller: "omit",
      fields: (fields) => fields.filter(({ key }) => !dropped.includes(key)),
      touches: (key) => dropped.includes(key),
    }),
  );
}

/**
 * Accepts objects that look like the example with more keys. A key in both takes its shape from `more`.
 *
 * @example
 * extend({ id: 1 }, { name: "Ada" }); // { id: number; name: string }
 */
export function extend<E, More extends object>(
  example: Sound<E>,
  more: Sound<More>,
): Guard<Extended<Infer<E>, Added<More>>> {
  const added = unwrap(shapeOf(more));
  if (added.kind !== "object")
    throw new TypeError(`extend needs an object of keys to add, not ${added.expected()}`);
  const replaces = (key: Key): boolean => added.fields.some((field) => field.key === key);
  const extended = reshape(shapeOf(example), {
    caller: "extend",
    fields: (fields) => [...fields.filter(({ key }) => !replaces(key)), ...added.fields],
    touches: replaces,
    added,
  });
  return guardOf(withMarksBehind(extended, shapeOf(more)));
}

type Added<More> = keyof More extends never ? unknown : Infer<More>;

/** The keys as a shape holds them. One that the shape does not have is most likely a typo. */
function knownKeys(caller: string, shape: Shape, keys: readonly unknown[]): Key[] {
  requireArgument(Array.isArray(keys), caller, "an array of keys", keys);
  const names = keys.map((key) => (typeof key === "symbol" ? key : String(key)));
  if (hidesLazy(shape)) return names;
  const facets = facetsOf(shape);
  const known = keysOf(shape);
  const isKnown = (key: Key): boolean =>
    known.includes(key) ||
    facets.some(
      (facet) =>
        facet.kind === "foreign" || (facet.kind === "record" && takesKey(facet.key, String(key))),
    );
  const unknown = names.find((key) => !isKnown(key));
  // A shape with no keys at all gets a better error from `reshape`.
  if (unknown !== undefined && known.length > 0)
    throw new TypeError(`${caller}: the example has no key ${preview(unknown)}`);
  return names;
}
