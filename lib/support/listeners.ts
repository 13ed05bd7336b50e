import { requireArgument } from "./arguments.js";

export interface Listeners<Args extends unknown[]> {
  /** Gives a function that removes the listener again. */
  readonly add: (listener: (...args: Args) => void) => () => void;
  /**
   * Tells every listener, even if one throws; the first error is thrown afterwards. A call from
   * inside a listener is queued, so all listeners hear the events in the same order.
   */
  readonly tell: (...args: Args) => void;
  readonly isEmpty: () => boolean;
}

export function newListeners<Args extends unknown[]>(): Listeners<Args> {
  const entries = new Set<{ readonly listener: (...args: Args) => void }>();
  const queue: Args[] = [];
  return {
    add(listener) {
      requireArgument(typeof listener === "function", "subscribe", "a function", listener);
      const entry = { listener };
      entries.add(entry);
      return () => void entries.delete(entry);
    },
    tell(...args) {
      if (queue.push(args) > 1) return;
      const errors: unknown[] = [];
      for (const event of queue) {
        for (const entry of [...entries]) {
          try {
            if (entries.has(entry)) entry.listener(...event);
          } catch (error) {
            errors.push(error);
          }
        }
      }
      queue.length = 0;
      if (errors.length > 0) throw errors[0];
    },
    isEmpty: () => entries.size === 0,
  };
}
