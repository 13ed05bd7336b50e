// With no `fetch` option, a checked fetch calls the global one. If that leads back to it, the call is refused.
import type { Fetch } from "./send.js";

/** Is put into `init` to see whether a call comes back. A symbol survives `{ ...init }`, and is never sent. */
const SENT_BY = Symbol();

/** A wrapper that waits and makes a new `Request` drops the mark. It shows by this many calls in a row with no answer. */
const MAX_UNANSWERED = 500;

/** The global `fetch`, looked up at each call, so that a mock which is installed later is used. */
export function globalFetchFor(checked: Fetch): Fetch {
  const original = globalThis.fetch;
  const leadsBack = new WeakSet([checked]);
  /** The turns of the microtask queue that have called the global since its last answer. */
  let unanswered = 0;
  /** The addresses of those calls, each with the turn of its first. */
  const open = new Map<string, number>();
  let isTurnCounted = false;
  let isCalling = false;

  function callNow(global: Fetch, ...args: Parameters<Fetch>): Promise<Response> {
    isCalling = true;
    try {
      return global(...args);
    } finally {
      isCalling = false;
    }
  }

  return async (input, init) => {
    const global = globalThis.fetch;
    if (global === original) return global(input, init);
    if (isCalling || Object(init)[SENT_BY] === checked || unanswered >= MAX_UNANSWERED)
      leadsBack.add(global);
    if (leadsBack.has(global))
      throw new TypeError(
        "checkedFetch would call itself through the global fetch: write checkedFetch(routes, { fetch })",
      );

    if (!isTurnCounted) {
      unanswered++;
      isTurnCounted = true;
      void Promise.resolve().then(() => (isTurnCounted = false));
    }
    const address = (input as Request).url ?? String(input);
    const firstTurn = open.get(address) ?? unanswered;
    open.set(address, firstTurn);
    // A mock sees the mark. So it goes only on a call to an address that is still open from an earlier turn.
    const marked = firstTurn < unanswered && isPlain(init) ? { ...init, [SENT_BY]: checked } : init;
    try {
      return await callNow(global, input, marked);
    } finally {
      unanswered = 0;
      open.clear();
    }
  };
}

function isPlain(init: RequestInit | undefined): boolean {
  return !init || Object.getPrototypeOf(init) === Object.prototype;
}
