// The parts of a fixture that have a meaning of their own, and are not learnt: guards, schemas, the runner's
// matchers, functions, and instances of built-in classes.
import { isAnyDate, isNative } from "../../core/brands.js";
import { shapeOf } from "../../core/example.js";
import { dateShape, instanceShape } from "../../core/kinds/builtins.js";
import { matcherShape } from "../../core/kinds/foreign.js";
import { typeShape } from "../../core/kinds/leaves.js";
import { isPlain } from "../../core/objects.js";
import { type Class, SHAPE, type Shape } from "../../core/shape.js";

/** The runner's own deep equal, which knows its asymmetric matchers. */
export type Equals = (value: unknown, expected: unknown) => boolean;

/**
 * Returns the shape of a part that has a meaning of its own, or undefined if the part is data to learn from.
 * Inside an instance, every function is a method.
 */
export function fixedShapeOf(
  part: unknown,
  inInstance: boolean,
  equals: Equals,
): Shape | undefined {
  if (typeof part === "number") return Number.isFinite(part) ? undefined : typeShape("number");
  if (typeof part !== "function" && (typeof part !== "object" || part === null)) return undefined;
  if (SHAPE in part || "~standard" in part || "asymmetricMatch" in part) return shapeOf(part);
  if (typeof part === "function") return inInstance ? typeShape("function") : functionShape(part);
  if (Array.isArray(part) || isPlain(part)) return undefined;
  if (isBunMatcher(part))
    return matcherShape({
      asymmetricMatch: (value) => equals(value, part),
      toAsymmetricMatcher: () => textOf(part),
    });
  if (isAnyDate(part)) return dateShape(part);
  return isBuiltIn(part) ? instanceShape(part.constructor as Class) : undefined;
}

/**
 * A bare function may be a predicate, or a real method that a mock stands in for. So it is never called on a
 * function, which passes, or on a missing key, which fails.
 */
function functionShape(fn: object): Shape {
  let predicate: Shape;
  try {
    predicate = shapeOf(fn);
  } catch (error) {
    // `{ name: String }` is a mistake, and the error says what to write.
    if (isNative(fn) && "prototype" in fn) throw error;
    return typeShape("function");
  }
  return {
    ...predicate,
    test: (value, depth, run) =>
      typeof value === "function" || (value !== undefined && predicate.test(value, depth, run)),
    expected: () => `function, or ${predicate.expected()}`,
  };
}

/** A function that is the whole fixture is a predicate, even for `undefined`. It is still never called on a function. */
export function wholeFunctionShape(fn: object): Shape {
  const shape = shapeOf(fn);
  if (SHAPE in fn || "~standard" in fn) return shape;
  return {
    ...shape,
    test: (value, depth) => typeof value === "function" || shape.test(value, depth),
  };
}

/** Whether an instance is of a class that the platform has, such as Map or URL, or of a subclass of one. */
function isBuiltIn(instance: object): boolean {
  return prototypesOf(instance).some(
    ({ constructor: type }) =>
      type !== Object && (isNative(type) || Reflect.get(globalThis, type.name) === type),
  );
}

/** The prototypes of an instance, without `Object.prototype`. */
export function prototypesOf(instance: object): object[] {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  return prototype && Object.getPrototypeOf(prototype)
    ? [prototype, ...prototypesOf(prototype)]
    : [];
}

/** Bun's `expect.any(Number)` has no `asymmetricMatch`, and prints as `[object ExpectAny]`. */
function isBunMatcher(object: object): boolean {
  return Object.prototype.toString.call(object).startsWith("[object Expect");
}

function textOf(matcher: object): string {
  const { Bun } = globalThis as { Bun?: { inspect: (value: unknown) => string } };
  return Bun?.inspect(matcher) ?? "a match";
}
