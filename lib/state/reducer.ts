import { demand } from "../core/demand.js";
import type { Infer } from "../core/types.js";
import { ruleOf, type Transitions, violation } from "./rules.js";

/**
 * Wraps a Redux reducer so that it throws a `GuardError` rather than return an illegal state. The
 * store then keeps the state that it had.
 *
 * @example
 * const store = createStore(legalReducer({ count: inRange(0, 10) }, counter));
 */
export function legalReducer<E, Action, S extends Infer<E> = Infer<E>>(
  example: E,
  reducer: (state: S | undefined, action: Action) => NoInfer<S>,
  options: { readonly transitions?: Transitions | undefined } = {},
): (state: S | undefined, action: Action) => S {
  demand(typeof reducer === "function", "legalReducer", "a reducer", reducer);
  const rules = [ruleOf(example, options.transitions)];
  return (state, action) => {
    const next = reducer(state, action);
    // Redux asks for the initial state with `undefined`, which is no move.
    const error = violation(rules, next, state === undefined ? undefined : { value: state });
    if (error) throw error;
    return next;
  };
}
