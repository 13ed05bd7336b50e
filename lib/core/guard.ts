import { settle } from "./escape.js";
import { explain } from "./explain.js";
import { type Shape, SHAPE } from "./shape.js";
import type { Guard } from "./types.js";

/** The guard for a shape. This is where a shape gets its static type. */
export function guardOf<T>(shape: Shape): Guard<T> {
  const { test } = shape;
  return carrying(shape, (value) => {
    try {
      return test(value, 0);
    } catch (error) {
      return settle(error);
    }
  });
}

/** Makes a `Guard` of a function that already checks `shape`. */
export function carrying<T>(
  shape: Shape,
  guard: ((value: unknown) => boolean) & { [SHAPE]?: Shape; "~standard"?: unknown },
): Guard<T> {
  guard[SHAPE] = shape;
  guard["~standard"] = {
    version: 1,
    vendor: "looks-like",
    validate: (value: unknown) => (guard(value) ? { value } : { issues: explain(shape, value) }),
  };
  return guard as unknown as Guard<T>;
}

/** Checks a value without building a guard. */
export function accepts(shape: Shape, value: unknown): boolean {
  try {
    return shape.test(value, 0);
  } catch (error) {
    return settle(error);
  }
}

/** As `accepts`, for a value that the user's predicate may never have expected: a throw is a "no". */
export function passes(shape: Shape, value: unknown): boolean {
  try {
    return accepts(shape, value);
  } catch {
    return false;
  }
}
