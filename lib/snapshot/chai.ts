import type { ChaiApi } from "../support/chai-api.js";
import { judgeShape, namedFile, type ShapeOptions } from "./judge.js";

declare global {
  namespace Chai {
    interface Assertion {
      /** Passes if the value has the shape in `__shapes__/<name>.json`, which the first run writes. */
      matchShape(name: string, options?: ShapeOptions): Assertion;
    }
  }
}

/**
 * The chai plugin. It adds `matchShape` to `expect` and `should`.
 *
 * @example
 * chai.use(matchShape);
 * expect(reply).to.matchShape("user");
 */
export function matchShape(chai: object): void {
  const { Assertion, AssertionError, util } = chai as ChaiApi;
  Assertion.addMethod("matchShape", function (name: string, options: ShapeOptions = {}) {
    if (util.flag(this, "negate")) throw new TypeError("matchShape cannot be used with not");
    const failure = judgeShape(
      util.flag(this, "object"),
      { file: namedFile(name, options.dir) },
      options,
    );
    if (!failure) return;
    const label = util.flag(this, "message");
    const message = label ? `${String(label)}: ${failure.message}` : failure.message;
    throw new AssertionError(message, undefined, util.flag(this, "ssfi"));
  });
}
