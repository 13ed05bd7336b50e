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
  const known = new Set(fields.map((field) => field.key));
  return {
    ...loose,
    strict,
    test(value, depth, run) {
      try {
        return (
          loose.test(value, depth, run) &&
          Object.keys(value as object).every((key) => known.has(key))
        );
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
