// Reads a store's text, and caches the result until the text changes. The cache is needed because an upgrade
// or a default may generate random ids, which must still be the same when the app writes.
import { passes } from "../core/guard.js";
import type { ReadResult } from "./contract.js";
import type { Originals } from "./data.js";
import { newMemory } from "./read/memory.js";
import { initialReading, type Reading } from "./read/reading.js";
import type { Reporter } from "./report.js";
import { sharedWith } from "./share.js";
import type { Slot } from "./slot.js";
import { readText, type TextContract, type TextReading } from "./text.js";

/** Links a copy of the value that was handed to the app to the reading that it was copied from. */
export interface AppCopy {
  readonly of: Reading;
  readonly originals: Originals;
}

export interface Reader {
  /** Reads `text`, or returns the cached result. The value is private to the store: the app only gets copies. */
  readonly readingOf: (text: string | null) => TextReading;
  /** Returns the result for the app, which is the same object for as long as the text is unchanged. */
  readonly read: () => ReadResult<unknown>;
  /** Returns the origin of the value that `read` last returned. */
  readonly lastGiven: () => AppCopy | undefined;
  /** Reads a text that is not stored yet. */
  readonly readText: <Text extends string | null>(text: Text) => TextReading<Text>;
  /** Caches the reading of a text that the store has just written. */
  readonly remember: (reading: TextReading) => void;
}

export function newReader(contract: TextContract, slot: Slot, reporter: Reporter): Reader {
  const newRecall = newMemory();
  const readAnew: Reader["readText"] = (text) => readText(contract, text, newRecall());
  let latest: TextReading | undefined;
  let given: (AppCopy & { readonly result: ReadResult<unknown> }) | undefined;
  // A cached value can become invalid: the app may mutate it, or a `where` predicate may depend on the time.
  const isStillValid = ({ value }: ReadResult<unknown>): boolean => passes(contract.shape, value);

  function readingOf(text: string | null): TextReading {
    const isNew = latest?.text !== text;
    if (latest && !isNew && isStillValid(latest)) return latest;
    latest = readAnew(text);
    if (isNew) reporter.ofReading(latest);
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
    readText: readAnew,
  };
}
