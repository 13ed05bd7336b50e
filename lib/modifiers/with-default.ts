import { shapeOf } from "../core/example.js";
import { explain } from "../core/explain.js";
import { accepts, guardOf } from "../core/guard.js";
import { atPath } from "../core/paths.js";
import type { Guard, Infer } from "../core/types.js";
import { copyOf } from "../support/copy.js";

/**
 * Accepts just what the example does. Where stored data is missing or invalid, repair puts in a copy
 * of `value`.
 *
 * @example
 * arrayOf({ title: "Shop", priority: withDefault(oneOf(["low", "high"]), "low") });
 */
export function withDefault<E>(example: E, value: NoInfer<Infer<E>>): Guard<Infer<E>> {
  const shape = shapeOf(example);
  if (!accepts(shape, value))
    throw new TypeError(
      `withDefault: the default is not valid: ${explain(shape, value).map(({ path, message }) => atPath(path, message))[0]}`,
    );
  return guardOf({ ...shape, fallback: { value: copyOf(value) } });
}
