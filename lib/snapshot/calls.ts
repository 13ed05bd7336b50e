// Numbers the snapshot assertions in one test. A retried assertion, as under `expect.poll` or `waitFor`, keeps its
// number.

export interface CallNumbering {
  /**
   * Returns the call's number, from 1, among the test's calls with this snapshot name. `stack` is the stack trace from
   * the matcher's caller down.
   */
  readonly numberOf: (name: string, stack: string) => number;
  /** Records that the latest call failed. The next call from the same source line then counts as a retry. */
  readonly noteFailure: () => void;
}

export function newCallNumbering(): CallNumbering {
  const counts = new Map<string, number>();
  /** Maps each call stack to the number of its latest call. A retry by `waitFor` reuses that number. */
  const latest = new Map<string, number>();
  /** For each line of the test whose latest call failed, the number of that call. */
  const failed = new Map<string, number>();
  let last = { line: "", number: 0 };
  return {
    numberOf(name, stack) {
      const frames = userFramesIn(stack);
      const line = String([name, frames[0]]);
      const chain = String([name, frames]);
      const retried = failed.get(line) ?? (isWaitForRetry(stack) ? latest.get(chain) : undefined);
      const number = retried ?? (counts.get(name) ?? 0) + 1;
      if (retried === undefined) counts.set(name, number);
      latest.set(chain, number);
      failed.delete(line);
      last = { line, number };
      return number;
    },
    noteFailure: () => void failed.set(last.line, last.number),
  };
}

/** Returns the first block of consecutive stack frames in the user's code. Deeper frames differ between retries. */
function userFramesIn(stack: string): string[] {
  const isUserCode = (frame: string): boolean =>
    /:\d+/.test(frame) && !/node_modules|node:/.test(frame);
  // Drop async frames, because they vary with timing.
  const frames = stack.split("\n").filter((frame) => !frame.includes("at async "));
  const start = frames.findIndex(isUserCode);
  const end = frames.findIndex((frame, i) => i > start && !isUserCode(frame));
  return start < 0 ? [] : frames.slice(start, end < 0 ? undefined : end);
}

/**
 * Whether a stack belongs to a retry by the `waitFor` of Vitest or Testing Library. Every attempt has `checkCallback`
 * on its stack, but only the first attempt has `waitFor`.
 */
function isWaitForRetry(stack: string): boolean {
  return /\bcheckCallback\b/.test(stack) && !/at (?:\w+\.)?waitFor\b/.test(stack);
}
