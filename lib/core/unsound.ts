// The examples whose type promises more than their guard can check, or that are sure to throw. A
// function takes them through a deprecated overload, so that the call compiles and the editor marks it.
import type { AnyFunction, Infer, Primitive, Schema } from "./types.js";

/** What only such an example is assignable to. TypeScript first tries a call with `unknown` for `E`. */
export type Unsound<E> = unknown extends E
  ? 0 extends 1 & E
    ? never
    : E & object
  : true extends IsUnsound<E>
    ? E
    : never;

type Instance =
  | Date
  | RegExp
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | PromiseLike<unknown>
  | (abstract new (...args: never) => unknown);

/** Deeper than this, nothing is marked, so that a type which holds itself has an end. */
type MaxDepth = 8;

type IsUnsound<E, Levels extends unknown[] = []> = unknown extends E
  ? false
  : [E] extends [Schema<unknown> | readonly unknown[] | { asymmetricMatch: AnyFunction }]
    ? false
    : true extends IsMixed<E>
      ? true
      : E extends Primitive
        ? false
        : E extends Instance
          ? true
          : E extends (...args: infer Arguments) => unknown
            ? 1 extends Arguments["length"]
              ? false
              : true
            : Levels["length"] extends MaxDepth
              ? false
              : HasUnsoundKey<E, [...Levels, E]>;

/** A value shows one member of its type. The guard knows nothing of the others. */
type IsMixed<E, All = E> = E extends Schema<unknown> | AnyFunction
  ? false
  : [All] extends [E extends Primitive ? Infer<E> : E]
    ? false
    : true;

/** A key that the value may lack is typed, and may never be checked. */
type HasUnsoundKey<E, Levels extends unknown[]> = {
  [K in keyof E]-?: unknown extends E[K]
    ? false
    : Record<never, never> extends Pick<E, K>
      ? true
      : IsUnsound<E[K], Levels>;
}[keyof E];
