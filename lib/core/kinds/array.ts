import { failed } from "../escape.js";
import { partAt } from "../explain.js";
import type { Shape } from "../shape.js";
import { hasQuickType, quickTypeOf } from "./leaves.js";

/** An array that is longer than this, and has a hole, is read by its keys: it may be all holes. */
export const LONG_ARRAY = 65_536;

/** `example` is a bare array from an example, kept for `sample`. */
export function arrayShape(item: Shape, example?: readonly unknown[]): Shape {
  const { test } = item;
  const quickType = quickTypeOf(item);
  const takesAnyItem = item.kind === "unknown";
  return {
    kind: "array",
    item,
    example,
    test(value, depth, run) {
      try {
        if (!Array.isArray(value)) return false;
        if (takesAnyItem) return true;
        // The length is read once: a getter could keep adding items.
        for (let i = 0, { length } = value; i < length; i++) {
          const member: unknown = value[i];
          if (
            !(quickType !== "other"
              ? hasQuickType(member, quickType)
              : test(member, depth + 1, run))
          )
            return false;
          if (member === undefined && isSparseAt(value, i))
            return indicesAfter(value, i).every((index) => test(value[index], depth + 1, run));
        }
        return true;
      } catch (error) {
        return failed(error);
      }
    },
    expected: () => "array",
    *parts(value) {
      if (Array.isArray(value))
        for (const index of indicesOf(value)) yield partAt(value, index, item);
    },
  };
}

function isSparseAt(array: readonly unknown[], index: number): boolean {
  return array.length > LONG_ARRAY && !(index in array);
}

/** The indices past `start` that hold an item. */
export function indicesAfter(array: readonly unknown[], start: number): number[] {
  return Object.getOwnPropertyNames(array)
    .map(Number)
    .filter((index) => index > start && index < array.length);
}

/** Every index, except that in a long array the first hole stands for all. */
function* indicesOf(array: readonly unknown[]): Generator<number> {
  for (let i = 0, { length } = array; i < length; i++) {
    yield i;
    if (isSparseAt(array, i)) return yield* indicesAfter(array, i);
  }
}
