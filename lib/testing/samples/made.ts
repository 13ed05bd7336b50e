import type { AnyFunction, Infer, Primitive, Schema, WithOptionalKeys } from "../../core/types.js";

/** As `Infer`, but a pasted list keeps the type of its items, as a made value has copies of them. */
export type Made<E> = E extends Primitive | AnyFunction | Schema<unknown>
  ? Infer<E>
  : E extends readonly (infer Item)[]
    ? [Item] extends [never]
      ? unknown[]
      : Item[]
    : keyof E extends never
      ? Infer<E>
      : WithOptionalKeys<{ -readonly [K in keyof E]: Made<E[K]> }>;
