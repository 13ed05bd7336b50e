import type { ResultOf } from "../../support/runner-types.js";
import { expectedFor } from "./diff.js";
import type { Equals } from "./fixed-parts.js";
import type { LookLikeOptions } from "./fixture.js";
import { overridePrinting } from "./label.js";
import { verdictOn } from "./verdict.js";

interface LookLikeMatcher<R> {
  /** Passes if the value looks like the example, and lists every issue if it does not. */
  toLookLike(example: unknown, options?: LookLikeOptions): R;
}

/* eslint-disable @typescript-eslint/no-empty-object-type -- each merges into an interface of the runner */
declare global {
  // Jest's globals read this, and so does Vitest before version 5.
  namespace jest {
    interface Matchers<R> extends LookLikeMatcher<R> {}
    // Inside another value it stands for any type, and `never` fits them all.
    interface Expect extends LookLikeMatcher<never> {}
    interface InverseAsymmetricMatchers extends LookLikeMatcher<never> {}
  }
}

// What `@jest/globals` reads.
declare module "expect" {
  interface Matchers<R extends void | Promise<void>> extends LookLikeMatcher<R> {}
  interface AsymmetricMatchers extends LookLikeMatcher<never> {}
}

declare module "vitest" {
  // Its type parameters differ from version to version, and a declaration may leave them all out.
  interface Assertion {
    toLookLike: LookLikeMatcher<ResultOf<this>>["toLookLike"];
  }
  interface AsymmetricMatchersContaining extends LookLikeMatcher<never> {}
}

declare module "bun:test" {
  interface Matchers extends LookLikeMatcher<void> {}
  interface AsymmetricMatchers extends LookLikeMatcher<never> {}
}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/**
 * Adds `toLookLike(example)` to Jest, Vitest and Bun.
 *
 * @example
 * expect.extend(matchers);
 * expect(reply).toLookLike({ id: 1, name: "Ada" });
 */
export const matchers = {
  toLookLike(
    this: object | void,
    value: unknown,
    example: unknown,
    options?: LookLikeOptions,
  ): { pass: boolean; message: () => string } {
    const { pass, issues, message } = verdictOn(
      value,
      example,
      options,
      (this as { equals?: Equals } | undefined)?.equals,
    );
    if (pass) return { pass, message };
    // The runner gives no `error` to a nested matcher, as in `toEqual({ user: expect.toLookLike(…) })`.
    if (!(this && "error" in this)) overridePrinting(example, issues);
    // Vitest makes a diff of these two. They are hidden from Jest, whose workers would have to serialise them.
    return Object.defineProperties(
      { pass, message },
      { actual: { value }, expected: { value: expectedFor(value, issues) } },
    );
  },
};
