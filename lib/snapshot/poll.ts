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
 * Whether a poll is about to give up: a fifth of its timeout or less is left, or too little to be sure of another
 * attempt. With a 1000 ms timeout, that is from 800 ms on for a 50 ms interval, and from 500 ms on for a 400 ms
 * interval. Returns false if the runner sets none of the flags.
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
  // The poll started one run of its callback before we saw the first attempt. `longestGap - interval` estimates that
  // run.
  const elapsed = now - times.first + (longestGap - interval);
  return timeout - elapsed <= Math.max(timeout / 5, longestGap * 1.25);
}
