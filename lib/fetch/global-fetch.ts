// Calls the global `fetch` for a checked fetch, and never loops.
import type { Fetch } from "./send.js";

/** Is put into `init` to see whether a call comes back. A symbol survives `{ ...init }`, and is never sent. */
const SENT_BY = Symbol();

/** If the global is called in this many turns of the microtask queue and answers no call, that is taken for a loop. */
const MAX_UNANSWERED_TICKS = 100;

/**
 * The global `fetch` is looked up at each call, so that a mock which is installed later is used. But the
 * global may also be the checked fetch itself, or a wrapper around it. Then the call goes to the original:
 * the `fetch` that was the global when the checked one was made.
 */
export function globalFetchFor(checked: Fetch): Fetch {
  const original = globalThis.fetch;
  /** The functions that are known to lead back to the checked fetch. */
  const leadsBack = new WeakSet([checked]);
  /** The addresses that have gone to the global since its last answer, each with the tick of its first call. */
  const unanswered = new Map<string, number>();
  let ticks = 0;
  let isTickCounted = false;
  let isCalling = false;

  function countTick(): void {
    if (isTickCounted) return;
    ticks++;
    isTickCounted = true;
    void Promise.resolve().then(() => (isTickCounted = false));
  }

  async function callGlobal(...args: Parameters<Fetch>): Promise<Response> {
    let answer;
    isCalling = true;
    try {
      answer = globalThis.fetch(...args);
    } finally {
      isCalling = false;
    }
    // The `await` keeps this function in the stack traces of what the global does next.
    return await answer;
  }

  /** Whether this call is one that we gave to the global ourselves. */
  function isOurOwnCall(init: RequestInit | undefined): boolean {
    return (
      isCalling ||
      isOnCallStack(callGlobal) ||
      Object(init)[SENT_BY] === checked ||
      ticks > MAX_UNANSWERED_TICKS
    );
  }

  return async (input, init) => {
    const global = globalThis.fetch;
    if (global === original || leadsBack.has(global) || isOnCallStack(global))
      return original(input, init);
    if (isOurOwnCall(init)) {
      leadsBack.add(global);
      return original(input, init);
    }

    countTick();
    const address = (input as Request).url ?? String(input);
    const firstTick = unanswered.get(address) ?? ticks;
    unanswered.set(address, firstTick);
    // A mock sees the mark. So it goes only on a call to an address that is unanswered from an earlier tick.
    const marked = firstTick < ticks && isPlain(init) ? { ...init, [SENT_BY]: checked } : init;
    try {
      return await callGlobal(input, marked);
    } finally {
      unanswered.clear();
      ticks = 0;
    }
  };
}

function isPlain(init: RequestInit | undefined): boolean {
  return !init || Object.getPrototypeOf(init) === Object.prototype;
}

/**
 * Whether we were called from inside this function, also across an `await`. A stack trace has only names,
 * so the function gets a name of ours for a moment. Engines other than V8 may ignore that, and answer no.
 */
function isOnCallStack(candidate: Fetch): boolean {
  const ownName = Object.getOwnPropertyDescriptor(candidate, "name");
  if (!ownName?.configurable) return false;
  const value = "wrapperOfCheckedFetch";
  Object.defineProperty(candidate, "name", { value });
  const { stack = "" } = new Error();
  Object.defineProperty(candidate, "name", ownName);
  return stack.includes(value);
}
