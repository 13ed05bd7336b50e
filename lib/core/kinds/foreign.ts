// Guards from elsewhere: a user's predicate, or a Standard Schema. Their rules cannot be read.
import { callUser } from "../escape.js";
import type { Part, Shape } from "../shape.js";
import type { StandardProps } from "../standard.js";

/** Wraps the user's function so that a promise is an error, not a truthy answer. */
export function synchronous<R>(
  fn: (value: unknown) => R,
  problem = "a guard must be synchronous",
): (value: unknown) => R {
  return (value) => {
    const result = fn(value) as R & Partial<Promise<unknown>>;
    if (typeof result?.then !== "function") return result;
    result.then(undefined, () => {});
    throw new TypeError(problem);
  };
}

/** A predicate refuses a value with a falsy answer, or with a text, which is then its message. */
export function predicateShape(predicate: (value: unknown) => unknown): Shape {
  const ask = synchronous(predicate);
  return {
    kind: "foreign",
    test(value, _depth, run) {
      const answer = callUser(ask, value);
      const isText = typeof answer === "string";
      if (run) run.said = isText ? answer : "";
      return !isText && !!answer;
    },
    expected: () => `a value that passes ${predicate.name || "its guard"}`,
  };
}

export function schemaShape(schema: StandardProps): Shape {
  // zod answers with a promise when a refinement throws.
  const validate = synchronous(
    (value) => schema.validate(value),
    "the schema threw or is asynchronous",
  );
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
