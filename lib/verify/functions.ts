import { isOverflow } from "../core/escape.js";
import { shapeAt } from "../core/example.js";
import { accepts, guardOf } from "../core/guard.js";
import { UNKNOWN } from "../core/kinds/leaves.js";
import { whereShape } from "../core/kinds/logic.js";
import { tupleShape } from "../core/kinds/tuple.js";
import type { Guard, Infer } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";
import { GuardError } from "./issues.js";
import { issuesOf } from "./near-miss.js";

/** Trailing arguments that take `undefined` may be left out. */
export type Arguments<Es, Tail extends unknown[] = []> = Es extends readonly [
  ...infer Head,
  infer Last,
]
  ? undefined extends Infer<Last>
    ? Arguments<Head, [Infer<Last>?, ...Tail]>
    : [...{ -readonly [I in keyof Head]: Infer<Head[I]> }, Infer<Last>, ...Tail]
  : Es extends readonly []
    ? Tail
    : unknown[];

/** The arguments as the wrapped function sees them: one that was left out is `undefined`. */
type Received<Es extends readonly unknown[]> = number extends Es["length"]
  ? unknown[]
  : { -readonly [I in keyof Es]: Infer<Es[I]> };

/**
 * Wraps a function so that its arguments are typed by the examples and checked at every call.
 * A bad call throws a `GuardError`; with `onFail`, the error goes there and the call goes on.
 *
 * @example
 * const repeat = guarded(["ab", 2], (text, times) => text.repeat(times));
 */
export function guarded<Es extends readonly [] | readonly unknown[], R, This = unknown>(
  examples: Es,
  fn: (this: This, ...args: Received<Es>) => R,
  options: { onFail?: ((error: GuardError) => void) | undefined } = {},
): (this: This, ...args: Arguments<Es>) => R {
  requireArgument(
    Array.isArray(examples),
    "guarded",
    "an array with an example for each argument",
    examples,
  );
  requireArgument(typeof fn === "function", "guarded", "a function", fn);
  const { onFail } = options;
  const items = Array.from(examples, (example, index) => shapeAt(example, [index], []));
  const shape = tupleShape(items);
  const label = fn.name ? `bad arguments to ${fn.name}` : "bad arguments";

  function checked(this: This, ...args: Arguments<Es>): R {
    // Arguments past the examples are let through, as `map` and event emitters pass some unasked.
    const given = items.map((_, index): unknown => (args as unknown[])[index]);
    if (!accepts(shape, given)) {
      const error = new GuardError(issuesOf(shape, given), label);
      if (!onFail) throw error;
      onFail(error);
    }
    return Reflect.apply(fn, this, args as unknown[]) as R;
  }
  return Object.defineProperties(checked, {
    name: { value: fn.name },
    length: { value: fn.length },
  });
}

/** For the value `false`, a predicate's `false` refuses it, but a parser's is just the parsed value. */
function isPredicate(fn: (value: unknown) => unknown): boolean {
  try {
    return typeof fn(Symbol()) === "boolean";
  } catch {
    return false;
  }
}

/** Runs an assertion as the test of a `where`: it gives `true`, `false`, or the message of the error. */
function runAssertion(assertion: (value: unknown) => unknown, value: unknown): unknown {
  try {
    const result = assertion(value);
    // A promise is returned for `where` to refuse, because its rejection would come too late.
    if (result !== value && (result as Partial<Promise<unknown>> | undefined)?.then) return result;
    if (result !== false) return true;
    return value === false && !isPredicate(assertion);
  } catch (error) {
    if (isOverflow(error)) throw error;
    const message =
      typeof error === "string"
        ? error
        : String((error as Partial<Error> | undefined)?.message ?? "");
    // Assertion libraries quote what they refuse.
    return typeof value === "string"
      ? message.replaceAll(`'${value}'`, "a string").replaceAll(`"${value}"`, "a string")
      : message;
  }
}

/**
 * Makes a guard of a function that throws, or returns `false`, on a bad value.
 * The error's message becomes the issue's.
 *
 * @example
 * const isPort = fromAssertion(assertPort); // Guard<Port>, if it `asserts value is Port`
 */
export function fromAssertion<T = unknown>(
  assertion: ((value: unknown) => asserts value is T) | ((value: unknown) => unknown),
): Guard<T> {
  const isSynchronous = typeof assertion === "function" && !(Symbol.toStringTag in assertion);
  requireArgument(isSynchronous, "fromAssertion", "a synchronous function", assertion);
  const refine = (value: unknown): unknown => runAssertion(assertion, value);
  return guardOf(
    whereShape(UNKNOWN, Object.defineProperty(refine, "name", { value: assertion.name })),
  );
}
