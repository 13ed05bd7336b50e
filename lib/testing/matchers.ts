import { verdictOn } from "./verdict.js";

interface LookLikeMatcher<R> {
  /** Passes if the value looks like the example, and lists every issue if it does not. */
  toLookLike(example: unknown): R;
}

/* eslint-disable @typescript-eslint/no-empty-object-type -- each merges into an interface of the runner */
declare global {
  // Jest's globals read this, and so does Vitest.
  namespace jest {
    interface Matchers<R> extends LookLikeMatcher<R> {}
    interface Expect extends LookLikeMatcher<unknown> {}
  }
}

// What `@jest/globals` reads.
declare module "expect" {
  interface Matchers<R extends void | Promise<void>> extends LookLikeMatcher<R> {}
  interface AsymmetricMatchers extends LookLikeMatcher<unknown> {}
}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/**
 * Adds `toLookLike(example)` to Jest and Vitest.
 *
 * @example
 * expect.extend(matchers);
 * expect(reply).toLookLike({ id: 1, name: "Ada" });
 */
export const matchers = {
  toLookLike(value: unknown, example: unknown): { pass: boolean; message: () => string } {
    const { pass, message } = verdictOn(value, example);
    return { pass, message: () => message };
  },
};
