// A guard sees an example's value, and never its type. Where the type says more than the value can show, or shows
// an instance such as a Date, the call does not compile, and its error has the remedy.
import type { AnyFunction, HasAllKeys, Infer, MayLack, Primitive, Schema } from "./types.js";

/** The type of a parameter that takes an example. */
export type Sound<E> = E & NoInfer<RefuseWith<RemedyFor<E>>>;

/**
 * Matches any value if there is no `Remedy`, and none if there is one. Inside a generic function, where `Remedy` is not
 * yet known, it matches too: the compiler lets `{}` pass for the `Partial` of a type that it cannot work out.
 * `Partial<null>` is `null`, which `{}` does not extend.
 */
export type RefuseWith<Remedy> =
  NoKeys extends Partial<[Remedy] extends [never] ? NoKeys : null>
    ? unknown
    : Needs<`${Remedy & string}`>;

type NoKeys = Record<never, never>;

/** No value has this type. An error shows it, and so tells what to write. */
export interface Needs<Remedy> {
  readonly "~remedy": Remedy;
}

/** Deeper than this, nothing is refused, so that a type which holds itself has an end. */
type MaxDepth = 8;

// This runs for every key of every example, so it is laid out for the compiler's cache: see `npm run bench -- types`.
export type RemedyFor<E, Levels extends unknown[] = []> = unknown extends E
  ? never
  : RemedyForMember<E, E, Levels>;

type ForUnion =
  "maybeNull(x), optional(x) or anyOf(…), as a value shows only one member of a union";

/** A value shows one member of its type, `All`. The guard knows nothing of the others. */
type RemedyForMember<E, All, Levels extends unknown[]> = E extends Primitive
  ? [All] extends [Infer<E>]
    ? never
    : ForUnion
  : E extends Schema<unknown> | readonly unknown[] | { asymmetricMatch: AnyFunction }
    ? never
    : E extends Instance
      ? RemedyForInstance<E>
      : E extends AnyFunction
        ? 1 extends Parameters<E>["length"]
          ? never
          : "isFunction, or lazy(() => x)"
        : [All] extends [E]
          ? Levels["length"] extends MaxDepth
            ? never
            : RemedyForKeys<E, [...Levels, 0]>
          : ForUnion;

type Instance =
  | Date
  | RegExp
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | PromiseLike<unknown>
  | (abstract new (...args: never) => unknown);

type RemedyForInstance<E> = E extends Date
  ? "isDate"
  : E extends RegExp
    ? "matching(regex)"
    : E extends ReadonlyMap<unknown, unknown>
      ? "mapOf(key, x)"
      : E extends ReadonlySet<unknown>
        ? "setOf(x)"
        : "a value, or instanceOf(Class)";

type RemedyForKeys<E, Levels extends unknown[]> =
  | { [K in keyof E]-?: RemedyFor<E[K], Levels> }[keyof E]
  | (HasAllKeys<E> extends true ? never : RemedyForAbsent<E>);

/** A key that the value may lack is typed, and may never be checked. */
type RemedyForAbsent<E> = {
  [K in keyof E]-?: unknown extends E[K]
    ? never
    : NoKeys extends Record<K, unknown>
      ? "record(key, x), as a value shows only some keys of a record"
      : MayLack<E, K> extends true
        ? `looksLike<T>({ ${K & (string | number)}: optional(x), … }), as a value may lack that key`
        : never;
}[keyof E];
