import type { Infer } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";
import { isDraft } from "../support/copy.js";
import { preserve } from "./cell.js";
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
  requireArgument(typeof reducer === "function", "legalReducer", "a reducer", reducer);
  const rules = [ruleOf(example, options.transitions)];
  return (state, action) => {
    // The reducer may change the state in place, as it does to a draft of immer's.
    const before = options.transitions ? preserve(state) : () => state;
    const next = reducer(state, action);
    const result = next === undefined && isDraft(state) ? state : next;
    // Redux asks for the initial state with `undefined`, and that needs no transition.
    const error = violation(rules, result, state === undefined ? undefined : { value: before() });
    if (error) throw error;
    return next;
  };
}
