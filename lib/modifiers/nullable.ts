import { shapeOf } from "../core/example.js";
import { guardOf } from "../core/guard.js";
import { optionalShape, orNil } from "../core/kinds/nullable.js";
import type { Guard, Infer } from "../core/types.js";
import type { Unsound } from "../core/unsound.js";

/** @deprecated Its type says more than its value shows, or it holds a Date or a class: see `looksLike`. Write `optional(x)`, `maybeNull(x)` or `isDate`. */
export function optional<E>(example: E & NoInfer<Unsound<E>>): Guard<Infer<E> | undefined>;
/**
 * Accepts `undefined`, or an absent key, as well as anything that looks like the example.
 *
 * @example
 * looksLike({ votes: optional(3) }); // { votes?: number }
 */
export function optional<E>(example: E): Guard<Infer<E> | undefined>;
export function optional<E>(example: E): Guard<Infer<E> | undefined> {
  return guardOf(optionalShape(shapeOf(example)));
}

/** @deprecated Its type says more than its value shows, or it holds a Date or a class: see `looksLike`. Write `optional(x)`, `maybeNull(x)` or `isDate`. */
export function maybeNull<E>(example: E & NoInfer<Unsound<E>>): Guard<Infer<E> | null>;
/**
 * Accepts `null` as well as anything that looks like the example.
 *
 * @example
 * looksLike({ editor: maybeNull("Ada") }); // { editor: string | null }
 */
export function maybeNull<E>(example: E): Guard<Infer<E> | null>;
export function maybeNull<E>(example: E): Guard<Infer<E> | null> {
  return guardOf(orNil(shapeOf(example), null, null));
}

/** @deprecated Its type says more than its value shows, or it holds a Date or a class: see `looksLike`. Write `optional(x)`, `maybeNull(x)` or `isDate`. */
export function maybeNil<E>(example: E & NoInfer<Unsound<E>>): Guard<Infer<E> | null | undefined>;
/**
 * Accepts `null`, `undefined` or an absent key, as well as anything that looks like the example.
 *
 * @example
 * looksLike({ editor: maybeNil("Ada") }); // { editor?: string | null }
 */
export function maybeNil<E>(example: E): Guard<Infer<E> | null | undefined>;
export function maybeNil<E>(example: E): Guard<Infer<E> | null | undefined> {
  return guardOf(orNil(shapeOf(example), null, undefined));
}
