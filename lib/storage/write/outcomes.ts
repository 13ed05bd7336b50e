// Decides what a write does with each hidden value: put it back, let it be deleted, or save it in a backup.
import { type Dictionary, isPlain, read } from "../../core/objects.js";
import { firstDifference } from "../../support/copy.js";
import { groupBy } from "../../support/lists.js";
import { once } from "../../core/once.js";
import { isList, partsOf } from "../data.js";
import type { Hidden, UnknownKey } from "../hidden.js";
import { jsonOf } from "../identity.js";
import { deletionTestFor } from "./deletion.js";
import { type Change, type Successor, lineageOf } from "./lineage.js";

/**
 * How much of the stored data that the app never saw is put back into the new text. `set` uses "nothing".
 * `update` uses "entries and settings", where settings are keys outside list items. If the storage is full, both
 * may retry with "everything", so that less needs a backup.
 */
type PutBackScope = "nothing" | "entries and settings" | "everything";

/** A hidden value to put back, and the object or list of the new value that receives it. */
export interface PutBack {
  readonly hiddenValue: Hidden;
  readonly successor: Successor;
}

/** The hidden values to put back and to back up. Any others were deleted, or are still in the new value. */
export interface Outcomes {
  readonly toPutBack: PutBack[];
  readonly toSave: Hidden[];
}

export interface WriteContext extends Change {
  /** Whether the app removed this unknown key on purpose. */
  readonly hasDropped: (hiddenValue: UnknownKey) => boolean;
}

/**
 * Returns a function that decides, for a given scope, what to put back and what to back up. Old and new objects
 * are matched only once, however many scopes are tried.
 */
export function outcomesOf(
  hidden: readonly Hidden[],
  write: WriteContext,
): (scope: PutBackScope) => Outcomes {
  const lineage = once(() =>
    lineageOf(
      write,
      hidden.flatMap(({ owner }) => (owner ? [owner] : [])),
    ),
  );
  const deletionTest = once(() => deletionTestFor(write, lineage()));
  const wasDeleted = (hiddenValue: Hidden, owner: object): boolean =>
    deletionTest()(hiddenValue, owner);

  return (scope) => {
    const outcomes: Outcomes = { toPutBack: [], toSave: [] };
    const copiedKeys = once(() => copiedKeysIn(lineage().unmatched));
    for (const hiddenValue of hidden) {
      const { owner } = hiddenValue;
      const successors = owner ? lineage().successorsOf(owner) : [];
      if (hiddenValue.kind === "unknown key") {
        const isStillThere =
          successors.length > 0
            ? successors.some(({ value }) => Object.hasOwn(value, hiddenValue.key))
            : copiedKeys().take(hiddenValue);
        if (isStillThere || write.hasDropped(hiddenValue)) continue;
      }
      if (owner && successors.length === 0 && wasDeleted(hiddenValue, owner)) continue;
      const targets = successors.filter(({ value }) => mayPutBack(hiddenValue, value, scope));
      for (const successor of targets) outcomes.toPutBack.push({ hiddenValue, successor });
      if (targets.length === 0) outcomes.toSave.push(hiddenValue);
    }
    return outcomes;
  };
}

function mayPutBack(hiddenValue: Hidden, successor: object, scope: PutBackScope): boolean {
  if (scope === "nothing") return false;
  const isEverything = scope === "everything";
  switch (hiddenValue.kind) {
    case "item":
      return (hiddenValue.isEntry || isEverything) && !hasKey(successor, hiddenValue.stored[0]);
    case "unknown key":
      return !hiddenValue.isInPlainItem || isEverything;
    case "repaired key":
      return (
        isEverything &&
        !firstDifference(read(hiddenValue.owner, hiddenValue.key), read(successor, hiddenValue.key))
      );
    case "upgraded entry":
      return isEverything && !firstDifference(hiddenValue.owner, successor);
    case "leftover":
      return false;
  }
}

/** Whether a record or a Map has an item under a key. */
function hasKey(container: object, key: unknown): boolean {
  if (isPlain(container)) return Object.hasOwn(container, key as string);
  if (isList(container)) return false;
  if (typeof key !== "object") return (container as Map<unknown, unknown>).has(key);
  return partsOf(container).some(([own]) => jsonOf(own) === jsonOf(key));
}

/**
 * Detects unknown keys that the app copied into a new object, as `{ ...item, title }` does. `take` returns true
 * if an `unmatched` object has the same key and value. It then uses that copy up, so each counts only once.
 */
function copiedKeysIn(unmatched: readonly object[]): {
  take: (hiddenValue: UnknownKey) => boolean;
} {
  const labelOf = (owner: Dictionary, key: string): unknown => jsonOf([key, owner[key]]);
  const labels = unmatched
    .filter(isPlain)
    .flatMap((owner) => Object.keys(owner).map((key) => labelOf(owner, key)));
  const left = groupBy(labels, (label) => label);
  return { take: ({ owner, key }) => left.get(labelOf(owner, key))?.pop() !== undefined };
}
