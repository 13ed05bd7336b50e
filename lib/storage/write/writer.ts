// `set`, `update` and `remove`: from the app's change to a new text in the slot.
import { firstDifference } from "../../support/copy.js";
import { treeCopyOf } from "../data.js";
import type { UnknownKey } from "../hidden.js";
import type { Reader } from "../reader.js";
import { originalsOf } from "../share.js";
import { firstWithRoom, type Slot } from "../slot.js";
import { lossyFrom, type TextContract, textFor, type TextReading } from "../text.js";
import { newOwnKeys } from "./own-keys.js";
import { type Plan, plansFor, type Request } from "./plan.js";
import type { WriteFailure, WriteResult } from "./result.js";

export interface Writer {
  readonly set: (value: unknown) => WriteResult;
  readonly update: (change: (current: unknown) => unknown) => WriteResult;
  readonly remove: () => WriteResult;
}

/** For each part of the old value, the copy of it that `update` handed to the app. */
type Copies = ReadonlyMap<unknown, unknown>;

export function newWriter(contract: TextContract, slot: Slot, reader: Reader): Writer {
  const ownKeys = newOwnKeys();

  /** A write must not go on from the initial value, over data that is only out of reach. */
  function readOld(): TextReading | WriteFailure {
    const found = slot.lookUp();
    if (!found.ok) return found;
    const old = reader.readingOf(found.text);
    reader.flushIssues();
    return old;
  }

  function update(change: (current: unknown) => unknown): WriteResult {
    const old = readOld();
    if ("ok" in old) return old;
    const copies = new Map<unknown, unknown>();
    let current;
    try {
      current = treeCopyOf(old.value, copies);
    } catch (error) {
      return lossyFrom(error);
    }
    return write(change(current), copies);
  }

  function write(value: unknown, copies?: Copies): WriteResult {
    // Under `update` this is a second look, as the change itself may have written.
    const old = readOld();
    if ("ok" in old) return old;
    const spellings = new Map(
      [...old.spellings].map(([date, text]) => [copies?.get(date) ?? date, text]),
    );
    const own = textFor(contract, value, spellings);
    if ("ok" in own) return own;
    const hasDropped = (thing: UnknownKey): boolean =>
      ownKeys.has(thing) || !Object.hasOwn(copies?.get(thing.owner) ?? thing.owner, thing.key);
    try {
      const originals = old.hidden.length > 0 ? originalsIn(old, copies) : new Map();
      const isUpdate = !!copies;
      const request = { old: { ...old, spellings }, value, own, isUpdate, originals, hasDropped };
      return firstWithRoom(plansFor(contract, request), (plan) => carryOut(plan, request));
    } catch (error) {
      return lossyFrom(error);
    }
  }

  /** The app may build its new value of what `update` handed it, or of what `get` did. */
  function originalsIn(old: TextReading, copies: Copies | undefined): Map<unknown, unknown> {
    const given = reader.givenFor(old);
    const originals = firstDifference(given, old.value) ? new Map() : originalsOf(given, old.value);
    copies?.forEach((copy, original) => originals.set(copy, original));
    return originals;
  }

  function carryOut(
    { next, unsaved, kept, isTight }: Plan,
    { old, own, isUpdate }: Request,
  ): WriteResult {
    if (next.text !== old.text) {
      const result = slot.replace(next.text, unsaved);
      if (!result.ok) return result;
      reader.remember(next);
    }
    ownKeys.learn(old.hidden, own.hidden);
    // The room that it has freed may do for the usual plan. If not, the tight text stays.
    if (isTight && isUpdate) update((same) => same);
    else if (isTight) write(next.value);
    return kept.length > 0 ? { ok: true, kept } : { ok: true };
  }

  /** All that is hidden goes with the value, unless the app has seen nothing of the text. */
  function remove(): WriteResult {
    const old = readOld();
    if ("ok" in old) return old;
    const isUnseen = old.text !== null && old.status === "invalid";
    return slot.replace(null, isUnseen ? { text: old.text } : undefined);
  }

  return { set: (value) => write(value), update, remove };
}
