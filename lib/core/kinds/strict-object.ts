import { failed } from "../escape.js";
import { partAt } from "../explain.js";
import { isDictionary } from "../objects.js";
import type { Field, Part, Shape, ShapeOf } from "../shape.js";
import { literalShape } from "./leaves.js";
import { objectShape } from "./object.js";

/** An object that, if `strict`, has no own enumerable string keys but those of `fields`. */
export function objectWith(fields: readonly Field[], strict: boolean): ShapeOf<"object"> {
  const loose = objectShape(fields);
  if (!strict) return loose;
  const keys = fields.map((field) => field.key);
  const known = new Map(keys.map((key, index) => [key, index]));
  const { test } = loose;
  return {
    ...loose,
    strict,
    test(value, depth, run) {
      try {
        if (!test(value, depth, run)) return false;
        // Keys mostly come in the example's order, which is quicker to follow than to look up.
        let next = 0;
        for (const key in value as object) {
          const index = next < keys.length && key === keys[next] ? next : known.get(key);
          if (index !== undefined) next = index + 1;
          else if (Object.hasOwn(value as object, key)) return false;
        }
        return true;
      } catch (error) {
        return failed(error);
      }
    },
    *parts(value, passes) {
      if (!isDictionary(value)) return;
      yield* loose.parts?.(value, passes) ?? [];
      for (const key of Object.keys(value))
        if (!known.has(key)) yield extraKey(value, key, "no such key");
    },
  };
}

/** The fault of a key that should not be there. */
export function extraKey(owner: object, key: PropertyKey, expected: string): Part {
  const shape: Shape = { ...literalShape([]), expected: () => expected };
  return { ...partAt(owner, key, shape), code: "extra_key" };
}
