// What a matcher takes beyond an ordinary example.
import { isAnyDate } from "../../core/brands.js";
import { shapeOf } from "../../core/example.js";
import { guardOf } from "../../core/guard.js";
import { dateShape, instanceShape } from "../../core/kinds/builtins.js";
import { isPlain } from "../../core/objects.js";
import { type Class, SHAPE, type Shape } from "../../core/shape.js";

/** The runner's own deep equal, which knows its asymmetric matchers. */
export type Equals = (value: unknown, expected: unknown) => boolean;

const MAX_DEPTH = 500;

/** The shape of a fixture, in which an instance stands for its class. */
export function shapeOfFixture(fixture: unknown, equals: Equals = Object.is): Shape {
  const parents = new Set<unknown>();

  function exampleFor(part: unknown): unknown {
    // `shapeOf` says what is wrong with a cycle, or with a fixture that is too deep.
    if (parents.has(part) || parents.size > MAX_DEPTH) return part;
    if (typeof part !== "object" || part === null || isGuardOrMatcher(part)) return part;
    if (isBunMatcher(part))
      return {
        asymmetricMatch: (value: unknown) => equals(value, part),
        toAsymmetricMatcher: () => textOf(part),
      };
    if (!Array.isArray(part) && !isPlain(part))
      return guardOf(isAnyDate(part) ? dateShape(part) : instanceShape(part.constructor as Class));
    parents.add(part);
    const example = Array.isArray(part)
      ? part.map(exampleFor)
      : {
          ...part,
          ...Object.fromEntries(
            Object.entries(part).map(([key, inner]) => [key, exampleFor(inner)]),
          ),
        };
    parents.delete(part);
    return example;
  }

  return shapeOf(exampleFor(fixture));
}

/** A guard, a schema or an asymmetric matcher. */
function isGuardOrMatcher(object: object): boolean {
  return SHAPE in object || "~standard" in object || "asymmetricMatch" in object;
}

/** Bun's `expect.any(Number)` has no `asymmetricMatch`, and prints as `[object ExpectAny]`. */
function isBunMatcher(object: object): boolean {
  return Object.prototype.toString.call(object).startsWith("[object Expect");
}

function textOf(matcher: object): string {
  const { Bun } = globalThis as { Bun?: { inspect: (value: unknown) => string } };
  return Bun?.inspect(matcher) ?? "a match";
}
