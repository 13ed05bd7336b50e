import type { ChaiApi } from "../support/chai-api.js";
import type { LookLikeOptions } from "./matchers/fixture.js";
import { verdictOn } from "./matchers/verdict.js";

/** The last argument of an assertion: a message, or options. */
type More = string | LookLikeOptions;

declare global {
  namespace Chai {
    interface Assertion {
      /** Passes if the value looks like the example, and lists every issue if it does not. */
      lookLike(example: unknown, more?: More): Assertion;
    }
    interface Assert {
      /** Passes if the value looks like the example, and lists every issue if it does not. */
      looksLike(value: unknown, example: unknown, more?: More): void;
      /** Passes if the value does not look like the example. */
      notLooksLike(value: unknown, example: unknown, more?: More): void;
    }
  }
}

/**
 * The chai plugin. It adds `lookLike` to `expect` and `should`, and `looksLike` to `assert`.
 *
 * @example
 * chai.use(lookLike);
 * expect(reply).to.lookLike({ id: 1, name: "Ada" });
 */
export function lookLike(chai: object): void {
  const { Assertion, AssertionError, assert, config, util } = chai as ChaiApi;

  // The error is made here because chai's own `assert` would expand any `#{this}` in the user's data.
  function judge(
    value: unknown,
    example: unknown,
    wanted: boolean,
    more: More | undefined,
    stackStart: unknown,
    flagged?: unknown,
  ): void {
    const label = typeof more === "string" ? more : flagged;
    const { pass, message } = verdictOn(value, example, (typeof more === "object" && more) || {});
    if (pass === wanted) return;
    throw new AssertionError(
      label ? `${String(label)}: ${message()}` : message(),
      undefined,
      config.includeStack ? judge : stackStart,
    );
  }

  Assertion.addMethod("lookLike", function (example: unknown, more?: More) {
    const flag = (name: string): unknown => util.flag(this, name);
    judge(flag("object"), example, !flag("negate"), more, flag("ssfi"), flag("message"));
  });

  for (const [name, wanted] of [
    ["looksLike", true],
    ["notLooksLike", false],
  ] as const) {
    const method = (value: unknown, example: unknown, more?: More): void =>
      judge(value, example, wanted, more, method);
    Object.assign(assert, { [name]: method });
  }
}

export default lookLike;
