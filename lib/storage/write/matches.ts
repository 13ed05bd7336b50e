// Decides which objects and lists of the value being written are those of the old value, and which old ones the app
// has deleted. It goes by identity, ids, equality and keys, and never by resemblance.
import { isPlain, read } from "../../core/objects.js";
import { once } from "../../core/once.js";
import { dataKindOf, firstDifference } from "../../support/copy.js";
import { groupBy } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import { forEachInner, isContainer, isList, keyOf, partsOf, valueOf } from "../data.js";
import { idKeyOf, idOf, type Pairing, pairItems, pairKeys } from "../identity.js";
import type { KnownKeys } from "../known-keys.js";
import type { Holder } from "./holders.js";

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
  /** The match of each new object or list that has a holder for its match. */
  readonly byNew: ReadonlyMap<unknown, Match>;
  /** Whether a holder is gone for sure. If it has no match and is not, it may have been edited past recognition. */
  readonly isDeleted: (old: object) => boolean;
}

/** A position in the new value. */
interface Place {
  readonly known: KnownKeys;
  readonly initial: unknown;
  readonly isItem: boolean;
  readonly inItem: boolean;
  /** Whether it is inside an object that is replaced whole, such as a session. */
  readonly isReplaced: boolean;
}

export function matchesOf(change: Change, holders: ReadonlyMap<unknown, Holder>): Matches {
  const { originalOf } = change;
  const byNew = new Map<unknown, Match>();
  /** The old objects and lists that were matched by identity, id or equality, or that hold one that was. */
  const proven = new Set<unknown>();
  /** The new ones whose match only stood under the same key. */
  const matchedByKey: object[] = [];
  /** The old ones in whose place something else stands, with no id to tell the two apart. */
  const displaced = new Set<unknown>();
  const newItems = new Map<object, Place>();

  /** Matches `part` and all that is in it. `there` stood in its place. Returns whether the match is proven. */
  function follow(part: object, there: unknown, place: Place, isPaired = false): boolean {
    const original = originalOf(part);
    if (!original && !place.isItem && hasOtherId(there, part, place.known)) there = undefined;
    const old = (original ?? (dataKindOf(there) === dataKindOf(part) ? there : undefined)) as
      object | undefined;
    if (old !== there) displaced.add(there);
    if (!old && place.isItem) newItems.set(part, place);

    const isOwnObject =
      isPlain(part) && !place.known.isOpen && !place.inItem && !isPlain(place.initial);
    const isSame =
      !!old && (isPaired || !!original || (isOwnObject && isSameObject(old, part, place.known)));
    const isReplaced = !isSame && (place.isReplaced || isOwnObject);
    const holder = holders.get(old);
    const pairing = once(() => pairParts(old as object, part, place.known, originalOf));
    const holdsProof = followParts(part, holder && old, pairing, place, isReplaced);

    const isProven = isSame || (holdsProof && !isOwnObject);
    if (isProven) proven.add(old);
    else displaced.add(old);
    if (old && holder && (isProven || !isReplaced)) {
      byNew.set(part, { old, holder, pairing, takesKeys: place.inItem || isPlain(place.initial) });
      if (!isProven) matchedByKey.push(part);
    }
    return isProven;
  }

  function followParts(
    container: object,
    old: object | undefined,
    pairing: () => Pairing,
    outer: Place,
    isReplaced: boolean,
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
        isReplaced,
      };
      const there =
        old &&
        (isPlain(old)
          ? read(old, key as string)
          : (olds ??= partsOf(old).map(valueOf))[pairing()[index] ?? -1]);
      if (follow(part, there, place, isItem && isList(container))) holdsProof = true;
    });
    return holdsProof;
  }

  const { known, initial, before, after } = change;
  if (holders.size > 0 && isContainer(after))
    follow(after, before, { known, initial, isItem: false, inItem: false, isReplaced: false });

  // An item that has left its list may have gone to another one, as a copy.
  const matched = (): Set<unknown> => new Set([...byNew.values()].map(({ old }) => old));
  let living = matched();
  const isGoneItem = (old: unknown, { isItem, parent }: Holder): boolean =>
    isItem && !living.has(old) && living.has(parent);
  const gone = groupBy(
    [...holders].filter(([old, holder]) => isGoneItem(old, holder)),
    ([, { known }]) => kindOf(known),
  );
  for (const [kind, added] of groupBy([...newItems], ([, { known }]) => kindOf(known))) {
    const olds = gone.get(kind)?.map(keyOf) ?? [];
    pairItems(olds, added.map(keyOf), added[0][1].known.idKeys).forEach((from, index) => {
      const [item, place] = added[index];
      if (from !== undefined && newItems.delete(item)) follow(item, olds[from], place, true);
    });
  }
  // After `{ inbox: [], work: old.inbox }`, the old inbox is `work`, and not the new `inbox`.
  for (const part of matchedByKey) if (proven.has(byNew.get(part)?.old)) byNew.delete(part);
  living = matched();

  const kindsAdded = new Set([...newItems.values()].map(({ known }) => kindOf(known)));
  function isDeleted(old: object): boolean {
    if (living.has(old) || partsOf(old).some(([, part]) => proven.has(part))) return false;
    let outermost = old;
    for (
      let outer = holders.get(old)?.parent;
      outer && !living.has(outer);
      outer = holders.get(outer)?.parent
    )
      outermost = outer;
    const { isItem, known } = holders.get(outermost) as Holder;
    if (isItem && idKeyOf(outermost, known.idKeys) !== undefined) return true;
    return !displaced.has(outermost) && !(isItem && kindsAdded.has(kindOf(known)));
  }
  return { byNew, isDeleted: memoize(isDeleted) };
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

/** Items are of one kind, and may move between each other's lists, if their guards name the same keys. */
function kindOf({ named }: KnownKeys): string {
  return [...named].map(String).join();
}
