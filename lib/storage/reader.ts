// Reads the text under a store's key, once for each text. An upgrade or a default may make random ids,
// which must still be the same when the app comes to write.
import { passes } from "../core/guard.js";
import type { Issue } from "../core/issue.js";
import type { ReadResult } from "./contract.js";
import type { Originals } from "./data.js";
import { initialReading, type Reading } from "./read/reading.js";
import { sharedWith } from "./share.js";
import type { Slot } from "./slot.js";
import { readText, type TextContract, type TextReading } from "./text.js";

/** A copy of a reading's value that was handed to the app. */
export interface Copy {
  readonly of: Reading;
  readonly originals: Originals;
}

export interface Reader {
  /** The store's own reading of a text. No part of its value is ever handed to the app. */
  readonly readingOf: (text: string | null) => TextReading;
  /** What the app gets: the same object, for as long as the text is unchanged. */
  readonly read: () => ReadResult<unknown>;
  /** The value that the app last got. */
  readonly lastGiven: () => Copy | undefined;
  /** Takes the reading of a text that the store has just written. */
  readonly remember: (reading: TextReading) => void;
  /** Reports the issues of the texts read so far, which otherwise wait for a microtask. */
  readonly flushIssues: () => void;
}

export function newReader(
  contract: TextContract,
  slot: Slot,
  report: (issues: readonly Issue[]) => void,
): Reader {
  let latest: TextReading | undefined;
  let given: (Copy & { readonly result: ReadResult<unknown> }) | undefined;
  const unreported: Issue[] = [];
  const flushIssues = (): void => report(unreported.splice(0));
  // The app may have changed its value in place, and a `where` may depend on the time.
  const isStillValid = ({ value }: ReadResult<unknown>): boolean => passes(contract.shape, value);

  function readingOf(text: string | null): TextReading {
    const isNew = latest?.text !== text;
    if (latest && !isNew && isStillValid(latest)) return latest;
    latest = readText(contract, text);
    if (isNew && latest.issues.length > 0) {
      // React reads while it renders, when a listener must not set any state.
      unreported.push(...latest.issues);
      queueMicrotask(flushIssues);
    }
    return latest;
  }

  function read(): ReadResult<unknown> {
    const found = slot.lookUp();
    const isUnchanged = found.ok
      ? given?.of === latest && latest?.text === found.text
      : given?.of.status === "unavailable";
    if (given && isUnchanged && isStillValid(given.result)) return given.result;
    const reading = found.ok
      ? readingOf(found.text)
      : initialReading(contract, "unavailable", found.issues);
    const { status, issues } = reading;
    const originals: Originals = new Map();
    const value = sharedWith(given?.result.value, reading.value, originals);
    given = { of: reading, originals, result: { status, value, issues } };
    return given.result;
  }

  return {
    readingOf,
    read,
    lastGiven: () => given,
    remember: (reading) => void (latest = reading),
    flushIssues,
  };
}
