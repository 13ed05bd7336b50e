import { shapeOf } from "../core/example.js";
import { accepts } from "../core/guard.js";
import { preview } from "../core/preview.js";
import type { Infer } from "../core/types.js";

/** The part of `Value` that is a `T`. */
type Narrow<Value, T> = [Extract<Value, T>] extends [never]
  ? T extends Value
    ? T
    : Value & T
  : Extract<Value, T>;

/** What `exhaustive` is while cases are left: not a function, so that calling it does not compile. */
interface CasesLeft<Left> {
  readonly casesLeft: Left;
}

/** A match in progress. `Left` is what no case has taken yet. */
export interface Match<Left, Result = never> {
  /** Adds a case. The first whose example matches has its handler called. */
  readonly when: <E, R>(
    example: E,
    handler: (value: Narrow<Left, Infer<E>>) => R,
  ) => Match<Remaining<Left, Infer<E>>, Result | R>;
  /** Ends the match, with a handler for everything else. */
  readonly otherwise: <R>(handler: (value: Left) => R) => Result | R;
  /** Ends the match. Fails to compile while a case is left, and throws if none matched. */
  readonly exhaustive: [Left] extends [never] ? () => Result : CasesLeft<Left>;
}

/** A guard that narrows nothing, like `not(x)`, takes no case away. */
type Remaining<Left, T> = unknown extends T ? Left : Exclude<Left, T>;

/**
 * Chooses a handler by what a value looks like, and narrows the value for it.
 *
 * @example
 * match(reply).when({ error: "" }, (r) => r.error).otherwise(() => "fine");
 */
export function match<Value>(value: Value): Match<Value> {
  return step(value, undefined) as unknown as Match<Value>;
}

type Handler = (value: unknown) => unknown;

/** The chosen handler runs only at the end, so a bad example in a later case throws before any effect. */
function step(value: unknown, chosen: Handler | undefined): Record<keyof Match<unknown>, unknown> {
  return {
    when(example: unknown, handler: Handler) {
      const shape = shapeOf(example);
      return step(value, chosen ?? (accepts(shape, value) ? handler : undefined));
    },
    otherwise: (handler: Handler) => (chosen ?? handler)(value),
    exhaustive() {
      if (!chosen) throw new TypeError(`match: no case takes ${preview(value)}`);
      return chosen(value);
    },
  };
}
