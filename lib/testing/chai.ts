import { verdictOn } from "./verdict.js";

declare global {
  namespace Chai {
    interface Assertion {
      /** Passes if the value looks like the example, and lists every issue if it does not. */
      lookLike(example: unknown, message?: string): Assertion;
    }
    interface Assert {
      /** Passes if the value looks like the example, and lists every issue if it does not. */
      looksLike(value: unknown, example: unknown, message?: string): void;
      /** Passes if the value does not look like the example. */
      notLooksLike(value: unknown, example: unknown, message?: string): void;
    }
  }
}

// As much of chai as the plugin uses, so that its types need no import.
interface ChaiApi {
  readonly Assertion: {
    addMethod(
      name: string,
      method: (this: object, example: unknown, message?: string) => void,
    ): void;
  };
  readonly AssertionError: new (
    message: string,
    properties: undefined,
    stackStart: unknown,
  ) => Error;
  readonly assert: object;
  readonly config: { readonly includeStack: boolean };
  readonly util: { flag(assertion: object, name: string): unknown };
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
    label: unknown,
    stackStart: unknown,
  ): void {
    const { pass, message } = verdictOn(value, example);
    if (pass === wanted) return;
    throw new AssertionError(
      label ? `${String(label)}: ${message}` : message,
      undefined,
      config.includeStack ? judge : stackStart,
    );
  }

  Assertion.addMethod("lookLike", function (example, message) {
    const flag = (name: string): unknown => util.flag(this, name);
    judge(flag("object"), example, !flag("negate"), message ?? flag("message"), flag("ssfi"));
  });

  for (const [name, wanted] of [
    ["looksLike", true],
    ["notLooksLike", false],
  ] as const) {
    const method = (value: unknown, example: unknown, message?: string): void =>
      judge(value, example, wanted, message, method);
    Object.assign(assert, { [name]: method });
  }
}

export default lookLike;
