import type { Callable, AsParameter, AsResult, ListedKeys, Checkable } from "./spelled.js";
import type { Schema, TypeGuard } from "./types.js";

/** The examples that say exactly `T`: neither more nor less. `Foreign` are the guards from elsewhere that may stand for it. */
export type ExampleOf<T, Foreign = TypeGuard<T> | Schema<T>> = [Bare<T>] extends [never]
  ? Write<ModifierFor<T>, T, Foreign>
  : GuardFor<T> | NotOurs<Foreign> | Bare<T>;

/** A guard for `T`. An error shows this type, and so tells what to write. */
type Write<_Modifier, T, Foreign> = GuardFor<T> | NotOurs<Foreign>;

type ModifierFor<T> = unknown extends T
  ? "isUnknown"
  : [undefined | null] extends [T]
    ? "maybeNil(…)"
    : undefined extends T
      ? "optional(…)"
      : null extends T
        ? "maybeNull(…)"
        : true extends Within<T, string> | Within<T, number> | Within<T, boolean>
          ? [T] extends [object] // A branded primitive also extends `object`.
            ? "where(…), with a type predicate for the brand"
            : "oneOf([…]) or exactly(…)"
          : [T] extends [object]
            ? ModifierForObject<T>
            : "anyOf(…)";

type Within<T, Whole> = [T] extends [Whole] ? true : false;

type ModifierForObject<T, All = T> = T extends unknown
  ? [All] extends [T]
    ? T extends readonly unknown[]
      ? number extends T["length"]
        ? "arrayOf(…)"
        : "tupleOf(…)"
      : T extends Date
        ? "isDate"
        : T extends RegExp
          ? "isRegExp"
          : T extends Callable
            ? "isFunction"
            : T extends ReadonlyMap<unknown, unknown>
              ? "mapOf(…)"
              : T extends ReadonlySet<unknown>
                ? "setOf(…)"
                : T extends ArrayBufferView
                  ? "instanceOf(…)"
                  : [ListedKeys<T>] extends [never]
                    ? "record(…)"
                    : "allOf({ … }, record(…))"
    : "tagged(…) or anyOf(…)"
  : never;

interface GuardFor<T> {
  readonly "~standard": { readonly vendor: "looks-like" };
  readonly "~exact"?: { readonly is: (type: AsParameter<T>) => AsResult<T> };
}

/** Another library's guard cannot say that it is narrower than `T`, only that it is no wider. */
type NotOurs<Foreign> = Foreign & { readonly "~exact"?: undefined };

type Bare<T> = unknown extends T
  ? never
  : [T] extends [object]
    ? BareObject<T>
    : | Only<T, string>
      | Only<T, number>
      | Only<T, boolean>
      | Only<T, bigint>
      | Only<T, symbol>
      | Only<T, null>
      | Only<T, undefined>;

type Only<T, Whole> = [T, Whole] extends [Whole, T] ? Whole : never;

type BareObject<T, All = T> = T extends
  Callable | Date | RegExp | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
  ? never
  : [All] extends [T]
    ? T extends readonly unknown[]
      ? unknown[] extends T
        ? readonly unknown[]
        : never
      : PlainObjectExample<Checkable<T>>
    : never;

/**
 * A plain object checks only the keys that it lists. So it is no example of a record, except that
 * `{}` fits `Record<string, unknown>`.
 */
type PlainObjectExample<T> = string extends keyof T
  ? unknown extends T[string & keyof T]
    ? Record<string, never>
    : never
  : number extends keyof T
    ? never
    : { [K in keyof T & {}]: ExampleOf<T[K]> } & NoFunction;

/** A function has a `name` and a `length`, and must not pass for an object with those keys. */
interface NoFunction {
  readonly [Symbol.hasInstance]?: never;
}
