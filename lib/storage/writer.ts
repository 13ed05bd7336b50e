// What to put in the place of a stored text, and whether to save that first.
import type { Dictionary } from "../core/objects.js";
import {
  losesDigits,
  readingOfText,
  type TextContract,
  textFor,
  type TextReading,
  type WriteFailure,
} from "./text.js";
import { carryUnknownKeys, unknownKeysIn } from "./unknown-keys.js";

/** A text, read for one write. */
export interface Found extends TextReading {
  readonly text: string | null;
  readonly unknown: ReadonlyMap<string, string>;
}

export interface Plan {
  readonly text: string;
  readonly savesOld: boolean;
  readonly kept: PropertyKey[][];
  /** The places of the unknown keys that this write adds or changes. */
  readonly written: readonly string[];
}

export function foundIn(contract: TextContract, text: string | null): Found {
  const reading = readingOfText(contract, text);
  return { ...reading, text, unknown: unknownKeysIn(contract.known, reading.value) };
}

/** `isDeleted` tells the unknown keys that are meant to go. The others are put back if `mayCarry`. */
export function planWrite(
  contract: TextContract,
  old: Found,
  value: unknown,
  mayCarry: boolean,
  isDeleted: (owner: Dictionary, key: string, place: string) => boolean,
): Plan | WriteFailure {
  const { known, raw } = contract;
  const text = textFor(contract, value, old.spellings);
  if (typeof text !== "string") return text;
  const written = [...unknownKeysIn(known, value)]
    .filter(([entry]) => !old.unknown.has(entry))
    .map(([, place]) => place);
  const isPartial = old.isPartial || (!raw && old.text !== null && losesDigits(old.text));
  const plan = { text, savesOld: isPartial, kept: [], written };
  if (old.unknown.size === 0 || old.text === null) return plan;

  const {
    value: whole,
    kept,
    loses,
  } = carryUnknownKeys(known, old.value, value, mayCarry, isDeleted);
  const fuller = kept.length > 0 ? textFor(contract, whole, old.spellings) : text;
  // The guard may refuse the keys beside the new value.
  return typeof fuller === "string"
    ? { ...plan, text: fuller, kept, savesOld: isPartial || loses }
    : { ...plan, savesOld: true };
}
