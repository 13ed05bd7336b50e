import type { Issue } from "./issue.js";
import type { AsParameter, AsResult } from "./spelled.js";

/** Any function that tells whether a value is a `T`. */
export type TypeGuard<T> = (value: unknown) => value is T;

/** A type guard that knows its shape: it can explain a failure, and it is a Standard Schema. */
export interface Guard<out T> extends StandardGuard<T> {
  (value: unknown): value is T;
}

export interface StandardGuard<out T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "looks-like";
    readonly validate: (
      value: unknown,
      options?: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    readonly types?: { readonly input: T; readonly output: T } | undefined;
  };
  /** Absent at run time. It lets `looksLike<T>` compare this guard's type with its own, key by key. */
  readonly "~exact"?: Exact<T>;
}

/* eslint-disable @typescript-eslint/ban-ts-comment -- `@ts-expect-error` does not hold in every TypeScript. */
/** @ts-ignore Guards stay covariant; only `looksLike<T>` looks inside, and compares in both directions. */
interface Exact<out T> {
  readonly is: (type: AsParameter<T>) => AsResult<T>;
}
/* eslint-enable @typescript-eslint/ban-ts-comment */

export type Primitive = string | number | boolean | bigint | symbol | null | undefined;
export type AnyFunction = (...args: never) => unknown;

/** A Standard Schema. A guard changes nothing, so it narrows to the schema's input. */
export interface Schema<Input> {
  readonly "~standard": { readonly types?: { readonly input: Input } | undefined };
}

/**
 * The type that a guard, or an example, narrows to.
 *
 * @example
 * const isPost = looksLike({ title: "Hello" });
 * type Post = Infer<typeof isPost>; // { title: string }
 */
// `OneWay` goes around the example, so that `Infer<Guard<T>>` is `T` inside a generic function.
// Around the result it would give `OneWay<T>`, which the compiler cannot reduce until it knows `T`.
export type Infer<E> = TypeOf<OneWay<E>>;

/**
 * The same type as `T`, but it blocks inference from the type that a call should return. Without it,
 * `const isUser: Guard<User> = looksLike(…)` would take `User` as the call's type argument.
 */
export type OneWay<T> = [T] extends [infer Same] ? Same : never;

export type TypeOf<E> = E extends string
  ? string
  : E extends number
    ? number
    : E extends boolean
      ? boolean
      : E extends Schema<unknown>
        ? NonNullable<E["~standard"]["types"]>["input"]
        : E extends null | undefined
          ? E
          : E extends bigint
            ? bigint
            : E extends symbol
              ? symbol
              : E extends AnyFunction
                ? Narrowed<E>
                : E extends readonly unknown[]
                  ? unknown[]
                  : E extends object
                    ? keyof E extends never
                      ? Record<string, unknown>
                      : TypeOfObject<E>
                    : unknown;

/** A key that the example's value may lack is `unknown`, as the guard may then never check it. */
export type TypeOfObject<E> =
  HasAllKeys<E> extends true
    ? WithOptionalKeys<{ -readonly [K in keyof E]: TypeOf<E[K]> }>
    : WithOptionalKeys<{
        -readonly [K in keyof E]: MayLack<E, K> extends true ? unknown : TypeOf<E[K]>;
      }>;

/** False for a type with an optional key, or an index signature. */
export type HasAllKeys<E, Full = Record<keyof E, unknown>> = E extends Full
  ? Record<never, never> extends Full
    ? false
    : true
  : false;

export type MayLack<E, K extends keyof E> = Record<never, never> extends Pick<E, K> ? true : false;

type Narrowed<F> = F extends (value: infer Argument) => unknown
  ? F extends ((value: Argument) => value is infer T extends Argument)
    ? T
    : unknown
  : unknown;

/** Marks the keys that take `undefined` as optional. */
export type WithOptionalKeys<T> = undefined extends T[keyof T]
  ? Flat<
      { [K in keyof T as undefined extends T[K] ? never : K]: T[K] } & {
        [K in keyof T as undefined extends T[K] ? K : never]?: T[K];
      }
    >
  : T;

/** The same type, shown as one plain object on hover. */
export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The type of `isDefined`. */
export interface DefinedGuard extends StandardGuard<NonNullable<unknown>> {
  <T>(value: T): value is NonNullable<T>;
}
