import { guardOf } from "../core/guard.js";
import { instanceShape } from "../core/kinds/builtins.js";
import { literalShape } from "../core/kinds/leaves.js";
import { type Dictionary, isPlain } from "../core/objects.js";
import type { Class, Shape } from "../core/shape.js";
import type { Guard } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";

/**
 * Accepts this one value, by identity. `NaN` matches `NaN`.
 *
 * @example
 * exactly("draft"); // "draft"
 */
export function exactly<const T>(value: T): Guard<T> {
  return guardOf(listing([value], typeof value === "string" || typeof value === "number"));
}

/** Under a key that names a secret, values that may be secrets are not listed in a message. */
function listing(values: readonly unknown[], mayBeSecret: boolean): Shape {
  const shape = literalShape(values);
  return {
    ...shape,
    expected: (isUnderSecret) =>
      isUnderSecret && mayBeSecret ? "another value" : shape.expected(),
  };
}

type Members<Values> = Values extends Iterable<infer T> ? T : Values[keyof Values];

/**
 * Accepts any of these values, by identity. Takes an array, a Set or an enum.
 *
 * @example
 * oneOf(["draft", "published"]); // "draft" | "published"
 */
export function oneOf<const Values extends object>(values: Values): Guard<Members<Values>> {
  const iterable = typeof values === "object" && values !== null && Symbol.iterator in values;
  requireArgument(iterable || isPlain(values), "oneOf", "an array of values or an enum", values);
  const members = [
    ...new Set(iterable ? (values as Iterable<unknown>) : enumMembers(values as Dictionary)),
  ];
  // A list of words, such as the brands of cards, is no secret.
  const hasCodes = members.some(
    (one) => Object(one) !== one && /\d/.test(String(one)) && String(one).length > 3,
  );
  return guardOf(listing(members, hasCodes));
}

/** `enum E { A }` compiles to `{ A: 0, 0: "A" }`, and only the `0` is a member. */
function enumMembers(values: Record<string, unknown>): unknown[] {
  const isReverseMapping = (key: string, name: unknown): boolean =>
    typeof name === "string" && typeof values[name] === "number" && String(values[name]) === key;
  return Object.entries(values)
    .filter(([key, value]) => !isReverseMapping(key, value))
    .map(([, member]) => member);
}

/** A class with a private constructor is known by its prototype alone. */
type InstanceOf<C> = C extends Class<infer T> ? T : C extends { prototype: infer T } ? T : never;

/**
 * Accepts instances of a class. For built-in classes, those of another realm pass too.
 *
 * @example
 * instanceOf(Date); // Date
 */
export function instanceOf<C extends Class | { prototype: unknown; name: string }>(
  type: C,
): Guard<InstanceOf<C>> {
  requireArgument(canHaveInstances(type), "instanceOf", "a class", type);
  return guardOf(instanceShape(type as Class));
}

function canHaveInstances(type: unknown): boolean {
  try {
    // Throws for what is not a function, and for arrow functions, which have no prototype.
    void ({} instanceof (type as Class));
    return true;
  } catch {
    return false;
  }
}
