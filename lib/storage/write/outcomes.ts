// Decides what a write does with each hidden value: put it back, let it be deleted, or save it in a backup.
import { type Dictionary, isPlain, read } from "../../core/objects.js";
import { firstDifference } from "../../support/copy.js";
import { groupBy } from "../../support/lists.js";
import { once } from "../../core/once.js";
import { isList, partsOf } from "../data.js";
import type { Hidden, UnknownKey } from "../hidden.js";
import { jsonOf } from "../identity.js";
import { deletionTestFor } from "./deletion.js";
import { type Change, type Heir, lineageOf } from "./lineage.js";

/**
 * Which hidden values a write puts back into the new text. `set` uses "nothing", and `update` uses "entries
 * and settings". If the storage is full, both may retry with "everything", so that less needs a backup.
 */
type PutsBack = "nothing" | "entries and settings" | "everything";

/** A hidden value to put back, and the object or list of the new value that receives it. */
export interface Return {
  readonly thing: Hidden;
  readonly heir: Heir;
}

/** The hidden values to put back and to back up. Any others were deleted, or are still in the new value. */
export interface Ends {
  readonly back: Return[];
  readonly toSave: Hidden[];
}

export interface WriteContext extends Change {
  /** Whether the app removed this unknown key on purpose. */
  readonly hasDropped: (thing: UnknownKey) => boolean;
}

/**
 * Returns a function from scope to outcomes, so that a retry with another scope reuses the matching of old
 * and new objects.
 */
export function endsOf(
  hidden: readonly Hidden[],
  write: WriteContext,
): (putsBack: PutsBack) => Ends {
  const lineage = once(() =>
    lineageOf(
      write,
      hidden.flatMap(({ owner }) => (owner ? [owner] : [])),
    ),
  );
  const deletionTest = once(() => deletionTestFor(write, lineage()));
  const wasDeleted = (thing: Hidden, owner: object): boolean => deletionTest()(thing, owner);

  return (putsBack) => {
    const ends: Ends = { back: [], toSave: [] };
    const carriers = once(() => carriersAmong(lineage().newcomers));
    for (const thing of hidden) {
      const { owner } = thing;
      const heirs = owner ? lineage().heirsOf(owner) : [];
      if (thing.kind === "unknown key") {
        const isStillThere =
          heirs.length > 0
            ? heirs.some(({ value }) => Object.hasOwn(value, thing.key))
            : carriers().take(thing);
        if (isStillThere || write.hasDropped(thing)) continue;
      }
      if (owner && heirs.length === 0 && wasDeleted(thing, owner)) continue;
      const homes = heirs.filter(({ value }) => mayGoBack(thing, value, putsBack));
      for (const heir of homes) ends.back.push({ thing, heir });
      if (homes.length === 0) ends.toSave.push(thing);
    }
    return ends;
  };
}

function mayGoBack(thing: Hidden, heir: object, putsBack: PutsBack): boolean {
  if (putsBack === "nothing") return false;
  const isEverything = putsBack === "everything";
  switch (thing.kind) {
    case "item":
      return (thing.isEntry || isEverything) && !hasKey(heir, thing.stored[0]);
    case "unknown key":
      return !thing.isInPlainItem || isEverything;
    case "repaired key":
      return isEverything && !firstDifference(read(thing.owner, thing.key), read(heir, thing.key));
    case "upgraded entry":
      return isEverything && !firstDifference(thing.owner, heir);
    case "remnant":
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
 * Finds unknown keys that were copied into unmatched objects, as `{ ...item, title }` does. `take` returns
 * true if such an object has the same key and value. Each copy counts for only one old key.
 */
function carriersAmong(newcomers: readonly object[]): { take: (thing: UnknownKey) => boolean } {
  const labelOf = (owner: Dictionary, key: string): unknown => jsonOf([key, owner[key]]);
  const labels = newcomers
    .filter(isPlain)
    .flatMap((owner) => Object.keys(owner).map((key) => labelOf(owner, key)));
  const left = groupBy(labels, (label) => label);
  return { take: ({ owner, key }) => left.get(labelOf(owner, key))?.pop() !== undefined };
}
