// Tells the app of a store's issues. With no `onIssue`, the console hears of failures only.
import type { Issue } from "../core/issue.js";
import { atPath } from "../core/paths.js";
import type { Reading } from "./read/reading.js";

export interface Reporter {
  /** Call this when a text has been read for the first time. */
  readonly ofReading: (reading: Reading) => void;
  readonly ofFailedWrite: (issues: readonly Issue[]) => void;
  /** Gives `onIssue` the issues of readings now. Otherwise it gets them in a microtask. */
  readonly flush: () => void;
}

export function newReporter(name: string, onIssue: ((issue: Issue) => void) | undefined): Reporter {
  const pending: Issue[] = [];
  const flush = (): void => pending.splice(0).forEach((issue) => onIssue?.(issue));
  const log = (text: string): void => console.error(`looks-like: ${name}: ${text}`);
  /** The labels of the failures that the console has heard of. */
  const logged = new Set<unknown>();

  return {
    ofReading({ issues, failures }) {
      if (onIssue && issues.length > 0) {
        // React calls `get` during render, when `onIssue` must not set state.
        pending.push(...issues);
        queueMicrotask(flush);
      }
      for (const { label, issue } of onIssue ? [] : failures) {
        if (!logged.has(label)) log(atPath(issue.path, issue.message));
        logged.add(label);
      }
    },
    ofFailedWrite(issues) {
      if (onIssue) issues.forEach((issue) => onIssue(issue));
      else log(`the write failed: ${atPath(issues[0].path, issues[0].message)}`);
    },
    flush,
  };
}
