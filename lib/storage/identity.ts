// Matches the items of a new list with those of an old list. Two items match if they are the same object,
// have the same id, or are deeply equal. The same index, or similar content, is not enough.
import { type Dictionary, isPlain, read } from "../core/objects.js";
import { groupBy } from "../support/lists.js";
import { encode } from "./codec.js";
import type { KeyedPart } from "./data.js";

/** The properties that are tried as an item's id, unless `entry` declares a `key`. */
export const USUAL_KEYS: readonly string[] = ["id", "_id", "uuid", "uid", "key"];

/** For each new item, the index of the matching old item, or `undefined` if there is none. */
export type Pairing = (number | undefined)[];

interface PairingOptions {
  /** The id keys that were declared with `entry(example, { key })`. */
  readonly declaredKeys?: readonly string[];
  /** Given a copy that was handed to the app, returns the old object that it was copied from. */
  readonly originalOf?: (part: unknown) => unknown;
}

export function pairItems(
  olds: readonly unknown[],
  news: readonly unknown[],
  { declaredKeys = [], originalOf }: PairingOptions = {},
): Pairing {
  const pairing: Pairing = news.map(() => undefined);
  const taken = new Set<number>();
  const isDone = (): boolean => taken.size === Math.min(olds.length, news.length);
  const add = (found: Pairing): void =>
    found.forEach((oldIndex, index) => {
      if (oldIndex === undefined || taken.has(oldIndex) || pairing[index] !== undefined) return;
      pairing[index] = oldIndex;
      taken.add(oldIndex);
    });

  /**
   * Drops the matches by id that may come from renumbering. After
   * `items.map((item, i) => ({ ...item, id: i }))`, an item may have the id that another item had before.
   */
  function withoutRenumbered(found: Pairing, key: string): Pairing {
    const bodyOf = (item: unknown): unknown => jsonOf({ ...(item as object), [key]: undefined });
    const isFree = (oldIndex: number): boolean =>
      !taken.has(oldIndex) && idOf(olds[oldIndex], key) !== undefined;
    const free = new Map(
      [...olds.keys()].filter(isFree).map((oldIndex) => [oldIndex, bodyOf(olds[oldIndex])]),
    );
    const changed = new Map<number, unknown>();
    found.forEach((oldIndex, index) => {
      if (oldIndex === undefined || !free.has(oldIndex)) return;
      const body = bodyOf(news[index]);
      if (body === free.get(oldIndex)) free.delete(oldIndex);
      else changed.set(index, body);
    });
    // An item was probably renumbered if it equals a different old item in all but its id. Old items that were
    // found unchanged do not count.
    const unaccounted = new Set(free.values());
    return found.map((oldIndex, index) =>
      unaccounted.has(changed.get(index)) ? undefined : oldIndex,
    );
  }

  if (originalOf) add(pairUnique(olds, news.map(originalOf)));
  if (isDone()) return pairing;
  for (const key of declaredKeys.length > 0 ? declaredKeys : usualKeyOf(olds, news))
    add(withoutRenumbered(pairUnique(idsOf(olds, key), idsOf(news, key)), key));
  if (!isDone()) add(pairEqual(olds, news));
  return pairing;
}

/** Pairs the values that occur exactly once in `olds` and once in `news`. `undefined` is never paired. */
export function pairUnique(olds: readonly unknown[], news: readonly unknown[]): Pairing {
  const [before, after] = [olds, news].map(uniqueIndices);
  return news.map((label) => (after.get(label) === undefined ? undefined : before.get(label)));
}

/** Maps each label to its index, or to `undefined` if the label occurs more than once. */
function uniqueIndices(labels: readonly unknown[]): Map<unknown, number | undefined> {
  const indices = new Map<unknown, number | undefined>([[undefined, undefined]]);
  labels.forEach((label, index) => indices.set(label, indices.has(label) ? undefined : index));
  return indices;
}

/** Pairs the parts of two objects, Maps or tuples by their keys. */
export function pairKeys(olds: readonly KeyedPart[], news: readonly KeyedPart[]): Pairing {
  const keysOf = (parts: readonly KeyedPart[]): unknown[] => parts.map(([key]) => jsonOf(key));
  return pairUnique(keysOf(olds), keysOf(news));
}

/**
 * Pairs deeply equal items, in order. If duplicates were removed, as from `[a, a]` to `[a]`, there is no
 * telling which one remains, so they stay unpaired.
 */
function pairEqual(olds: readonly unknown[], news: readonly unknown[]): Pairing {
  const [before, after] = [olds, news].map((items) =>
    groupBy(items.keys(), (index) => jsonOf(items[index])),
  );
  const pairing: Pairing = [];
  for (const [text, indices] of after) {
    const oldIndices = before.get(text) ?? [];
    if (oldIndices.length <= indices.length)
      oldIndices.forEach((oldIndex, n) => (pairing[indices[n]] = oldIndex));
  }
  return pairing;
}

/**
 * Picks the id key from `USUAL_KEYS`. Its values must be unique within each list. A key that every old item has
 * is preferred. Returns `[key]`, or `[]` if no key qualifies.
 */
function usualKeyOf(olds: readonly unknown[], news: readonly unknown[]): string[] {
  const repeats = (items: readonly unknown[], key: string): boolean => {
    const ids = idsOf(items, key).filter((id) => id !== undefined);
    return new Set(ids).size < ids.length;
  };
  const has = (key: string) => (item: unknown) => idOf(item, key) !== undefined;
  const keys = USUAL_KEYS.filter(
    (key) => olds.some(has(key)) && !repeats(olds, key) && !repeats(news, key),
  );
  const key = keys.find((key) => olds.every(has(key))) ?? keys.at(0);
  return key === undefined ? [] : [key];
}

function idsOf(items: readonly unknown[], key: string): unknown[] {
  return items.map((item) => idOf(item, key));
}

/** Returns `item[key]` in a form that `===` can compare, or undefined if it is missing or null. */
export function idOf(item: unknown, key: string): unknown {
  return isPlain(item) ? comparable(read(item, key) ?? undefined) : undefined;
}

/** Turns an object into its JSON, so that `===` compares it by content. */
function comparable(value: unknown): unknown {
  return typeof value === "object" ? jsonOf(value) : value;
}

/** Returns the id key of a single object: the first declared or usual key for which it has a value. */
export function idKeyOf(object: Dictionary, declaredKeys: readonly string[]): string | undefined {
  return [...declaredKeys, ...USUAL_KEYS].find((key) => idOf(object, key) !== undefined);
}

/** Returns the value's JSON, for comparing values by content. The order of keys matters. */
export function jsonOf(value: unknown): string | undefined {
  return encode(value);
}
