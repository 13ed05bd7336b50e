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

// This runs for every key of every example, so it is laid out for the compiler's cache: see `npm run bench -- types`.
type IsUnsound<E, Levels extends unknown[] = []> = unknown extends E
  ? false
  : IsUnsoundMember<E, E, Levels>;

/** A value shows one member of its type, `All`. The guard knows nothing of the others. */
type IsUnsoundMember<E, All, Levels extends unknown[]> = E extends Primitive
  ? [All] extends [Infer<E>]
    ? false
    : true
  : E extends Schema<unknown> | readonly unknown[] | { asymmetricMatch: AnyFunction }
    ? false
    : E extends Instance
      ? true
      : E extends AnyFunction
        ? 1 extends Parameters<E>["length"]
          ? false
          : true
        : [All] extends [E]
          ? Levels["length"] extends MaxDepth
            ? false
            : HasUnsoundKey<E, [...Levels, 0]>
          : true;

type HasUnsoundKey<E, Levels extends unknown[], Full = Record<keyof E, unknown>> =
  | { [K in keyof E]-?: IsUnsound<E[K], Levels> }[keyof E]
  | (E extends Full ? (Record<never, never> extends Full ? MayLackKey<E> : false) : MayLackKey<E>);

/** A key that the value may lack is typed, and may never be checked. */
type MayLackKey<E> = {
  [K in keyof E]-?: unknown extends E[K]
    ? false
    : Record<never, never> extends Pick<E, K>
      ? true
      : false;
}[keyof E];
