import type { AnyFunction } from "../core/types.js";
import type { Learnt } from "../infer/learnt-type.js";

/** The type of the guard that is learnt from an initial value. */
export type Unguessed<T> = Learnt<T, Record<never, never>, false>;

/** The initial values that cannot show all that `T` says. It is `never` if each of them can. */
export type Hiding<T> = unknown extends T
  ? never
  : [T] extends [boolean | AnyFunction | Date]
    ? never
    : true extends IsUnion<T>
      ? unknown
      : T extends readonly (infer Item)[]
        ? HidingItems<Item, readonly never[]>
        : T extends ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
          ? never
          : T extends object
            ? string extends keyof T
              ? // The keys of the initial value would be taken for the only ones.
                HidingItems<T[keyof T], unknown>
              : { [K in keyof T]-?: HidingKey<K, Hiding<T[K]>> }[keyof T]
            : never;

/** It is undecided for a type parameter, and then nothing is assignable to it. */
export type Known<T> = T extends infer _Same ? unknown : never;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

type HidingItems<Item, Empty> = unknown extends Item
  ? never
  : [Item] extends [never]
    ? never
    : Empty;

type HidingKey<K extends PropertyKey, Value> = [Value] extends [never]
  ? never
  : unknown extends Value
    ? unknown
    : { readonly [P in K]: Value };
