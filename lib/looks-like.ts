import type { ExampleOf } from "./core/example-of.js";
import { shapeOf } from "./core/example.js";
import { guardOf } from "./core/guard.js";
import type { Guard, Infer, OneWay, Schema, TypeGuard } from "./core/types.js";
import type { RemedyFor, RefuseWith } from "./core/sound.js";

/** Stands for the type argument of a call that has none. */
export interface NotGiven {
  readonly "~notGiven": true;
}

export type IsGiven<T> = [T, NotGiven] extends [NotGiven, T] ? false : true;

/** A bare predicate comes back as it is; everything else becomes a `Guard`. */
export type GuardOf<E> = [E] extends [Schema<unknown>]
  ? Guard<Infer<E>>
  : [E] extends [(value: never) => unknown]
    ? TypeGuard<Infer<E>>
    : Guard<Infer<E>>;

/** A bare predicate comes back as it is, so a text that it returned would pass for a yes. */
type RemedyForPredicate<E> = E extends (value: never) => infer Answer
  ? [Extract<Answer, string>] extends [never]
    ? never
    : unknown extends Answer
      ? never
      : "where(x, test), as this predicate may return a text"
  : never;

/**
 * A type guard for values that look like the example: the same types under the same keys.
 *
 * With a type argument, `looksLike<Post>({ ... })`, the guard narrows to `Post`, and the call fails to
 * compile when the example says more or less than `Post` does.
 *
 * @example
 * const isPost = looksLike({ title: "Hello", tags: arrayOf("news"), votes: optional(3) });
 * if (isPost(data)) data.tags; // string[]
 */
// `ExampleOf<T, Schema<T>>` leaves out bare predicates, which lack the `~standard` of a `Guard`.
export function looksLike<
  T = NotGiven,
  E = IsGiven<T> extends true ? ExampleOf<T, Schema<T>> : unknown,
>(
  example: E &
    NoInfer<IsGiven<T> extends true ? unknown : RefuseWith<RemedyFor<E> | RemedyForPredicate<E>>>,
): IsGiven<T> extends true ? Guard<OneWay<T>> : GuardOf<E>;
export function looksLike(example: unknown): unknown {
  const shape = shapeOf(example);
  // A guard is returned as it is. Schemas of other libraries can be functions too, but not guards.
  const vendor =
    typeof example === "function" && (example as Partial<Guard<unknown>>)["~standard"]?.vendor;
  return vendor === undefined || vendor === "looks-like" ? example : guardOf(shape);
}
