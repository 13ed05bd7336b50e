// With no guard, a store checks only what its initial value shows. These types choose the overload of
// `stored` and `repair`, so that the editor marks a call whose type says more than that.
import type { AnyFunction } from "../core/types.js";
import type { Learnt } from "../infer/learnt-type.js";

/** The type of the guard that is learnt from an initial value. */
export type Unguessed<T> = Learnt<T, Record<never, never>, false>;

/** The initial values that surely show all that `T` says. A list has to be written out, with an item. */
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

/** Items of several types, as in `["a", null]`, are taken to show them all. */
type ShownItems<Item> =
  NothingToShow<Item> | { readonly 0: true extends IsUnion<Item> ? unknown : FullyShown<Item> };

/** Only a type that says nothing needs no value to show it. */
type NothingToShow<T> = unknown extends T ? unknown : [T] extends [never] ? unknown : never;

/** `unknown` if some value of `T` does not show all of it, and else `never`. */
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

/** It is undecided for a type parameter, and then nothing is assignable to it. */
export type NotGeneric<T> = T extends infer _Same ? unknown : never;

/** No type tells an empty Set or Map from a full one, so they get the benefit of the doubt. */
type Evident = boolean | AnyFunction | Date | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;
