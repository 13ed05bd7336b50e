import type { AnyFunction, Schema, Spelled, TypeGuard } from "./types.js";

/** The examples that say exactly `T`: neither more nor less. */
export type ExampleOf<T> = GuardFor<T> | ForeignGuardFor<T> | Bare<T>;

interface GuardFor<T> {
  readonly "~standard": { readonly vendor: "looks-like" };
  readonly "~exact"?: { readonly is: (type: Spelled<T>) => Spelled<T> };
}

/** Another library's guard cannot say that it is narrower than `T`, only that it is no wider. */
type ForeignGuardFor<T> = (TypeGuard<T> | Schema<T>) & { readonly "~exact"?: undefined };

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
  AnyFunction | Date | RegExp | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
  ? never
  : [All] extends [T]
    ? T extends readonly unknown[]
      ? unknown[] extends T
        ? readonly unknown[]
        : never
      : string extends keyof T
        ? never
        : number extends keyof T
          ? never
          : { [K in keyof T & {}]: ExampleOf<T[K]> } & NoFunction
    : never;

/** A function has a `name` and a `length`, and must not pass for an object with those keys. */
interface NoFunction {
  readonly [Symbol.hasInstance]?: never;
}
