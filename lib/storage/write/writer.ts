// Implements a store's `set` and `update`.
import { once } from "../../core/once.js";
import { type Originals, treeCopyOf } from "../data.js";
import type { AppCopy, Reader } from "../reader.js";
import type { Reporter } from "../report.js";
import { isFull, type Slot } from "../slot.js";
import { lossyFrom, type TextContract, textFor, type TextReading } from "../text.js";
import { type Plan, plannerFor } from "./plan.js";
import type { WriteFailure, WriteResult } from "./result.js";

interface Writer {
  readonly set: (value: unknown) => WriteResult;
  readonly update: (change: (current: unknown) => unknown) => WriteResult;
}

export function newWriter(
  contract: TextContract,
  slot: Slot,
  reader: Reader,
  reporter: Reporter,
): Writer {
  /**
   * Reads the stored text before a write. Fails if the storage cannot be read, because falling back to the
   * initial value would overwrite data that is still there.
   */
  function readOld(): TextReading | WriteFailure {
    const found = slot.lookUp();
    if (!found.ok) return found;
    const old = reader.readingOf(found.text);
    reporter.flush();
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

  function write(value: unknown, draft?: AppCopy): WriteResult {
    // `update` has read the text already, but its `change` callback may have written since.
    const found = readOld();
    if ("ok" in found) return found;
    // `update` and `get` give the app copies, which the new value may reuse. A copy can be traced to its original
    // only if the stored text has not changed since it was made.
    const [fromUpdate, fromGet] = [draft, reader.lastGiven()].map((copy) =>
      copy?.of === found ? copy.originals : undefined,
    );
    const copies = once(() => new Map([...(fromUpdate ?? [])].map(([copy, part]) => [part, copy])));
    const draftOf = (part: unknown): object => (copies().get(part) ?? part) as object;
    const old: TextReading = {
      ...found,
      dateTexts: new Map([...found.dateTexts].map(([date, text]) => [draftOf(date), text])),
      // The `change` callback never saw a text that was written while it ran.
      needsWholeCopy:
        found.needsWholeCopy || (!!draft && draft.of !== found && found.text !== null),
    };

    const plain = textFor(contract, value, old);
    if ("ok" in plain) return plain;
    if (value === null) return slot.clear(plain.text);
    try {
      const planOf = plannerFor(contract, {
        old,
        value,
        plain: plain as TextReading<string>,
        originalOf: (part) => fromUpdate?.get(part) ?? fromGet?.get(part),
        keepsKey: draft && ((owner, key) => Object.hasOwn(draftOf(owner), key)),
        readText: reader.readText,
      });
      const result = carryOut(planOf(false), old);
      // In a full storage the user must still be able to delete, even if today's form of the data is longer.
      const compact = isFull(result) && planOf(true);
      return compact && compact.next.text.length < (old.text?.length ?? 0)
        ? carryOut(compact, old)
        : result;
    } catch (error) {
      return lossyFrom(error);
    }
  }

  function carryOut({ next, backup, kept }: Plan, old: TextReading): WriteResult {
    if (next.text !== old.text) {
      const result = slot.replace(old.text, next.text, backup);
      if (!result.ok) return result;
      reader.remember(next);
    }
    return kept.length > 0 ? { ok: true, kept } : { ok: true };
  }

  return { set: (value) => write(value), update };
}
