import { failed } from "../escape.js";
import { partAt } from "../explain.js";
import type { Shape } from "../shape.js";

/** The items from `minLength` on may be absent. */
export function tupleShape(items: readonly Shape[], minLength = items.length): Shape {
  const fits = (value: unknown): value is unknown[] =>
    Array.isArray(value) && value.length >= minLength && value.length <= items.length;
  return {
    kind: "tuple",
    items,
    minLength,
    test(value, depth, run) {
      try {
        if (!fits(value)) return false;
        for (let i = 0; i < items.length; i++)
          if (!items[i].test(value[i], depth + 1, run)) return false;
        return true;
      } catch (error) {
        return failed(error);
      }
    },
    expected: () => `array of ${minLength < items.length ? `${minLength} to ` : ""}${items.length}`,
    parts: (value) => (fits(value) ? items.map((item, index) => partAt(value, index, item)) : []),
  };
}
