import type { ExampleOf } from "./core/example-of.js";
import { shapeOf } from "./core/example.js";
import { guardOf } from "./core/guard.js";
import type { Guard, Infer, Schema, TypeGuard } from "./core/types.js";

interface NoHint {
  readonly "~noHint": true;
}

type IsHint<T> = [T, NoHint] extends [NoHint, T] ? false : true;

/** A bare predicate comes back as it is; everything else becomes a `Guard`. */
type Result<T, E> =
  IsHint<T> extends false
    ? [E] extends [Schema<unknown>]
      ? Guard<Infer<E>>
      : [E] extends [(value: never) => unknown]
        ? TypeGuard<Infer<E>>
        : Guard<Infer<E>>
    : Guard<T>;

/**
 * A type guard for values that look like the example: the same types under the same keys.
 *
 * With a hint, `looksLike<Post>({ ... })`, the guard narrows to `Post`, and the call fails to
 * compile when the example says more or less than `Post` does.
 *
 * @example
 * const isPost = looksLike({ title: "Hello", tags: arrayOf("news"), votes: optional(3) });
 * if (isPost(data)) data.tags; // string[]
 */
export function looksLike<T = NoHint, E = IsHint<T> extends true ? ExampleOf<T> : unknown>(
  example: E,
): Result<NoInfer<T>, E>;
export function looksLike(example: unknown): unknown {
  const shape = shapeOf(example);
  // A guard is returned as it is. Schemas of other libraries can be functions too, but not guards.
  const vendor =
    typeof example === "function" && (example as Partial<Guard<unknown>>)["~standard"]?.vendor;
  return vendor === undefined || vendor === "looks-like" ? example : guardOf(shape);
}
