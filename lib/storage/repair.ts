import { accepts } from "../core/guard.js";
import { takesKey } from "../core/kinds/record.js";
import { type Dictionary, isPlain, read, write } from "../core/objects.js";
import type { Key, Shape } from "../core/shape.js";
import { type Decode, variantIn } from "./codec.js";

/** Nothing of the stored value could be kept. */
export const LOST: unique symbol = /* @__PURE__ */ Symbol("lost");

/**
 * A valid value with as much of `stored` as can be kept, and the rest from `initial`, or `LOST`.
 * Objects are repaired key by key; anything else is kept or lost whole.
 */
export function repair(shape: Shape, stored: unknown, initial: unknown, decode: Decode): unknown {
  const value = decode(shape, stored);
  if (accepts(shape, value)) return value;
  if (!isPlain(stored)) return LOST;
  const repaired = repairKeys(shape, stored, initial, decode);
  return repaired !== LOST && accepts(shape, repaired) ? repaired : LOST;
}

function repairKeys(shape: Shape, stored: Dictionary, initial: unknown, decode: Decode): unknown {
  const within = (inner: Shape, value: unknown = stored): unknown =>
    repair(inner, value, initial, decode);
  const mend = (result: Dictionary, key: Key, field: Shape): void => {
    const fallback = isPlain(initial) ? read(initial, key) : undefined;
    const value = repair(field, read(stored, key), fallback, decode);
    const kept = value !== LOST ? value : accepts(field, fallback) ? fallback : undefined;
    if (kept === undefined) delete result[key];
    else write(result, key, kept);
  };
  switch (shape.kind) {
    case "object": {
      const result = shape.strict ? {} : { ...stored };
      for (const { key, shape: field } of shape.fields) mend(result, key, field);
      return result;
    }
    case "record": {
      const result = {};
      for (const key of new Set([...Object.keys(stored), ...shape.required])) {
        if (takesKey(shape.key, key)) mend(result, key, shape.item);
      }
      return result;
    }
    case "tagged": {
      const variant = variantIn(shape, stored);
      if (!variant) return LOST;
      return within(
        variant.shape,
        Object.fromEntries(
          Object.entries(stored).filter(([key]) => !variant.foreign.includes(key)),
        ),
      );
    }
    case "union": {
      // The option that keeps the most of the stored keys as they were.
      const keptBy = (value: unknown): number =>
        Object.keys(stored).filter((key) => read(value as object, key) === stored[key]).length;
      const results = shape.options
        .map((option) => within(option))
        .filter((result) => result !== LOST);
      return results.sort((a, b) => keptBy(b) - keptBy(a))[0] ?? LOST;
    }
    case "all":
      return shape.members.reduce(
        (value: unknown, member) => (value === LOST ? LOST : within(member, value)),
        stored,
      );
    case "where":
    case "named":
      return within(shape.of);
    case "lazy":
      return within(shape.resolve());
    default:
      return LOST;
  }
}
