// An upgrade is an opaque function. These find the old data again in its result.
import { type Dictionary, isPlain } from "../../core/objects.js";
import { once } from "../../core/once.js";
import { addTo, groupBy } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import { forEachInner, isContainer, type Originals, partsOf } from "../data.js";
import { ID_KEYS, idKeyOf, jsonOf, type Pairing, pairItems } from "../identity.js";
import type { KnownKeys } from "../known-keys.js";

/**
 * Matches each item of an upgrade's result with the item that it was made from. An upgrade changes every item, so
 * those with no id can only be matched by position.
 */
export function pairResults(
  olds: readonly unknown[],
  news: readonly unknown[],
  idKeys: readonly string[] = ID_KEYS,
  originals: Originals,
): Pairing {
  const idOf = (item: unknown): unknown => Object(item)[idKeyOf(item, idKeys) ?? idKeys[0]];
  const isInOrder =
    olds.length === news.length &&
    (olds.every((item, index) => idOf(item) !== undefined && idOf(item) === idOf(news[index])) ||
      !showsReordering(olds, news));
  return isInOrder
    ? [...news.keys()]
    : pairItems(olds, news, idKeys, (item) => originals.get(item));
}

/** Whether an item has moved, going by the texts and numbers that one old item and one new item have to themselves. */
function showsReordering(olds: readonly unknown[], news: readonly unknown[]): boolean {
  if (!olds.some(isContainer)) return false;
  const [before, after] = [olds, news].map(soleHoldersIn);
  const [stayed, moved] = [new Set<number>(), new Set<number>()];
  for (const [leaf, index] of after) {
    const from = before.get(leaf);
    if (index !== undefined && from !== undefined) (from === index ? stayed : moved).add(index);
  }
  return [...moved].some((index) => !stayed.has(index));
}

/** Maps each text and number to the index of the item that has it, or to undefined if several do. */
function soleHoldersIn(items: readonly unknown[]): Map<unknown, number | undefined> {
  const holders = new Map<unknown, number | undefined>();
  items.forEach((item, index) => {
    for (const leaf of new Set(leavesOf(item)))
      holders.set(leaf, holders.has(leaf) ? undefined : index);
  });
  return holders;
}

function leavesOf(value: unknown): unknown[] {
  if (isContainer(value)) return partsOf(value).flatMap(([, part]) => leavesOf(part));
  return value && value !== true ? [value] : [];
}

/**
 * Returns a test of whether the upgrade took a key along, as `(old) => ({ state: old })` does with every key. It did
 * if the key has that value as often in the result as in the old data.
 */
export function newMoveTest(
  old: unknown,
  result: unknown,
): (key: string, value: unknown) => boolean {
  const counters = once(() => [counterOf(old), counterOf(result)]);
  return (key, value) => {
    const [before, after] = counters().map((count) => count(key, value));
    return after >= before;
  };
}

function counterOf(data: unknown): (key: string, value: unknown) => number {
  const valuesByKey = new Map<unknown, unknown[]>();
  const visit = (container: unknown): void => {
    for (const [key, part] of isContainer(container) ? partsOf(container) : []) {
      addTo(valuesByKey, key, part);
      visit(part);
    }
  };
  visit(data);
  const equalValuesOf = memoize((key) => groupBy(valuesByKey.get(key) ?? [], jsonOf));
  return (key, value) => equalValuesOf(key).get(jsonOf(value))?.length ?? 0;
}

type UnnamedKeys = [owner: Dictionary, keys: [string, unknown][]];

/** Lists the keys that an upgrade's example does not name, in each object of `value` that was not `found` again. */
export function unnamedKeysIn(
  value: unknown,
  known: KnownKeys,
  found: ReadonlySet<unknown>,
): UnnamedKeys[] {
  const all: UnnamedKeys[] = [];
  const visit = (part: object, known: KnownKeys): void => {
    if (known.shapes.length === 0) return;
    if (isPlain(part) && !found.has(part))
      all.push([part, Object.entries(part).filter(([key]) => !known.has(key))]);
    forEachInner(part, (inner, key) => visit(inner, known.below(key)));
  };
  if (isContainer(value)) visit(value, known);
  return all;
}
