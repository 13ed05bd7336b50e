// Implements a store's `set`, `update` and `remove`.
import { once } from "../../core/once.js";
import { type Originals, treeCopyOf } from "../data.js";
import type { AppCopy, Reader } from "../reader.js";
import { firstWithRoom, type Slot } from "../slot.js";
import { lossyFrom, type TextContract, textFor, type TextReading } from "../text.js";
import { newOwnKeys } from "./own-keys.js";
import { type Plan, plansFor, type WriteRequest } from "./plan.js";
import type { WriteFailure, WriteResult } from "./result.js";

interface Writer {
  readonly set: (value: unknown) => WriteResult;
  readonly update: (change: (current: unknown) => unknown) => WriteResult;
  readonly remove: () => WriteResult;
}

export function newWriter(contract: TextContract, slot: Slot, reader: Reader): Writer {
  const ownKeys = newOwnKeys();

  /**
   * Reads the stored text before a write. Fails if the storage cannot be read, because falling back to the
   * initial value would overwrite data that is still there.
   */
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

  function write(value: unknown, updateCopy?: AppCopy): WriteResult {
    // `update` has read the text already, but its `change` callback may have written since.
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

  function requestFor(
    value: unknown,
    old: TextReading,
    updateCopy?: AppCopy,
  ): WriteRequest | WriteFailure {
    // `update` and `get` give the app copies, which the new value may reuse. A copy can be traced to its original
    // only if the stored text has not changed since it was made.
    const [fromUpdate, fromGet] = [updateCopy, reader.lastGiven()].map((copy) =>
      copy?.of === old ? copy.originals : undefined,
    );
    const copies = once(() => new Map([...(fromUpdate ?? [])].map(([copy, part]) => [part, copy])));
    const copyOf = (part: unknown): object => (copies().get(part) ?? part) as object;
    const dateTexts = new Map([...old.dateTexts].map(([date, text]) => [copyOf(date), text]));
    const withoutHidden = textFor(contract, value, dateTexts);
    if ("ok" in withoutHidden) return withoutHidden;
    // If the stored text changed while the `update` callback ran, the callback never saw the new text. Back up
    // that whole text.
    const isStale = !!updateCopy && updateCopy.of !== old;
    return {
      old: { ...old, dateTexts, needsWholeCopy: old.needsWholeCopy || isStale },
      value,
      withoutHidden,
      isUpdate: !!updateCopy,
      originalOf: (part) => fromUpdate?.get(part) ?? fromGet?.get(part),
      hasDropped: (hiddenValue) =>
        ownKeys.has(hiddenValue) || !Object.hasOwn(copyOf(hiddenValue.owner), hiddenValue.key),
    };
  }

  function carryOut({ next, unsaved, kept, isCompact }: Plan, request: WriteRequest): WriteResult {
    if (next.text !== request.old.text) {
      const result = slot.replace(next.text, unsaved);
      if (!result.ok) return result;
      reader.remember(next);
    }
    ownKeys.learn(request.old.hidden, request.withoutHidden.hidden);
    if (isCompact) retryWithRoom(next.value, request.isUpdate);
    return kept.length > 0 ? { ok: true, kept } : { ok: true };
  }

  /** Retries a normal write, now that a smaller fallback text has freed space. If this fails, that text stays. */
  function retryWithRoom(value: unknown, isUpdate: boolean): void {
    if (isUpdate) update((same) => same);
    else write(value);
  }

  /**
   * Deletes the stored text, even parts that the app could not read. If the whole text is `invalid`, the app saw
   * none of it, so it is backed up first.
   */
  function remove(): WriteResult {
    const old = readOld();
    if ("ok" in old) return old;
    const isUnseen = old.text !== null && old.status === "invalid";
    return slot.replace(null, isUnseen ? { text: old.text } : undefined);
  }

  return { set: (value) => write(value), update, remove };
}
