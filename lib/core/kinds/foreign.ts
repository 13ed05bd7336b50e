// Guards from elsewhere: a user's predicate, or a Standard Schema. Their rules cannot be read.
import { callUser } from "../escape.js";
import type { Part, Shape } from "../shape.js";
import type { StandardProps } from "../standard.js";

/** Wraps the user's function so that a promise is an error, not a truthy answer. */
export function synchronous<R>(fn: (value: unknown) => R): (value: unknown) => R {
  return (value) => {
    const result = fn(value);
    const promise = result as Partial<Promise<unknown>> | undefined;
    if (typeof promise?.then !== "function") return result;
    promise.then(undefined, () => {});
    throw new TypeError("a guard must be synchronous, but a check returned a promise");
  };
}

export function predicateShape(predicate: (value: unknown) => unknown): Shape {
  const ask = synchronous(predicate);
  return {
    kind: "foreign",
    test: (value) => !!callUser(ask, value),
    expected: () => `a value that passes ${predicate.name || "its guard"}`,
  };
}

export function schemaShape(schema: StandardProps): Shape {
  const validate = synchronous((value) => schema.validate(value));
  const shape: Shape = {
    kind: "foreign",
    standard: schema,
    test: (value) => !callUser(validate, value).issues,
    expected: () => `a value that passes its ${schema.vendor} schema`,
    parts: (value) =>
      Array.from(callUser(validate, value).issues ?? [], ({ message, path = [] }): Part => {
        const at = Array.from(path, (step) => (typeof step === "object" ? step.key : step));
        const inner = at.reduce((owner, key) => Object(owner)[key], value);
        return { code: "custom", shape, value: inner, at, message };
      }),
  };
  return shape;
}

/** Such as `expect.any(Number)`, of Jest or Vitest. */
export interface Matcher {
  asymmetricMatch(value: unknown): boolean;
  toAsymmetricMatcher?(): string;
}

export function matcherShape(matcher: Matcher): Shape {
  return {
    ...predicateShape((value) => matcher.asymmetricMatch(value)),
    expected: () => matcher.toAsymmetricMatcher?.() ?? String(matcher),
  };
}
