// Decides which objects and lists of the value being written are those of the old value. It goes by identity, ids,
// equality and keys, and never by resemblance.
import { isPlain, read } from "../../core/objects.js";
import { once } from "../../core/once.js";
import { dataKindOf, firstDifference } from "../../support/copy.js";
import { groupBy } from "../../support/lists.js";
import { forEachInner, isContainer, isList, keyOf, partsOf, valueOf } from "../data.js";
import { idKeyOf, idOf, type Pairing, pairItems, pairKeys } from "../identity.js";
import type { KnownKeys } from "../known-keys.js";
import { type Holder, kindOfItem } from "./holders.js";

/** The old object or list that a new one continues. */
export interface Match {
  readonly old: object;
  readonly holder: Holder;
  /** For each part of the new one, the index of its part in `old`. */
  readonly pairing: () => Pairing;
  /** Whether `update` puts unknown keys back here: in an item, and in an object that `initial` has. */
  readonly takesKeys: boolean;
}

export interface Change {
  readonly known: KnownKeys;
  readonly initial: unknown;
  readonly before: unknown;
  readonly after: unknown;
  /** Given a copy that was handed to the app, returns the part of `before` that it was copied from. */
  readonly originalOf: (part: unknown) => unknown;
}

export interface Matches {
  /** The match of each new object or list that continues a holder. */
  readonly byNew: Map<unknown, Match>;
  /** The old objects and lists that were matched by identity, id or equality, or that hold one that was. */
  readonly proven: Set<unknown>;
  /** The old ones in whose place something else stands, with no id to tell the two apart. */
  readonly displaced: Set<unknown>;
  /** The items of the new value that have no match. */
  readonly newItems: Map<object, Place>;
}

/** A position in the new value. */
interface Place {
  readonly known: KnownKeys;
  readonly initial: unknown;
  readonly isItem: boolean;
  readonly inItem: boolean;
  /** Whether it is inside an object that has been replaced whole, such as a session. */
  readonly inReplaced: boolean;
}

export function matchesOf(change: Change, holders: ReadonlyMap<unknown, Holder>): Matches {
  const { known, initial, before, after, originalOf } = change;
  const matches: Matches = {
    byNew: new Map(),
    proven: new Set(),
    displaced: new Set(),
    newItems: new Map(),
  };
  const { byNew, proven, displaced, newItems } = matches;
  /** The new objects and lists whose match only stood under the same key. */
  const matchedByKey: object[] = [];

  /**
   * Matches `part` and all that is in it, and returns whether its match is proven. `atPlace` is the old value under
   * the same key or, if `isPaired`, the item of the old list that has its id or is equal to it.
   */
  function follow(part: object, atPlace: unknown, place: Place, isPaired = false): boolean {
    const original = originalOf(part) as object | undefined;
    const isAnother = !original && !place.isItem && hasOtherId(atPlace, part, place.known);
    const isAlike = !isAnother && dataKindOf(atPlace) === dataKindOf(part);
    const old = original ?? (isAlike ? (atPlace as object) : undefined);
    if (old !== atPlace && !isAnother) displaced.add(atPlace);
    if (!old && place.isItem) newItems.set(part, place);

    const goesWhole = isReplacedWhole(part, place);
    const isSame =
      !!old && (!!original || isPaired || (goesWhole && isSameObject(old, part, place.known)));
    const inReplaced = !isSame && (goesWhole || place.inReplaced);
    const holder = holders.get(old);
    const pairing = once(() => pairParts(old as object, part, place.known, originalOf));
    const holdsProof = followInside(part, holder && old, pairing, place, inReplaced);

    const isProven = isSame || (holdsProof && !goesWhole);
    (isProven ? proven : displaced).add(old);
    if (old && holder && (isProven || !inReplaced)) {
      byNew.set(part, { old, holder, pairing, takesKeys: place.inItem || isPlain(place.initial) });
      if (!isProven) matchedByKey.push(part);
    }
    return isProven;
  }

  /** Follows the objects and lists in `container`, and returns whether the match of any is proven. */
  function followInside(
    container: object,
    old: object | undefined,
    pairing: () => Pairing,
    outer: Place,
    inReplaced: boolean,
  ): boolean {
    let olds: unknown[] | undefined;
    let holdsProof = false;
    forEachInner(container, (part, key, index) => {
      const isItem = !outer.known.isField(key);
      const place: Place = {
        known: outer.known.below(key),
        initial: isItem ? undefined : read(Object(outer.initial), key as PropertyKey),
        isItem,
        inItem: isItem || outer.inItem,
        inReplaced,
      };
      let atPlace;
      if (isPlain(old)) atPlace = read(old, key as string);
      else if (old) atPlace = (olds ??= partsOf(old).map(valueOf))[pairing()[index] ?? -1];
      if (follow(part, atPlace, place, isItem && isList(container))) holdsProof = true;
    });
    return holdsProof;
  }

  /** An item that has left its list may have gone to another one, as a copy. */
  function followMovedItems(): void {
    const living = oldsIn(matches);
    const gone = groupBy(
      [...holders].filter(
        ([old, { isItem, parent }]) => isItem && !living.has(old) && living.has(parent),
      ),
      ([, holder]) => kindOfItem(holder.known),
    );
    for (const [kind, added] of groupBy(newItems, ([, place]) => kindOfItem(place.known))) {
      const olds = gone.get(kind) ?? [];
      const idKeys = [...new Set(olds.flatMap(([, holder]) => holder.idKey() ?? []))];
      pairItems(olds.map(keyOf), added.map(keyOf), idKeys).forEach((from, index) => {
        const [item, place] = added[index];
        if (from !== undefined && newItems.delete(item)) follow(item, olds[from][0], place, true);
      });
    }
  }

  if (holders.size === 0 || !isContainer(after)) return matches;
  follow(after, before, { known, initial, isItem: false, inItem: false, inReplaced: false });
  if (newItems.size > 0) followMovedItems();
  // After `{ inbox: [], work: old.inbox }`, the old inbox is `work`, and not the new `inbox`.
  for (const part of matchedByKey) if (proven.has(byNew.get(part)?.old)) byNew.delete(part);
  return matches;
}

/** The holders that have a match. */
export function oldsIn({ byNew }: Matches): Set<unknown> {
  return new Set([...byNew.values()].map(({ old }) => old));
}

/** An object with named keys that is in no item, and that `initial` does not have, is replaced whole by a write. */
function isReplacedWhole(part: object, { known, inItem, initial }: Place): boolean {
  return isPlain(part) && !known.isOpen && !inItem && !isPlain(initial);
}

function pairParts(
  old: object,
  now: object,
  known: KnownKeys,
  originalOf: Change["originalOf"],
): Pairing {
  const [olds, news] = [partsOf(old), partsOf(now)];
  const isTuple = known.isField(0);
  return isList(now) && !isTuple
    ? pairItems(olds.map(valueOf), news.map(valueOf), known.below().idKeys, originalOf)
    : pairKeys(olds.map(keyOf), news.map(keyOf));
}

/** When `{ open: { id: 1 } }` becomes `{ open: { id: 2 } }`, the key holds another object, and not an edited one. */
function hasOtherId(old: unknown, now: unknown, { idKeys }: KnownKeys): boolean {
  const key = idKeyOf(old, idKeys);
  return key !== undefined && idOf(old, key) !== idOf(now, key);
}

/** For two objects under one key, whose ids do not differ: whether they have an id at all, or are equal. */
function isSameObject(old: object, now: object, { idKeys }: KnownKeys): boolean {
  return idKeyOf(old, idKeys) !== undefined || !firstDifference(now, old);
}
