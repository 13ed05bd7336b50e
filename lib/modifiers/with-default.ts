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
 * Accepts just what the example does. Where stored data is missing or `null`, repair puts in a copy of
 * `value`. Outside an `entry` it also replaces invalid data; an entry with invalid data is left out.
 * A function that the example does not accept is called for each object that lacks the key.
 *
 * @example
 * arrayOf({ title: "Shop", priority: withDefault(oneOf(["low", "high"]), "low") });
 */
export function withDefault<E, Owner = Record<string, unknown>>(
  example: E,
  value: NoInfer<Infer<E>> | ((owner: Owner) => NoInfer<Infer<E>>),
): Guard<Infer<E>> & HasDefault {
  const shape = shapeOf(example);
  if (typeof value === "function" && !passes(shape, value))
    return guardOf({ ...shape, fallback: value as (owner: unknown) => unknown });
  if (!accepts(shape, value))
    throw new TypeError(
      `withDefault: the default is not valid: ${explain(shape, value).map(({ path, message }) => atPath(path, message))[0]}`,
    );
  const kept = copyOf(value);
  return guardOf({ ...shape, fallback: Object.assign(() => kept, { isConstant: true } as const) });
}
