import { shapeOf } from "../core/example.js";
import { accepts } from "../core/guard.js";
import { copyOf, firstDifference } from "../support/copy.js";
import { newListeners } from "../support/listeners.js";
import { type Rule, violation } from "./rules.js";

/** A value that is always legal. Its functions need no `this`, so they can be passed around. */
export interface State<T> {
  readonly get: () => T;
  /** An illegal value or move throws a `GuardError` and changes nothing, unless there is a fallback. */
  readonly set: (value: T) => void;
  readonly update: (change: (current: T) => T) => void;
  /** Whether the value looks like the example. */
  readonly is: (example: unknown) => boolean;
  /** Hears every change. Gives a function that stops it. */
  readonly subscribe: (listener: (value: T, previous: T) => void) => () => void;
  /** Goes back to the initial value, whatever the transitions say. */
  readonly reset: () => void;
}

/** The key under which a state gives its rules to an intersection. */
export const RULES: unique symbol = /* @__PURE__ */ Symbol.for("looks-like.rules");

export interface Cell<T> {
  readonly state: State<T> & { readonly [RULES]: () => readonly Rule[] };
  /** Moves to a value that is known to be legal. */
  readonly move: (value: T) => void;
}

/** Gives `value` or, if it has been changed in place since this call, a copy of what it was. */
export function preserve<T>(value: T): () => T {
  const copy = copyOf(value);
  return () => (firstDifference(value, copy) ? copyOf(copy) : value);
}

/** What `stateOf` and `intersectStates` share. */
export function newCell<T>(
  rules: () => readonly Rule[],
  initial: T,
  fallback?: { readonly value: T },
): Cell<T> {
  const listeners = newListeners<[T, T]>();
  const safeValue = fallback && preserve(fallback.value);
  const start = preserve(initial);

  const legal = (next: T, from?: { value: T }): T => {
    const error = violation(rules(), next, from);
    if (!error) return next;
    if (!safeValue) throw error;
    return safeValue();
  };

  let current = legal(initial);

  const move = (next: T): void => {
    const previous = current;
    current = next;
    if (!Object.is(previous, next)) listeners.tell(next, previous);
  };

  const set = (next: T): void => move(legal(next, { value: current }));

  const update = (change: (current: T) => T): void => {
    // If `change` alters the value in place, that must not take effect before it is checked.
    const [given, original] = [current, preserve(current)];
    let next: T;
    try {
      next = change(given);
    } finally {
      if (current === given) current = original();
    }
    set(next);
  };

  return {
    move,
    state: {
      get: () => current,
      set,
      update,
      is: (example) => accepts(shapeOf(example), current),
      subscribe: listeners.add,
      reset: () => move(legal(start())),
      [RULES]: rules,
    },
  };
}
