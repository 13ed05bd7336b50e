import { accepts } from "../core/guard.js";
import { takesKey } from "../core/kinds/record.js";
import { isStray } from "../core/kinds/tagged.js";
import { closestOptions } from "../core/kinds/union.js";
import { type Dictionary, isPlain, read, write } from "../core/objects.js";
import type { Key, Shape } from "../core/shape.js";
import { variantIn } from "../shapes/variants.js";
import type { Decode } from "./codec.js";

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
          Object.entries(stored).filter(([key]) => !isStray(key, shape.keys(), variant)),
        ),
      );
    }
    case "union": {
      for (const option of closestOptions(shape.options, stored, accepts)) {
        const repaired = within(option);
        if (repaired !== LOST) return repaired;
      }
      return LOST;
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
    case "unknown":
    case "type":
    case "literal":
    case "builtin":
    case "format":
    case "pattern":
    case "range":
    case "equal":
    case "instance":
    case "foreign":
    case "array":
    case "tuple":
    case "set":
    case "map":
    case "not":
      return LOST;
  }
}
