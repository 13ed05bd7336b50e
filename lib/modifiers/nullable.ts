import { shapeOf } from "../core/example.js";
import { guardOf } from "../core/guard.js";
import { optionalShape, orNil } from "../core/kinds/nullable.js";
import type { Guard, Infer } from "../core/types.js";
import type { Sound } from "../core/sound.js";

/**
 * Accepts `undefined`, or an absent key, as well as anything that looks like the example.
 *
 * @example
 * looksLike({ votes: optional(3) }); // { votes?: number }
 */
export function optional<E>(example: Sound<E>): Guard<Infer<E> | undefined> {
  return guardOf(optionalShape(shapeOf(example)));
}

/**
 * Accepts `null` as well as anything that looks like the example.
 *
 * @example
 * looksLike({ editor: maybeNull("Ada") }); // { editor: string | null }
 */
export function maybeNull<E>(example: Sound<E>): Guard<Infer<E> | null> {
  return guardOf(orNil(shapeOf(example), null, null));
}

/**
 * Accepts `null`, `undefined` or an absent key, as well as anything that looks like the example.
 *
 * @example
 * looksLike({ editor: maybeNil("Ada") }); // { editor?: string | null }
 */
export function maybeNil<E>(example: Sound<E>): Guard<Infer<E> | null | undefined> {
  return guardOf(orNil(shapeOf(example), null, undefined));
}
