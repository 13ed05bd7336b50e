import { descendsFrom } from "../core/brands.js";
import { shapeOf } from "../core/example.js";
import { guardOf } from "../core/guard.js";
import { whereShape } from "../core/kinds/logic.js";
import { rangeShape } from "../core/kinds/range.js";
import { patternShape } from "../core/kinds/strings.js";
import type { Sound } from "../core/sound.js";
import type { Guard, Infer } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";

/**
 * Accepts what looks like the example and then passes `test`. The test returns `true` to accept, and
 * `false` or a message to refuse.
 *
 * @example
 * where("1234", (pin) => pin.length === 4 || "a PIN has four digits"); // string
 */
export function where<E, T extends Infer<E>>(
  example: Sound<E>,
  test: (value: Infer<E>) => value is T,
): Guard<T>;
export function where<E>(
  example: Sound<E>,
  test: (value: Infer<E>) => boolean | string,
): Guard<Infer<E>>;
export function where(example: unknown, test: (value: never) => unknown): Guard<unknown> {
  requireArgument(
    typeof test === "function" && !(Symbol.toStringTag in test),
    "where",
    "a synchronous test",
    test,
  );
  return guardOf(whereShape(shapeOf(example), test as (value: unknown) => unknown));
}

/**
 * Accepts numbers from `min` to `max`, both included. With a `step`, counts in steps from `min`.
 *
 * @example
 * inRange(30, 70, { step: 10 }); // number: 30, 40, 50, 60 or 70
 */
export function inRange(
  min: number,
  max: number,
  options: { step?: number | undefined } = {},
): Guard<number> {
  const { step } = options;
  requireArgument(
    typeof min === "number" && !Number.isNaN(min),
    "inRange",
    "a number as its minimum",
    min,
  );
  requireArgument(
    typeof max === "number" && max >= min,
    "inRange",
    `a maximum of at least ${min}`,
    max,
  );
  requireArgument(
    step === undefined || (Number.isFinite(step) && step > 0),
    "inRange",
    "a step above 0",
    step,
  );
  return guardOf(rangeShape(min, max, step));
}

/**
 * Accepts strings that the regular expression matches. A `g` or `y` flag keeps no state.
 *
 * @example
 * matching(/^[A-Z]{3}$/); // string
 */
export function matching(regex: RegExp): Guard<string> {
  requireArgument(descendsFrom(regex, "RegExp"), "matching", "a regular expression", regex);
  return guardOf(patternShape(regex));
}
