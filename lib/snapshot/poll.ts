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
 * A try counts as the last once less than a fifth of the timeout is left, or too little for two more. With a try each
 * 50 ms for a second, the one at 750 ms does, and the one at 700 ms does not. False, if the runner has none of the flags.
 */
export function isLastTryOfPoll(assertion: Polled | undefined): boolean {
  const {
    _isLastPollAttempt,
    "_poll.timeout": timeout,
    "_poll.interval": interval = 0,
  } = assertion?.__flags ?? {};
  if (!assertion || timeout === undefined || _isLastPollAttempt) return !!_isLastPollAttempt;
  // Fake timers leave this clock alone.
  const now = process.uptime() * 1000;
  const {
    first = now,
    latest = now,
    ...earlier
  } = triesOf.get(assertion) ?? { longestGap: interval };
  const longestGap = Math.max(earlier.longestGap, now - latest);
  triesOf.set(assertion, { first, latest: now, longestGap });
  // The poll began about one gap before its first try came here.
  const left = timeout - (now - first) - longestGap;
  return left <= Math.max(timeout / 5, longestGap * 2);
}
