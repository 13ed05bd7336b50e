// Whether `expect.poll` will try an assertion again. Vitest has no public way to ask, so this reads its flags.

/** The assertion of a poll, which is the same object in each try. */
export interface Polled {
  readonly __flags?: {
    /** Set by Vitest 3 and 4. */
    readonly _isLastPollAttempt?: boolean;
    /** Set from Vitest 4.1 on. Vitest 5 stops at the timeout, and flags no try as the last. */
    readonly "_poll.timeout"?: number;
    readonly "_poll.interval"?: number;
  };
}

interface Tries {
  readonly first: number;
  readonly latest: number;
  readonly longestGap: number;
}

const triesOf = /* @__PURE__ */ new WeakMap<Polled, Tries>();

/**
 * Whether less than a fifth of the timeout is left, or too little to be sure of another try. For a timeout of a second,
 * that holds from 800 ms on if the interval is 50 ms, and from 500 ms on if it is 400 ms. False, if the runner has none of the flags.
 */
export function isNearEndOfPoll(assertion: Polled | undefined): boolean {
  const flags = assertion?.__flags ?? {};
  const { "_poll.timeout": timeout, "_poll.interval": interval = 0 } = flags;
  if (flags._isLastPollAttempt) return true;
  if (!assertion || timeout === undefined) return false;
  // Fake timers leave this clock alone.
  const now = process.uptime() * 1000;
  const tries = triesOf.get(assertion) ?? { first: now, latest: now, longestGap: interval };
  const longestGap = Math.max(tries.longestGap, now - tries.latest);
  triesOf.set(assertion, { first: tries.first, latest: now, longestGap });
  // The poll's clock started before the first try came here, by as long as its callback takes.
  const elapsed = now - tries.first + (longestGap - interval);
  return timeout - elapsed <= Math.max(timeout / 5, longestGap * 1.25);
}
