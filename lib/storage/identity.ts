// Matches the items of a new list with those of an old list. Two items match if they are the same object, have
// the same id, or are equal. The same index, or similar content, is not enough.
import { isPlain, read } from "../core/objects.js";
import { groupBy } from "../support/lists.js";
import { encode } from "./codec.js";

/** The keys that are taken for an item's id, unless `entry` names one. */
export const ID_KEYS: readonly string[] = ["id", "_id", "uuid", "uid", "key"];

/** For each new item, the index of the matching old item, or `undefined` if there is none. */
export type Pairing = (number | undefined)[];

/** @param originalOf Given a copy that was handed to the app, returns the old object that it was copied from. */
export function pairItems(
  olds: readonly unknown[],
  news: readonly unknown[],
  idKeys: readonly string[] = ID_KEYS,
  originalOf?: (item: unknown) => unknown,
): Pairing {
  const pairing: Pairing = news.map(() => undefined);
  const isTaken = olds.map(() => false);
  let left = Math.min(olds.length, news.length);

  function pair(oldIndex: number | undefined, index: number): void {
    if (oldIndex === undefined || isTaken[oldIndex] || pairing[index] !== undefined) return;
    pairing[index] = oldIndex;
    isTaken[oldIndex] = true;
    left--;
  }

  function pairBy(labelOf: (item: unknown) => unknown, labelOfNew = labelOf): void {
    const indices = new Map<unknown, number>();
    olds.forEach((item, index) => {
      if (!isTaken[index]) indices.set(labelOf(item), index);
    });
    indices.delete(undefined);
    news.forEach((item, index) => {
      if (pairing[index] === undefined) pair(indices.get(labelOfNew(item)), index);
    });
  }

  /** Pairs equal items in order. If the new list has fewer copies, there is no telling which are left, so it pairs none. */
  function pairEqual(): void {
    const [before, after] = [olds, news].map((items) =>
      groupBy(items.keys(), (index) => jsonOf(items[index])),
    );
    for (const [json, indices] of after) {
      const oldIndices = before.get(json) ?? [];
      if (oldIndices.length <= indices.length)
        oldIndices.forEach((oldIndex, n) => pair(oldIndex, indices[n]));
    }
  }

  if (originalOf) pairBy((item) => item, originalOf);
  const key = left > 0 && idKeyIn(olds, news, idKeys);
  if (key) pairBy((item) => idOf(item, key));
  if (left > 0) pairEqual();
  return pairing;
}

/** Returns the first of `idKeys` that repeats in neither list. One that every old item has goes before the others. */
export function idKeyIn(
  olds: readonly unknown[],
  news: readonly unknown[],
  idKeys: readonly string[],
): string | undefined {
  const idsIn = (items: readonly unknown[], key: string): unknown[] =>
    items.map((item) => idOf(item, key)).filter((id) => id !== undefined);
  const areUnique = (ids: unknown[]): boolean => new Set(ids).size === ids.length;
  let ofSome: string | undefined;
  for (const key of idKeys) {
    const ids = idsIn(olds, key);
    if (ids.length === 0 || !areUnique(ids) || !areUnique(idsIn(news, key))) continue;
    if (ids.length === olds.length) return key;
    ofSome ??= key;
  }
  return ofSome;
}

/** Pairs the keys of two objects, Maps or tuples. */
export function pairKeys(olds: readonly unknown[], news: readonly unknown[]): Pairing {
  const indices = new Map(olds.map((key, index) => [comparable(key), index]));
  return news.map((key) => indices.get(comparable(key)));
}

/** Returns `item[key]` in a form that `===` can compare, or undefined if it is missing or null. */
export function idOf(item: unknown, key: string): unknown {
  return isPlain(item) ? comparable(read(item, key) ?? undefined) : undefined;
}

/** Turns an object into its JSON, so that `===` compares it by content. */
function comparable(value: unknown): unknown {
  return typeof value === "object" ? jsonOf(value) : value;
}

/**
 * Returns the first of `idKeys` under which a single object has a value. Outside a list, `key` counts only if
 * `entry` names it: it may be a setting, such as the key of a song.
 */
export function idKeyOf(object: unknown, idKeys: readonly string[] = ID_KEYS): string | undefined {
  return idKeys.find(
    (key) => (key !== "key" || idKeys !== ID_KEYS) && idOf(object, key) !== undefined,
  );
}

/** Returns the value's JSON, for comparing values by content. The order of keys matters. */
export function jsonOf(value: unknown): string | undefined {
  return encode(value);
}
