import { failed } from "../escape.js";
import { partAt } from "../explain.js";
import { isDictionary, read } from "../objects.js";
import type { Field, Shape, ShapeOf } from "../shape.js";
import { isOfType, quickTypeOf } from "./leaves.js";

/** `for…in` lists all of an object's keys, so a shape gives it up after meeting this many extra ones. */
const MAX_EXTRA_KEYS = 32;

export function objectShape(fields: readonly Field[]): ShapeOf<"object"> {
  const keys = fields.map((field) => field.key);
  const tests = fields.map((field) => field.shape.test);
  const types = fields.map((field) => quickTypeOf(field.shape));
  const { length } = fields;
  let walks = true;
  return {
    kind: "object",
    fields,
    strict: false,
    // The fields are checked in order. Engines read `value[key]` several times faster inside
    // `for…in`, so that takes the fields for as long as the value has them in the same order.
    test(value, depth, run) {
      let i = 0;
      try {
        if (!isDictionary(value)) return false;
        try {
          let extra = 0;
          if (walks && !ArrayBuffer.isView(value)) {
            for (const key in value) {
              // In this very form, engines answer it from the loop's own state.
              if (!Object.prototype.hasOwnProperty.call(value, key)) {
                walks = false;
                break;
              }
              if (i === length || key !== keys[i]) {
                const at = i + 1 < length && key === keys[i + 1] ? i + 1 : keys.indexOf(key, i);
                if (at < 0 && (walks = ++extra < MAX_EXTRA_KEYS)) continue;
                if (at < 0) break;
                // The fields before this one are absent, or come later.
                for (; i < at; i++)
                  if (!tests[i](read(value, keys[i]), depth + 1, run)) return false;
              }
              const item = value[key];
              if (!(types[i] ? isOfType(item, types[i]) : tests[i](item, depth + 1, run)))
                return false;
              i++;
            }
          }
        } catch (error) {
          // A proxy may refuse to list its keys, and still give their values below.
          failed(error);
        }
        for (; i < length; i++) {
          const item = read(value, keys[i]);
          if (!(types[i] ? isOfType(item, types[i]) : tests[i](item, depth + 1, run))) return false;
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
