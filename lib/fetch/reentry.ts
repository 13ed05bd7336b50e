// With no `fetch` option, a checked fetch calls the global one. If that leads back to it, the call is refused.
// A loop shows in three ways: it is entered again at once, its mark comes back in `init`, or very many calls go unanswered.
import type { Fetch } from "./send.js";

/** Is put into `init` to see whether a call comes back. A symbol survives `{ ...init }`, and is never sent. */
const SENT_BY = Symbol();

/** A wrapper that waits and makes a new `Request` drops the mark. It shows by this many turns with no answer. */
const MAX_TURNS = 500;

/** The global `fetch`, looked up at each call, so that a mock which is installed later is used. */
export function globalFetchFor(checked: Fetch): Fetch {
  const original = globalThis.fetch;
  /** The turns of the microtask queue that have called the global since its last answer. */
  let turns = 0;
  let isTurnCounted = false;
  const firstTurnByAddress = new Map<string, number>();
  let isCalling = false;
  let openCalls = 0;
  /** Holds until every open call has ended, so that a wrapper which retries starts no new loop. */
  let isLooping = false;

  function callNow(current: Fetch, ...args: Parameters<Fetch>): Promise<Response> {
    isCalling = true;
    try {
      return current(...args);
    } finally {
      isCalling = false;
    }
  }

  function countTurn(): void {
    if (isTurnCounted) return;
    turns++;
    isTurnCounted = true;
    void Promise.resolve().then(() => (isTurnCounted = false));
  }

  /** A mock sees the mark. So it goes only on a call to an address that is still open from an earlier turn. */
  function marked(...[input, init]: Parameters<Fetch>): RequestInit | undefined {
    const address = (input as Request).url ?? String(input);
    const firstTurn = firstTurnByAddress.get(address) ?? turns;
    firstTurnByAddress.set(address, firstTurn);
    const canSpread = !init || Object.getPrototypeOf(init) === Object.prototype;
    return firstTurn < turns && canSpread ? ({ ...init, [SENT_BY]: checked } as RequestInit) : init;
  }

  return async (input, init) => {
    const current = globalThis.fetch;
    if (current === original) return current(input, init);
    isLooping ||= isCalling || Object(init)[SENT_BY] === checked || turns >= MAX_TURNS;
    if (isLooping || current === checked)
      throw new TypeError(
        "checkedFetch would call itself through the global fetch: write checkedFetch(routes, { fetch })",
      );
    countTurn();
    openCalls++;
    try {
      return await callNow(current, input, marked(input, init));
    } finally {
      turns = 0;
      firstTurnByAddress.clear();
      if (--openCalls === 0) isLooping = false;
    }
  };
}
