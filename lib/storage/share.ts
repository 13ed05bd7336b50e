// What `get` gives: a copy of the value, in which each part that has not changed is the object that
// the app has already. A memoised row then renders only when its own item changes.
import { type Dictionary, read } from "../core/objects.js";
import { dataKindOf, firstDifference } from "../support/copy.js";
import {
  areSame,
  isContainer,
  isList,
  itemsOf,
  mapValues,
  type Part,
  partsOf,
  treeCopyOf,
  withParts,
} from "./data.js";
import { type Pairing, pairItems, pairKeys } from "./identity.js";

/** No part stands twice in the result, and none is a part of `value`. */
export function sharedWith(given: unknown, value: unknown): unknown {
  const used = new Set<unknown>();

  function share(old: unknown, part: unknown): unknown {
    if (typeof part !== "object") return part;
    const kind = dataKindOf(part);
    if (!kind || kind !== dataKindOf(old) || used.has(old)) return treeCopyOf(part);
    used.add(old);
    if (kind === "date") return Number(old) === Number(part) ? old : treeCopyOf(part);
    return kind === "object"
      ? shareObject(old as Dictionary, part as Dictionary)
      : shareList(old as object, part as object);
  }

  function shareObject(old: Dictionary, object: Dictionary): Dictionary {
    const copy = mapValues({ ...object }, (part, key) => share(read(old, key), part));
    const isSame =
      areSame(Object.keys(old), Object.keys(copy)) &&
      areSame(Object.values(old), Object.values(copy));
    return isSame ? old : copy;
  }

  function shareList(old: object, list: object): object {
    const [olds, news] = [partsOf(old), partsOf(list)];
    const pairing = isList(list)
      ? pairForSharing(itemsOf(old) ?? [], itemsOf(list) ?? [])
      : pairKeys(olds, news);
    const parts = news.map(([key, part], index): Part => {
      const [oldKey, oldPart] = olds[pairing[index] ?? -1] ?? [];
      return [share(oldKey, key), share(oldPart, part)];
    });
    const isSame =
      olds.length === parts.length && parts.every((part, index) => areSame(olds[index], part));
    return isSame ? old : withParts(list, parts);
  }

  try {
    return share(given, value);
  } catch {
    // The app has made a cycle of what it was given, or the data is deeper than the stack.
    return value;
  }
}

/** Nothing hidden depends on this, so an item may be paired with whatever is left in its place. */
function pairForSharing(olds: readonly unknown[], news: readonly unknown[]): Pairing {
  const hasStayed = news.map((item, i) => i < olds.length && !firstDifference(item, olds[i]));
  const [oldRest, newRest] = [olds, news].map((items) =>
    [...items.keys()].filter((i) => !hasStayed[i]),
  );
  const pairing: Pairing = [...news.keys()];
  if (oldRest.length === 0 || newRest.length === 0) return pairing;

  const moves = pairItems(
    oldRest.map((i) => olds[i]),
    newRest.map((i) => news[i]),
  ).map((from) => (from === undefined ? from : oldRest[from]));
  const moved = new Set(moves);
  newRest.forEach(
    (index, n) => (pairing[index] = moves[n] ?? (moved.has(index) ? undefined : index)),
  );
  return pairing;
}

/** For each object of an unchanged `copy`, the object of `value` that it stands for. */
export function originalsOf(
  copy: unknown,
  value: unknown,
  found = new Map<unknown, unknown>(),
): Map<unknown, unknown> {
  if (!isContainer(copy) || !isContainer(value)) return found;
  found.set(copy, value);
  const originals = partsOf(value);
  partsOf(copy).forEach(([, part], index) => originalsOf(part, originals[index]?.[1], found));
  return found;
}
