import { failed } from "../escape.js";
import { partAt } from "../explain.js";
import { isPlain, isWalkable } from "../objects.js";
import type { Part, RecordKeys, Shape } from "../shape.js";
import { hasQuickType, quickTypeOf } from "./leaves.js";

/** A key as a number writes it: `7` and `-1.5`, but not `07` or `1.50`. */
export const NUMERIC_KEY = /^-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?(?:e[+-]\d+)?$/;

/** Whether `shape` takes a key, as a string or as the number that it spells. */
export function takesKey(shape: Shape, key: string): boolean {
  return shape.test(key, 0) || (NUMERIC_KEY.test(key) && shape.test(Number(key), 0));
}

export function takesEveryKey(shape: Shape): boolean {
  return shape.kind === "unknown" || (shape.kind === "type" && shape.type === "string");
}

/** The fault of a key, of a record or a Map, that its shape refuses. */
export function badKey(shape: Shape, key: unknown, at: PropertyKey): Part {
  const expected = (): string => `a key that is ${shape.expected()}`;
  return { code: "bad_key", shape: { ...shape, expected }, value: key, at: [at] };
}

export function recordShape(
  key: Shape,
  item: Shape,
  { required = [], except = [], example }: Partial<RecordKeys> = {},
): Shape {
  const anyKey = takesEveryKey(key);
  const { test } = item;
  const quickType = quickTypeOf(item);
  return {
    kind: "record",
    key,
    item,
    required,
    except,
    example,
    test(value, depth, run) {
      try {
        if (!isPlain(value)) return false;
        const mayInherit = !isWalkable(value);
        for (const name in value) {
          if (mayInherit && !Object.hasOwn(value, name)) continue;
          if (except.length > 0 && except.includes(name)) continue;
          if (!anyKey && !takesKey(key, name)) return false;
          const member = value[name];
          if (
            !(quickType !== "other"
              ? hasQuickType(member, quickType)
              : test(member, depth + 1, run))
          )
            return false;
        }
        for (const name of required) {
          if (!Object.hasOwn(value, name) && !test(undefined, depth + 1, run)) return false;
        }
        return true;
      } catch (error) {
        return failed(error);
      }
    },
    expected: () => "plain object",
    *parts(value) {
      if (!isPlain(value)) return;
      for (const name of Object.keys(value)) {
        if (except.includes(name)) continue;
        yield takesKey(key, name) ? partAt(value, name, item) : badKey(key, name, name);
      }
      for (const name of required) if (!Object.hasOwn(value, name)) yield partAt(value, name, item);
    },
  };
}
