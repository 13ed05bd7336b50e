// Which new item is which old one. It is the same object, or has the same key, or is equal.
// Its position, and a likeness, prove nothing.
import { type Dictionary, isPlain, read } from "../core/objects.js";
import { groupBy } from "../support/lists.js";
import { encode } from "./codec.js";
import type { KeyedPart } from "./data.js";

/** The keys that an item goes by, unless `entry` names one. */
export const USUAL_KEYS: readonly string[] = ["id", "_id", "uuid", "uid", "key"];

/** For each new item, the index of the old one that it is, or `undefined`. */
export type Pairing = (number | undefined)[];

interface Clues {
  /** The keys that `entry` names for these items. */
  readonly declaredKeys?: readonly string[];
  /** The old object that a new one is, where it was handed to the app and has come back. */
  readonly originalOf?: (part: unknown) => unknown;
}

export function pairItems(
  olds: readonly unknown[],
  news: readonly unknown[],
  { declaredKeys = [], originalOf }: Clues = {},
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

  /** After `items.map((item, i) => ({ ...item, id: i }))`, an id may be that of another item. */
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
    // An item is in doubt if, but for its id, it equals an old one that nothing else accounts for.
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

/** Pairs the labels that stand once among the old and once among the new. `undefined` is no label. */
export function pairUnique(olds: readonly unknown[], news: readonly unknown[]): Pairing {
  const [before, after] = [olds, news].map(uniqueIndices);
  return news.map((label) => (after.get(label) === undefined ? undefined : before.get(label)));
}

/** The index of each label, or `undefined` for one that repeats. */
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

/** Items that equal each other are paired in order. If fewer are left, nobody can tell which have gone. */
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

/** The first of the usual keys that does not repeat, and that all the old items have, or else some. */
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

/** What an item has under a key. `null` is no id. */
export function idOf(item: unknown, key: string): unknown {
  return isPlain(item) ? comparable(read(item, key) ?? undefined) : undefined;
}

/** A form of the value that `===` compares. */
function comparable(value: unknown): unknown {
  return typeof value === "object" ? jsonOf(value) : value;
}

/** The key that one object goes by, where no list shows whether it repeats. */
export function idKeyOf(object: Dictionary, declaredKeys: readonly string[]): string | undefined {
  return [...declaredKeys, ...USUAL_KEYS].find((key) => idOf(object, key) !== undefined);
}

/** Equal for equal data. */
export function jsonOf(value: unknown): string | undefined {
  return encode(value);
}
