// The one place that decides what a write does with each hidden thing.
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
 * How much a write puts back. `set` puts back nothing, and `update` what belongs to entries and
 * settings. Where the storage is full, either leaves all that it has not changed as it is stored.
 */
type PutsBack = "nothing" | "entries and settings" | "everything";

/** A hidden thing that goes back, and where to. */
export interface Return {
  readonly thing: Hidden;
  readonly heir: Heir;
}

/** The things that are in neither list are gone with their owner, or are still in the new value. */
export interface Ends {
  readonly back: Return[];
  readonly toSave: Hidden[];
}

export interface WriteContext extends Change {
  /** Whether the app has meant an unknown key to go. */
  readonly hasDropped: (thing: UnknownKey) => boolean;
}

/** Gives a function, as a write that finds no room asks again. */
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
 * `{ ...item, title }` takes an unknown key along, even where nothing proves which item it is. Each new
 * object that holds a key with the same value accounts for one old one.
 */
function carriersAmong(newcomers: readonly object[]): { take: (thing: UnknownKey) => boolean } {
  const labelOf = (owner: Dictionary, key: string): unknown => jsonOf([key, owner[key]]);
  const labels = newcomers
    .filter(isPlain)
    .flatMap((owner) => Object.keys(owner).map((key) => labelOf(owner, key)));
  const left = groupBy(labels, (label) => label);
  return { take: ({ owner, key }) => left.get(labelOf(owner, key))?.pop() !== undefined };
}
