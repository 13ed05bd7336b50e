import { failed } from "../escape.js";
import { partAt } from "../explain.js";
import type { Shape } from "../shape.js";
import { isOfType, quickTypeOf } from "./leaves.js";

/** `example` is a bare array from an example, kept for `sample`. */
export function arrayShape(item: Shape, example?: readonly unknown[]): Shape {
  const { test, kind } = item;
  const type = quickTypeOf(item);
  return {
    kind: "array",
    item,
    example,
    test(value, depth, run) {
      try {
        if (!Array.isArray(value)) return false;
        // The length is read once: a getter could keep adding items.
        const length = kind === "unknown" ? 0 : value.length;
        for (let i = 0; i < length; i++) {
          const member: unknown = value[i];
          if (!(type ? isOfType(member, type) : test(member, depth + 1, run))) return false;
        }
        return true;
      } catch (error) {
        return failed(error);
      }
    },
    expected: () => "array",
    *parts(value) {
      if (!Array.isArray(value)) return;
      for (let i = 0, { length } = value; i < length; i++) yield partAt(value, i, item);
    },
  };
}
