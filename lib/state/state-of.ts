import type { Infer } from "../core/types.js";
import { requireShape } from "../verify/check.js";
import { newCell, type State } from "./cell.js";
import { ruleOf, type Transitions } from "./rules.js";

/** The options of `stateOf`. */
export interface StateOptions<T> {
  /** The only moves allowed. Without it, any legal value may follow any other. */
  readonly transitions?: Transitions | undefined;
  /** Where an illegal value or move leads, in place of an error. */
  readonly fallback?: T;
}

/**
 * Holds a value that always looks like the example.
 *
 * @example
 * const light = stateOf(oneOf(["red", "green"]), "red");
 * light.set("green");
 */
export function stateOf<E>(
  example: E,
  initial: NoInfer<Infer<E>>,
  options: StateOptions<NoInfer<Infer<E>>> = {},
): State<Infer<E>> {
  const rules = [ruleOf(example, options.transitions)];
  const fallback = "fallback" in options ? { value: options.fallback as Infer<E> } : undefined;
  if (fallback) requireShape(rules[0].shape, fallback.value, "illegal fallback");
  return newCell(() => rules, initial, fallback).state;
}
