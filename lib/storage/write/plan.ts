// What to put in the place of a stored text, and what to save first.
import type { Dictionary } from "../../core/objects.js";
import { encode } from "../codec.js";
import {
  losesDigits,
  type TextContract,
  textFor,
  type TextReading,
  type WriteFailure,
} from "../text.js";
import { carryUnknownKeys, unknownKeysIn } from "../unknown-keys.js";

/** A text, and all that a write needs to know of it. */
export interface Found extends TextReading {
  /** `undefined` while the storage is unavailable. */
  readonly text: string | null | undefined;
  /** Its unknown keys, if this store wrote it. */
  readonly unknown?: ReadonlyMap<string, string> | undefined;
}

export interface Plan {
  readonly text: string;
  /** What reading the new text gives, if that is known. */
  readonly found: Found | undefined;
  /** What is to be saved first: the old text or, where there is no room for that, the items that were not read. */
  readonly saves: readonly string[];
  readonly kept: PropertyKey[][];
  /** The places of the unknown keys that this write adds or changes. */
  readonly written: readonly string[];
}

/** `isDeleted` tells the unknown keys that are meant to go. The others are put back by an update. */
export function planWrite(
  contract: TextContract,
  old: Found,
  value: unknown,
  isUpdate: boolean,
  isDeleted: (owner: Dictionary, key: string, place: string) => boolean,
): Plan | WriteFailure {
  const { known, raw } = contract;
  const own = textFor(contract, value, old.spellings);
  if ("ok" in own) return own;
  const before = old.unknown ?? unknownKeysIn(known, old.value);
  const unknown = unknownKeysIn(known, value);
  const written = [...unknown].filter(([entry]) => !before.has(entry)).map(([, place]) => place);
  let found: Found & { text: string } = { ...own, unknown };
  let kept: PropertyKey[][] = [];
  let loses = !raw && !!old.text && old.status !== "invalid" && losesDigits(old.text);

  if (before.size && old.text) {
    const carried = carryUnknownKeys(contract, old.value, value, isUpdate, isDeleted);
    const fuller =
      carried.kept.length > 0 ? textFor(contract, carried.value, old.spellings) : found;
    // The guard may refuse the keys beside the new value.
    if (!("ok" in fuller)) [found, kept] = [fuller, carried.kept];
    loses ||= carried.loses || "ok" in fuller;
  }
  const { entries, lost, lostItems } = old;
  const whole = entries?.putBack(found.text, isUpdate);
  const { text } = whole ?? found;
  loses ||= !!whole?.loses;
  return {
    text,
    found: text === found.text ? found : undefined,
    saves:
      old.text != null && (loses || lost > 0)
        ? [old.text, ...(!loses && lostItems ? [encode(lostItems) as string] : [])]
        : [],
    kept,
    written,
  };
}
