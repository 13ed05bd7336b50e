// Which item of a list is which, after a change.
import { type Dictionary, isPlain } from "../core/objects.js";
import { dataKindOf, firstDifference } from "../support/copy.js";
import { addTo } from "../support/lists.js";
import { encode } from "./codec.js";
import { areSame, itemsOf, listLike, mapValues } from "./data.js";

/** What an item goes by: its `id`, or its key in a Map. */
function idOf(item: unknown, isEntry: boolean): unknown {
  return isEntry ? encode((item as unknown[])[0]) : isPlain(item) ? item.id : undefined;
}

/**
 * For each new item, the old one that it is: an equal one, else one with its id, else the next
 * that is left and has no id.
 */
export function pairItems(olds: unknown[], news: unknown[], areEntries: boolean): unknown[] {
  return pairIndices(olds, news, areEntries).map((j) => olds[j]);
}

/** As `pairItems`, by position. An item with no partner has -1. */
export function pairIndices(olds: unknown[], news: unknown[], areEntries: boolean): number[] {
  // Most items are where they were.
  const partners = news.map((item, i) => (item === olds[i] ? i : -1));
  const left = new Set([...olds.keys()].filter((j) => partners[j] !== j));
  for (const keyOf of [
    (item: unknown) => item,
    encode,
    (item: unknown) => idOf(item, areEntries),
  ]) {
    const waiting = new Map<unknown, number[]>();
    for (const j of [...left].reverse()) addTo(waiting, keyOf(olds[j]), j);
    news.forEach((item, i) => {
      if (partners[i] < 0) left.delete((partners[i] = waiting.get(keyOf(item))?.pop() ?? -1));
    });
  }
  return partners;
}

/** `value`, in which each part that `old` has too is that very part. */
export function sharedWith(old: unknown, value: unknown): unknown {
  try {
    return share(old, value);
  } catch {
    // The caller has made a cycle of the old value, or the data is deeper than the stack.
    return value;
  }
}

function share(old: unknown, value: unknown): unknown {
  const kind = typeof value === "object" && old !== value && dataKindOf(value);
  if (!kind || kind !== dataKindOf(old)) return value;
  if (kind === "date") return Number(old) === Number(value) ? old : value;
  if (kind === "object") {
    const keys = Object.keys(value as object);
    const parts = keys.map((key) => share((old as Dictionary)[key], (value as Dictionary)[key]));
    if (areSame(Object.keys(old as object), keys) && areSame(Object.values(old as object), parts))
      return old;
    let i = 0;
    return mapValues(value as Dictionary, () => parts[i++]);
  }
  const olds = itemsOf(old) as unknown[];
  const news = itemsOf(value) as unknown[];
  const unmoved = news.map((item, i) => (firstDifference(item, olds[i]) ? item : olds[i]));
  const partners = pairItems(olds, unmoved, kind === "map");
  const items = partners.map((partner, i) => share(partner, unmoved[i]));
  return areSame(olds, items) ? old : listLike(value, items);
}
