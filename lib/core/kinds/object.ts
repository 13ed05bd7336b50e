import { failed } from "../escape.js";
import { partAt } from "../explain.js";
import { type Dictionary, isDictionary, read } from "../objects.js";
import type { Field, Key, Shape, ShapeOf, Test } from "../shape.js";
import { isOfType, quickTypeOf } from "./leaves.js";

/** `for…in` lists all of an object's keys, so a shape gives it up after meeting this many extra ones. */
const MAX_EXTRA_KEYS = 32;

/** A field with what the check needs of its shape at hand. */
export interface Slot extends Field {
  readonly test: Test;
  readonly type: number;
}

export function slotOf(key: Key, shape: Shape): Slot {
  return { key, shape, test: shape.test, type: quickTypeOf(shape) };
}

export function objectShape(fields: readonly Field[]): ShapeOf<"object"> {
  return objectOfSlots(fields.map(({ key, shape }) => slotOf(key, shape)));
}

export function objectOfSlots(slots: readonly Slot[]): ShapeOf<"object"> {
  let walks = true;
  return {
    kind: "object",
    fields: slots,
    strict: false,
    // The fields are checked in order. Engines read `value[key]` several times faster inside
    // `for…in`, so that takes the fields for as long as the value has them in the same order.
    // `isDictionary` and `isOfType` are written out on that path, which is a tenth faster.
    test(value, depth, run) {
      const fields = slots;
      const { length } = fields;
      let i = 0;
      try {
        if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
        try {
          let extra = 0;
          // One object with no prototype would slow the loop for good, and a buffer has a key per byte.
          if (walks && value instanceof Object && !ArrayBuffer.isView(value)) {
            for (const key in value) {
              // In this very form, engines answer it from the loop's own state.
              if (!Object.prototype.hasOwnProperty.call(value, key)) {
                walks = false;
                break;
              }
              if (i === length || fields[i].key !== key) {
                let at = i;
                while (at < length && fields[at].key !== key) at++;
                if (at === length && (walks = ++extra < MAX_EXTRA_KEYS)) continue;
                if (at === length) break;
                // The fields before this one are absent, or come later.
                for (; i < at; i++)
                  if (!fields[i].test(read(value, fields[i].key), depth + 1, run)) return false;
              }
              const item = (value as Dictionary)[key];
              const { type, test } = fields[i];
              const passed =
                type === 1
                  ? typeof item === "string"
                  : type === 2
                    ? typeof item === "number"
                    : type === 3
                      ? typeof item === "boolean"
                      : test(item, depth + 1, run);
              if (!passed) return false;
              i++;
            }
          }
        } catch (error) {
          // A proxy may refuse to list its keys, and still give their values below.
          failed(error);
        }
        for (; i < length; i++) {
          const { key, type, test } = fields[i];
          const item = read(value, key);
          if (!(type ? isOfType(item, type) : test(item, depth + 1, run))) return false;
        }
        return true;
      } catch (error) {
        return failed(error);
      }
    },
    expected: () => "object",
    parts: (value) =>
      isDictionary(value) ? slots.map(({ key, shape }) => partAt(value, key, shape)) : [],
  };
}

/** The shape under `key`, if the object names that key. */
export function fieldOf(shape: ShapeOf<"object">, key: PropertyKey): Shape | undefined {
  return shape.fields.find((field) => field.key === key)?.shape;
}
