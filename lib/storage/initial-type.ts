// With no guard, a store can check only the types that it sees in the initial value: `[] as Note[]` says
// nothing about notes at run time. These types route such calls of `stored`, `readStored` and `repair` to a
// deprecated overload, so that the editor flags them.
import type { AnyFunction } from "../core/types.js";
import type { Learnt } from "../infer/learnt-type.js";

/** The type that is checked when the guard is learnt from an initial value of type `T`. */
export type Unguessed<T> = Learnt<T, Record<never, never>, false>;

/**
 * Matches an initial value from which all of `T` can be learnt at run time. For `string[]`, the literal
 * `["a"]` matches, but a variable of that type does not, because it may be empty.
 */
export type FullyShown<T> = [T] extends [Evident]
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

/** Requires a first item. An array of mixed types, such as `["a", null]`, is assumed to include each type. */
type ShownItems<Item> =
  NothingToShow<Item> | { readonly 0: true extends IsUnion<Item> ? unknown : FullyShown<Item> };

/** Matches anything if `T` is `unknown`, `any` or `never`, which need no example value. Otherwise `never`. */
type NothingToShow<T> = unknown extends T ? unknown : [T] extends [never] ? unknown : never;

/** `unknown` if a value of `T` may reveal only part of `T`, as with a union or an array. Otherwise `never`. */
export type UnderShown<T> = unknown extends T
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

/** `unknown` for a concrete type. For a type parameter it stays unresolved, so nothing is assignable to it. */
export type NotGeneric<T> = T extends infer _Same ? unknown : never;

/**
 * Types that any initial value is assumed to reveal in full. Set and Map are included because the compiler
 * cannot tell whether they are empty.
 */
type Evident = boolean | AnyFunction | Date | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;
