// Whether `expect.poll` will try an assertion again. Vitest has no public way to ask, so this reads its flags.

/** Vitest's assertion object under `expect.poll`. Every attempt gets the same object. */
export interface PollAssertion {
  readonly __flags?: {
    /** Set by Vitest 3 and 4. */
    readonly _isLastPollAttempt?: boolean;
    /** Set from Vitest 4.1 on. Needed because Vitest 5 stops at the timeout without flagging an attempt as the last. */
    readonly "_poll.timeout"?: number;
    readonly "_poll.interval"?: number;
  };
}

interface AttemptTimes {
  readonly first: number;
  readonly latest: number;
  readonly longestGap: number;
}

const attemptTimes = /* @__PURE__ */ new WeakMap<PollAssertion, AttemptTimes>();

/**
 * Whether a poll is about to give up. That is so in the last fifth of its timeout, or when another attempt may not fit.
 * A 1000 ms poll is near its end after 800 ms if the interval is 50 ms, and after 500 ms if the interval is 400 ms.
 * Returns false if the runner sets none of the flags.
 */
export function isNearEndOfPoll(assertion: PollAssertion | undefined): boolean {
  const flags = assertion?.__flags ?? {};
  const { "_poll.timeout": timeout, "_poll.interval": interval = 0 } = flags;
  if (flags._isLastPollAttempt) return true;
  if (!assertion || timeout === undefined) return false;
  // `process.uptime` is not affected by fake timers.
  const now = process.uptime() * 1000;
  const times = attemptTimes.get(assertion) ?? { first: now, latest: now, longestGap: interval };
  const longestGap = Math.max(times.longestGap, now - times.latest);
  attemptTimes.set(assertion, { first: times.first, latest: now, longestGap });
  // The poll's callback had already run once before `times.first`, so add the duration of one run. A gap between
  // attempts is one run plus the interval, so a run takes about `longestGap - interval`.
  const elapsed = now - times.first + (longestGap - interval);
  return timeout - elapsed <= Math.max(timeout / 5, longestGap * 1.25);
}
