import { shapeOf } from "../core/example.js";
import { explain } from "../core/explain.js";
import { accepts, guardOf, passes } from "../core/guard.js";
import { atPath } from "../core/paths.js";
import type { Guard, Infer } from "../core/types.js";
import { copyOf } from "../support/copy.js";

/** Absent at run time. It tells the compiler that an entry's upgrade may leave this key out. */
export interface HasDefault {
  readonly "~default"?: true;
}

/**
 * Accepts just what the example does. Where stored data is missing or invalid, it is read as the example itself.
 *
 * @example
 * arrayOf({ title: "Shop", count: withDefault(1) });
 */
export function withDefault<E>(example: E & NoInfer<Infer<E>>): Guard<Infer<E>> & HasDefault;
/**
 * Accepts just what the example does. Where stored data is missing or invalid, it is read as a copy of `value`.
 * A function that the example does not accept is called for each object that lacks the key.
 *
 * @example
 * arrayOf({ title: "Shop", priority: withDefault(oneOf(["low", "high"]), "low") });
 */
export function withDefault<E, Owner = Record<string, unknown>>(
  example: E,
  value: NoInfer<Infer<E>> | ((owner: Owner) => NoInfer<Infer<E>>),
): Guard<Infer<E>> & HasDefault;
export function withDefault(example: unknown, ...given: unknown[]): Guard<unknown> {
  const shape = shapeOf(example);
  const isGiven = given.length > 0;
  const value = isGiven ? given[0] : example;
  if (isGiven && typeof value === "function" && !passes(shape, value))
    return guardOf({ ...shape, fallback: value as (owner: unknown) => unknown });
  if (!accepts(shape, value)) {
    const [{ path, message }] = explain(shape, value);
    const remedy = isGiven ? "" : "; a guard is no value, so write withDefault(example, value)";
    throw new TypeError(`withDefault: the default is not valid: ${atPath(path, message)}${remedy}`);
  }
  const kept = copyOf(value);
  const fallback = Object.assign(() => copyOf(kept), { isConstant: true } as const);
  return guardOf({ ...shape, fallback });
}
