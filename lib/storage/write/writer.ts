// `set`, `update` and `remove`: from the app's change to a new text in the slot.
import { once } from "../../core/once.js";
import { type Originals, treeCopyOf } from "../data.js";
import type { Copy, Reader } from "../reader.js";
import { firstWithRoom, type Slot } from "../slot.js";
import { lossyFrom, type TextContract, textFor, type TextReading } from "../text.js";
import { newOwnKeys } from "./own-keys.js";
import { type Plan, plansFor, type Request } from "./plan.js";
import type { WriteFailure, WriteResult } from "./result.js";

interface Writer {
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

  function write(value: unknown, updateCopy?: Copy): WriteResult {
    // Under `update` this is a second look, as the change itself may have written.
    const old = readOld();
    if ("ok" in old) return old;
    const request = requestFor(value, old, updateCopy);
    if ("ok" in request) return request;
    try {
      return firstWithRoom(plansFor(contract, request), (plan) => carryOut(plan, request));
    } catch (error) {
      return lossyFrom(error);
    }
  }

  function requestFor(value: unknown, old: TextReading, updateCopy?: Copy): Request | WriteFailure {
    // The app may build its value of what `update` or `get` gave it. A copy of an older text proves nothing.
    const [fromUpdate, fromGet] = [updateCopy, reader.lastGiven()].map((copy) =>
      copy?.of === old ? copy.originals : undefined,
    );
    const copies = once(() => new Map([...(fromUpdate ?? [])].map(([copy, part]) => [part, copy])));
    const copyOf = (part: unknown): object => (copies().get(part) ?? part) as object;
    const spellings = new Map([...old.spellings].map(([date, text]) => [copyOf(date), text]));
    const bare = textFor(contract, value, spellings);
    if ("ok" in bare) return bare;
    // What was written while `change` ran is in no value that it has seen.
    const isOvertaken = !!updateCopy && updateCopy.of !== old;
    return {
      old: { ...old, spellings, needsWholeCopy: old.needsWholeCopy || isOvertaken },
      value,
      bare,
      isUpdate: !!updateCopy,
      originalOf: (part) => fromUpdate?.get(part) ?? fromGet?.get(part),
      hasDropped: (thing) => ownKeys.has(thing) || !Object.hasOwn(copyOf(thing.owner), thing.key),
    };
  }

  function carryOut({ next, unsaved, kept, isTight }: Plan, request: Request): WriteResult {
    if (next.text !== request.old.text) {
      const result = slot.replace(next.text, unsaved);
      if (!result.ok) return result;
      reader.remember(next);
    }
    ownKeys.learn(request.old.hidden, request.bare.hidden);
    if (isTight) retryWithRoom(next.value, request.isUpdate);
    return kept.length > 0 ? { ok: true, kept } : { ok: true };
  }

  /** A tight write has freed room, so the usual one may fit now. If it does not, the tight text stays. */
  function retryWithRoom(value: unknown, isUpdate: boolean): void {
    if (isUpdate) update((same) => same);
    else write(value);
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
