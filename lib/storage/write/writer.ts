// `set`, `update` and `remove`: from the app's change to a new text in the slot.
import { once } from "../../support/memoize.js";
import { type Originals, treeCopyOf } from "../data.js";
import type { Copy, Reader } from "../reader.js";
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
    const originals: Originals = new Map();
    let current;
    try {
      current = treeCopyOf(old.value, originals);
    } catch (error) {
      return lossyFrom(error);
    }
    return write(change(current), { of: old, originals });
  }

  /** `handed` is the copy that `update` has given to the app's change. */
  function write(value: unknown, handed?: Copy): WriteResult {
    // Under `update` this is a second look, as the change itself may have written.
    const old = readOld();
    if ("ok" in old) return old;
    // The app may build its value of that copy, or of what `get` gave. A copy of an older text proves nothing.
    const [originals, given] = [handed, reader.lastGiven()].map((copy) =>
      copy?.of === old ? copy.originals : undefined,
    );
    const copies = once(
      () => new Map([...(originals ?? [])].map(([copy, original]) => [original, copy])),
    );
    const spellings = new Map(
      [...old.spellings].map(([date, text]) => [copies().get(date) ?? date, text]),
    );
    const own = textFor(contract, value, spellings);
    if ("ok" in own) return own;
    const request: Request = {
      old: { ...old, spellings },
      value,
      own,
      isUpdate: !!handed,
      originalOf: (part) => originals?.get(part) ?? given?.get(part),
      hasDropped: (thing) =>
        ownKeys.has(thing) || !Object.hasOwn(copies().get(thing.owner) ?? thing.owner, thing.key),
    };
    try {
      return firstWithRoom(plansFor(contract, request), (plan) => carryOut(plan, request));
    } catch (error) {
      return lossyFrom(error);
    }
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
