// Numbers the assertions of one test. One that is tried again, as under `expect.poll` or `waitFor`, keeps its number.

export interface CallNumbering {
  /** The number of this call among those for a snapshot of this name. `stack` starts below the matcher. */
  readonly numberOf: (name: string, stack: string) => number;
  /** Says that the latest call has thrown. If the same line of the test calls again, something is trying it again. */
  readonly noteFailure: () => void;
}

export function newCallNumbering(): CallNumbering {
  const counts = new Map<string, number>();
  /** The latest number for each chain of calls to the matcher. In a loop, one chain makes several assertions. */
  const latest = new Map<string, number>();
  /** For each line of the test whose latest call failed, the number of that call. */
  const failed = new Map<string, number>();
  let last = { line: "", number: 0 };
  return {
    numberOf(name, stack) {
      const frames = ownFramesIn(stack);
      const line = String([name, frames[0]]);
      const chain = String([name, frames]);
      const retried =
        failed.get(line) ?? (isLaterTryOfWaitFor(stack) ? latest.get(chain) : undefined);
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

/** The topmost frames in the user's own code, down to the next frame of a library. Lower ones differ from try to try. */
function ownFramesIn(stack: string): string[] {
  const isOwn = (frame: string): boolean => /:\d+/.test(frame) && !/node_modules|node:/.test(frame);
  // Which async frames there are depends on the timing.
  const frames = stack.split("\n").filter((frame) => !frame.includes("at async "));
  const start = frames.findIndex(isOwn);
  const end = frames.findIndex((frame, i) => i > start && !isOwn(frame));
  return start < 0 ? [] : frames.slice(start, end < 0 ? undefined : end);
}

/** In Vitest and in Testing Library, `checkCallback` makes each try. Only the first has `waitFor` itself below it. */
function isLaterTryOfWaitFor(stack: string): boolean {
  return /\bcheckCallback\b/.test(stack) && !/at (?:\w+\.)?waitFor\b/.test(stack);
}
