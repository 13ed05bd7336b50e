import { shapeOf } from "../core/example.js";
import { guardOf } from "../core/guard.js";
import { lazyShape } from "../core/kinds/lazy.js";
import { namedShape } from "../core/kinds/named.js";
import type { AnyFunction, Guard, Infer, Primitive } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";

/**
 * Accepts what the returned example accepts. The function runs once, at first use, so a guard can
 * refer to itself.
 *
 * @example
 * interface Tree { children: Tree[] }
 * const isTree: Guard<Tree> = looksLike({ children: arrayOf(lazy(() => isTree)) });
 */
export function lazy<E>(example: () => E): Guard<Infer<E>> {
  const isThunk = typeof example === "function" && example.length === 0;
  requireArgument(isThunk, "lazy", "a function of no arguments, as in lazy(() => x)", example);
  return guardOf(lazyShape(() => shapeOf(example())));
}

/**
 * Accepts what looks like the example, and calls it `name` in messages and generated types.
 *
 * @example
 * named("User", { id: 1 }); // fails with: expected User, got 7
 */
export function named<E>(name: string, example: E): Guard<Infer<E>> {
  requireArgument(typeof name === "string" && name !== "", "named", "a name", name);
  return guardOf(namedShape(name, shapeOf(example)));
}

export type DeepReadonly<T> = unknown extends T
  ? T
  : T extends Primitive | AnyFunction | Date | RegExp | Error
    ? T
    : T extends ReadonlyMap<infer Key, infer Item>
      ? ReadonlyMap<DeepReadonly<Key>, DeepReadonly<Item>>
      : T extends ReadonlySet<infer Item>
        ? ReadonlySet<DeepReadonly<Item>>
        : { readonly [K in keyof T]: DeepReadonly<T[K]> };

/**
 * Accepts what looks like the example, and types it deeply readonly. It freezes nothing.
 *
 * @example
 * readonly({ tags: arrayOf("news") }); // { readonly tags: readonly string[] }
 */
export function readonly<E>(example: E): Guard<DeepReadonly<Infer<E>>> {
  return guardOf(shapeOf(example));
}
