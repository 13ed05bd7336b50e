// Matches the objects and lists of the old value with those of the value being written. The new object that
// matches an old one is called its "successor".
import { type Dictionary, isPlain, read } from "../../core/objects.js";
import { dataKindOf } from "../../support/copy.js";
import { addTo } from "../../support/lists.js";
import { isContainer, isList, itemsOf, partsOf } from "../data.js";
import {
  idKeyOf,
  idOf,
  type Pairing,
  pairItems,
  pairKeys,
  pairUnique,
  jsonOf,
} from "../identity.js";
import type { KnownKeys } from "../known-keys.js";

/** The location of an object or a list in the new value. */
export interface Position {
  readonly value: object;
  readonly parent: Position | undefined;
  readonly step: PropertyKey;
}

/** An object or a list in the new value that corresponds to `old` in the old value. */
export interface Successor extends Position {
  readonly old: object;
  readonly known: KnownKeys;
  /**
   * True if this value or a descendant was matched by identity, id or equality. False if it merely has the
   * same key as `old`.
   */
  readonly isProven: boolean;
}

export interface Lineage {
  /**
   * Returns the objects of the new value that match `old`. Usually there is one or none. There are two if, say,
   * the app keeps `old` both in a list and in an undo history.
   */
  readonly successorsOf: (old: object) => readonly Successor[];
  /**
   * The objects and lists of the new value that match no old one. Also includes any that was moved to replace a
   * different one, as in `{ todos: old.backup }`.
   */
  readonly unmatched: readonly object[];
}

export interface Change {
  readonly known: KnownKeys;
  readonly before: unknown;
  readonly after: unknown;
  /** Given a copy that was handed to the app, returns the part of `before` that it was copied from. */
  readonly originalOf: (part: unknown) => unknown;
}

export function pathTo({ parent, step }: Position): PropertyKey[] {
  return parent ? [...pathTo(parent), step] : [];
}

/**
 * Matches the old value's objects with the new value's. `owners` are the old objects with data that the app does
 * not see, such as unknown keys. If an owner has no match, a second pass looks for moved items.
 */
export function lineageOf(change: Change, owners: readonly object[]): Lineage {
  const lineage = trace(change, new Map());
  const isGone = (part: object): boolean => lineage.successorsOf(part).length === 0;
  if (lineage.unmatched.length === 0 || !owners.some(isGone)) return lineage;
  // An item that is missing from its list may have been moved to another list as an equal copy.
  const gone = itemsIn(change.before).filter(isGone);
  const added = lineage.unmatched.filter(isPlain);
  const moves = pairUnique(gone.map(jsonOf), added.map(jsonOf)).flatMap((from, index) =>
    from === undefined ? [] : [[added[index], gone[from]] as const],
  );
  return moves.length > 0 ? trace(change, new Map(moves)) : lineage;
}

/** The objects that are items of an array or a Set, at any depth. */
function itemsIn(value: unknown): Dictionary[] {
  if (!isContainer(value)) return [];
  const parts = partsOf(value).map(([, part]) => part);
  return (isList(value) ? parts.filter(isPlain) : []).concat(parts.flatMap(itemsIn));
}

/**
 * Walks the new value, matching it with the old. `moves` maps a new object to the old item that it is a moved
 * copy of.
 */
function trace(change: Change, moves: ReadonlyMap<unknown, unknown>): Lineage {
  const successors = new Map<unknown, Successor[]>();
  const unmatched: object[] = [];

  /**
   * Matches `at.value` and its descendants with old values. `byPosition` is the expected match: the old value
   * under the same key, or the paired list item. Returns true if a match rests on more than an equal key.
   */
  function follow(at: Position, known: KnownKeys, byPosition: unknown, isPaired: boolean): boolean {
    const { value } = at;
    const byIdentity = change.originalOf(value) ?? moves.get(value);
    const match = byIdentity ?? byPosition;
    const old = dataKindOf(match) === dataKindOf(value) ? (match as object) : undefined;
    // In `{ todos: old.backup }`, the list matches the old `backup`. But the app may mean it as the new version
    // of `todos`. So the list is recorded both as a match and as unmatched.
    const hasDisplaced = byPosition !== undefined && byPosition !== old;
    if (!old || hasDisplaced) unmatched.push(value);
    const holdsProof = isPlain(value) ? followKeys(at, known, old) : followItems(at, known, old);
    const isProven = holdsProof || isPaired || byIdentity !== undefined;
    if (old)
      addTo(successors, old, { value, parent: at.parent, step: at.step, old, known, isProven });
    return isProven;
  }

  function followKeys(parent: Position, known: KnownKeys, old: object | undefined): boolean {
    let holdsProof = false;
    for (const step of Object.keys(parent.value)) {
      const value = (parent.value as Dictionary)[step];
      if (!isContainer(value)) continue;
      const below = known.below(step);
      const there = old && read(old, step);
      const isOther = known.isField(step) && hasDifferentId(there, value, below);
      if (follow({ value, parent, step }, below, isOther ? undefined : there, false))
        holdsProof = true;
    }
    return holdsProof;
  }

  function followItems(parent: Position, known: KnownKeys, old: object | undefined): boolean {
    if (!itemsOf(parent.value)?.some(isContainer)) return false;
    const olds = old ? partsOf(old) : [];
    const pairing = old ? pairParts({ value: parent.value, old, known }, change) : [];
    let holdsProof = false;
    partsOf(parent.value).forEach(([key, value], step) => {
      const there = olds[pairing[step] ?? olds.length]?.[1];
      const isPaired = there !== undefined && holdsItems(parent.value, known);
      if (isContainer(value) && follow({ value, parent, step }, known.below(key), there, isPaired))
        holdsProof = true;
    });
    return holdsProof;
  }

  const { known, before, after } = change;
  const root = hasDifferentId(before, after, known) ? undefined : before;
  if (isContainer(after)) follow({ value: after, parent: undefined, step: "" }, known, root, false);
  return { successorsOf: (old) => preferProven(successors.get(old) ?? []), unmatched };
}

/**
 * Prefers matches by identity, id or equality to matches that only have the same key. After
 * `{ inbox: [], work: old.inbox }`, the old inbox matches `work`, and not the new `inbox`.
 */
function preferProven(successors: Successor[]): Successor[] {
  return successors.length > 1 && successors.some(({ isProven }) => isProven)
    ? successors.filter(({ isProven }) => isProven)
    : successors;
}

/** For each child of `value`, returns the index of the matching child of `old`, or undefined. */
export function pairParts(
  { old, value, known }: Pick<Successor, "old" | "value" | "known">,
  { originalOf }: Pick<Change, "originalOf">,
): Pairing {
  if (!holdsItems(value, known)) return pairKeys(partsOf(old), partsOf(value));
  const { declaredKeys } = known.below();
  return pairItems(itemsOf(old) ?? [], itemsOf(value) ?? [], { declaredKeys, originalOf });
}

/** Whether `value` is a Set, or an array that the guard does not treat as a tuple. */
function holdsItems(value: object, known: KnownKeys): boolean {
  return isList(value) && !known.isField(0);
}

/**
 * Whether `old` has an id that `value` does not share. When `{ current: { id: 1 } }` becomes
 * `{ current: { id: 2 } }`, the key holds a different object, not an edited one.
 */
function hasDifferentId(old: unknown, value: unknown, { declaredKeys }: KnownKeys): boolean {
  const key = isPlain(old) ? idKeyOf(old, declaredKeys) : undefined;
  return key !== undefined && idOf(old, key) !== idOf(value, key);
}
