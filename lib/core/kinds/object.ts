import { failed } from "../escape.js";
import { partAt } from "../explain.js";
import { type Dictionary, isDictionary, isWalkable, read } from "../objects.js";
import type { Field, Key, Run, Shape, ShapeOf, Test } from "../shape.js";
import { type QuickType, quickTypeOf } from "./leaves.js";

/** A field with what the check needs of its shape at hand. */
export interface Slot extends Field {
  readonly test: Test;
  readonly quickType: QuickType;
}

export function slotOf(key: Key, shape: Shape): Slot {
  return { key, shape, test: shape.test, quickType: quickTypeOf(shape) };
}

export function objectShape(fields: readonly Field[]): ShapeOf<"object"> {
  return objectOfSlots(fields.map(({ key, shape }) => slotOf(key, shape)));
}

export function objectOfSlots(slots: readonly Slot[]): ShapeOf<"object"> {
  return {
    kind: "object",
    fields: slots,
    strict: false,
    test: walkingTest(slots),
    expected: () => "object",
    parts: (value) =>
      isDictionary(value) ? slots.map(({ key, shape }) => partAt(value, key, shape)) : [],
  };
}

/** The whole rule for an object, from the field at `start` on. */
function readFields(
  slots: readonly Slot[],
  start: number,
  value: unknown,
  depth: number,
  run: Run | undefined,
): boolean {
  try {
    if (!isDictionary(value)) return false;
    for (let i = start; i < slots.length; i++) {
      if (!slots[i].test(read(value, slots[i].key), depth + 1, run)) return false;
    }
    return true;
  } catch (error) {
    return failed(error);
  }
}

/** `for…in` lists all of an object's keys, so a shape gives it up once it meets this many extra ones. */
const MAX_EXTRA_KEYS = 32;

/**
 * A short cut before `readFields`: engines read `value[key]` fastest inside `for…in`, so that takes
 * the fields for as long as the value has them in order. It calls no helper in the loop, where each
 * costs about a tenth. `npm run bench -- speed plain` measures it.
 */
function walkingTest(fields: readonly Slot[]): Test {
  let isWorthIt = true;
  return (value, depth, run) => {
    if (typeof value !== "object" || value === null) return false;
    const slots = fields;
    const { length } = slots;
    let next = 0;
    let extraKeys = 0;
    try {
      if (isWorthIt && isWalkable(value)) {
        for (const key in value) {
          if (next === length || slots[next].key !== key) {
            let found = next;
            while (found < length && slots[found].key !== key) found++;
            if (found === length) {
              isWorthIt = ++extraKeys < MAX_EXTRA_KEYS;
              if (isWorthIt) continue;
              break;
            }
            // The fields before this one are absent, or come later.
            for (; next < found; next++)
              if (!slots[next].test(read(value, slots[next].key), depth + 1, run)) return false;
          }
          const item = (value as Dictionary)[key];
          const { quickType, test } = slots[next];
          let passed;
          if (quickType === "string") passed = typeof item === "string";
          else if (quickType === "number") passed = typeof item === "number";
          else if (quickType === "boolean") passed = typeof item === "boolean";
          else passed = test(item, depth + 1, run);
          if (!passed) return false;
          next++;
        }
        if (next === length) return true;
      }
    } catch (error) {
      // A proxy may refuse to list its keys, and still give their values.
      failed(error);
    }
    return readFields(slots, next, value, depth, run);
  };
}
