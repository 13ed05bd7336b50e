// Calls the global `fetch` for a checked fetch, without ever running in a circle.
import type { Fetch } from "./send.js";

/** Is put into `init` to see whether a call comes back. A symbol survives `{ ...init }`, and is never sent. */
const SENT_BY = Symbol();

/** After calls in so many ticks in a row without one answer, the global is taken to be in a circle. */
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
  let [ticks, isTickCounted, isCalling] = [0, false, false];

  function countTick(): void {
    if (isTickCounted) return;
    [ticks, isTickCounted] = [ticks + 1, true];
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
  function isEcho(init: RequestInit | undefined): boolean {
    return (
      isCalling ||
      isRunning(callGlobal) ||
      Object(init)[SENT_BY] === checked ||
      ticks > MAX_UNANSWERED_TICKS
    );
  }

  return async (input, init) => {
    const global = globalThis.fetch;
    if (global === original || leadsBack.has(global) || isRunning(global))
      return original(input, init);
    if (isEcho(init)) {
      leadsBack.add(global);
      return original(input, init);
    }

    countTick();
    const address = (input as Request).url ?? String(input);
    const since = unanswered.get(address) ?? ticks;
    unanswered.set(address, since);
    // Only a call that may be an echo of an earlier one is marked, since a mock sees the mark.
    const marked = since < ticks && isPlain(init) ? { ...init, [SENT_BY]: checked } : init;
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
function isRunning(candidate: Fetch): boolean {
  const ownName = Object.getOwnPropertyDescriptor(candidate, "name");
  if (!ownName?.configurable) return false;
  const value = "wrapperOfCheckedFetch";
  Object.defineProperty(candidate, "name", { value });
  const { stack = "" } = new Error();
  Object.defineProperty(candidate, "name", ownName);
  return stack.includes(value);
}
