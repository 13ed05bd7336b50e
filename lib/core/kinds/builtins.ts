import { descendsFrom, isNative, isValidDate } from "../brands.js";
import { failed } from "../escape.js";
import { isDictionary } from "../objects.js";
import type { BuiltinName, Class, Shape } from "../shape.js";

type Check = (value: unknown) => boolean;

const BUILTINS: Record<BuiltinName, readonly [expected: string, check: Check]> = {
  finite: ["finite number", (value) => Number.isFinite(value)],
  integer: ["integer", (value) => Number.isInteger(value)],
  object: ["object", isDictionary],
  date: ["valid Date", isValidDate],
  regexp: ["RegExp", (value) => descendsFrom(value, "RegExp")],
  error: ["Error", (value) => descendsFrom(value, "Error")],
};

/** A check for which a value that throws when it is looked at is a "no". */
export function safely(check: Check): Check {
  return (value) => {
    try {
      return check(value);
    } catch (error) {
      return failed(error);
    }
  };
}

export function builtinShape(name: BuiltinName, example?: unknown): Shape {
  const [expected, check] = BUILTINS[name];
  return { kind: "builtin", name, example, test: safely(check), expected: () => expected };
}

/** `builtinShape("date")`, without the others in the bundle. */
export function dateShape(example: unknown): Shape {
  return {
    kind: "builtin",
    name: "date",
    example,
    test: isValidDate,
    expected: () => "valid Date",
  };
}

export function instanceShape(type: Class, example?: unknown): Shape {
  const native = isNative(type);
  return {
    kind: "instance",
    type,
    example,
    test: safely((value) => value instanceof type || (native && descendsFrom(value, type.name))),
    expected: () => `an instance of ${type.name || "its class"}`,
  };
}
