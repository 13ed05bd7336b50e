import { failed } from "../escape.js";
import { partAt } from "../explain.js";
import { isDictionary, read } from "../objects.js";
import type { Field, Shape, ShapeOf } from "../shape.js";

export function objectShape(fields: readonly Field[]): ShapeOf<"object"> {
  return {
    kind: "object",
    fields,
    strict: false,
    test(value, depth, run) {
      try {
        if (!isDictionary(value)) return false;
        for (let i = 0; i < fields.length; i++) {
          const { key, shape } = fields[i];
          if (!shape.test(read(value, key), depth + 1, run)) return false;
        }
        return true;
      } catch (error) {
        return failed(error);
      }
    },
    expected: () => "object",
    parts: (value) =>
      isDictionary(value) ? fields.map(({ key, shape }) => partAt(value, key, shape)) : [],
  };
}

/** The shape under `key`, if the object names that key. */
export function fieldOf(shape: ShapeOf<"object">, key: PropertyKey): Shape | undefined {
  return shape.fields.find((field) => field.key === key)?.shape;
}
