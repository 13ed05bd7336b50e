// With no guard, a store learns its type from the initial value at run time. That fails for `[] as Note[]`, which
// contains no note, so such a call does not compile.
import type { RefuseWith } from "../core/sound.js";
import type { AnyFunction } from "../core/types.js";
import type { Learnt } from "../infer/learnt-type.js";

/** The type that is checked when the guard is learnt from an initial value of type `T`. */
export type Unguessed<T> = Learnt<T, Record<never, never>, false>;

/** An initial value with no guard: either this very literal shows all of `T`, or every value of `T` does. */
export type Initial<T> = T & NoInfer<FullyShown<T> | UnlessUnderShown<T>>;

export type UnlessUnderShown<T> = RefuseWith<
  UnderShown<T> & "{ guard }, as a value of this type may not show all of it: a list may be empty"
>;

/**
 * Matches an initial value from which all of `T` can be learnt at run time. For `string[]`, the literal
 * `["a"]` matches, but a variable of that type does not, because it may be empty.
 */
type FullyShown<T> = [T] extends [Evident]
  ? unknown
  : true extends IsUnion<T>
    ? never
    : T extends readonly (infer Item)[]
      ? ShownItems<Item>
      : T extends object
        ? string extends keyof T
          ? NothingToShow<T[keyof T]>
          : { readonly [K in keyof T as unknown extends T[K] ? never : K]-?: FullyShown<T[K]> }
        : unknown;

/** Matches an array that has at least one item to learn from. If `Item` is a union, any item will do. */
type ShownItems<Item> =
  NothingToShow<Item> | { readonly 0: true extends IsUnion<Item> ? unknown : FullyShown<Item> };

/** Tests whether `T` is `unknown`, `any` or `never`. Gives `unknown` for yes, and `never` for no. */
type NothingToShow<T> = unknown extends T ? unknown : [T] extends [never] ? unknown : never;

/**
 * Tests whether a value may be too little to learn `T` from: an array may be empty, and a union's value shows
 * only one member. Gives `unknown` for yes, and `never` for no.
 */
type UnderShown<T> = unknown extends T
  ? never
  : [T] extends [Evident]
    ? never
    : true extends IsUnion<T>
      ? unknown
      : T extends readonly (infer Item)[]
        ? UnderShownItems<Item>
        : T extends object
          ? string extends keyof T
            ? UnderShownItems<T[keyof T]>
            : { [K in keyof T]-?: UnderShown<T[K]> }[keyof T]
          : never;

type UnderShownItems<Item> = unknown extends NothingToShow<Item> ? never : unknown;

/** Matches any value, unless `T` is a type parameter. Then the compiler cannot resolve it, so nothing matches. */
export type NotGeneric<T> = T extends infer _Same ? unknown : never;

/**
 * Types that any initial value is assumed to reveal in full. Set and Map are included because the compiler
 * cannot tell whether they are empty.
 */
type Evident = boolean | AnyFunction | Date | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;
