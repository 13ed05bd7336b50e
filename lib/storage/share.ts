// Structural sharing for `get`: it returns a copy of the value that reuses each unchanged object from its
// previous result. A memoised React row then renders only when its own item changes.
import { type Dictionary, read } from "../core/objects.js";
import { dataKindOf, firstDifference } from "../support/copy.js";
import {
  areSame,
  itemsOf,
  keyOf,
  mapValues,
  type Originals,
  type KeyedPart,
  partsOf,
  treeCopyOf,
  withParts,
} from "./data.js";
import { idOf, type Pairing, pairItems, pairKeys } from "./identity.js";

/**
 * Returns a deep copy of `value`. Where `previous` has an equal object, the copy reuses that object, at most
 * once. Fills `originals` with a link from each object of the copy to its source in `value`.
 */
export function sharedWith(previous: unknown, value: unknown, originals: Originals): unknown {
  function share(old: unknown, part: unknown): unknown {
    if (typeof part !== "object") return part;
    const kind = dataKindOf(part);
    if (!kind || kind !== dataKindOf(old) || originals.has(old)) return treeCopyOf(part, originals);
    let result;
    if (kind === "date") result = Number(old) === Number(part) ? old : new Date(part as Date);
    else if (kind === "object") result = shareObject(old as Dictionary, part as Dictionary);
    else if (kind === "map") result = shareMap(old as object, part as object);
    else result = shareList(old as object, part as object);
    originals.set(result, part);
    return result;
  }

  function shareObject(old: Dictionary, object: Dictionary): Dictionary {
    const shared = mapValues(object, (part, key) => share(read(old, key), part));
    const keys = Object.keys(shared);
    const isSame =
      areSame(Object.keys(old), keys) && keys.every((key) => Object.is(old[key], shared[key]));
    return isSame ? old : { ...shared };
  }

  function shareList(old: object, list: object): object {
    const [olds, news] = [itemsOf(old) ?? [], itemsOf(list) ?? []];
    const pairing = news.some((item) => typeof item === "object") ? pairForSharing(olds, news) : [];
    const items = news.map((item, index) => share(olds[pairing[index] ?? olds.length], item));
    return areSame(olds, items) ? old : withParts(list, [...items.entries()]);
  }

  function shareMap(old: object, map: object): object {
    const [olds, news] = [partsOf(old), partsOf(map)];
    const pairs = pairKeys(olds.map(keyOf), news.map(keyOf)).map((from, index): KeyedPart => {
      const [oldKey, oldItem] = olds[from ?? olds.length] ?? [];
      return [share(oldKey, news[index][0]), share(oldItem, news[index][1])];
    });
    return areSame(olds.flat(), pairs.flat()) ? old : new Map(pairs);
  }

  try {
    return share(previous, value);
  } catch {
    // The stack overflowed: the app has mutated `previous` into a cycle, or the data is too deep.
    originals.clear();
    return previous === undefined ? value : sharedWith(undefined, value, originals);
  }
}

/**
 * Pairs new items with old ones, to reuse their objects. A wrong pair cannot lose data here, so a new item
 * with no match is paired with the old item at its index, if that is still free.
 */
function pairForSharing(olds: readonly unknown[], news: readonly unknown[]): Pairing {
  const hasStayed = news.map((item, index) => {
    // Fast path: most items keep their index, and comparing ids is quicker than a deep comparison.
    const id = idOf(item, "id");
    return id === undefined ? !firstDifference(item, olds[index]) : id === idOf(olds[index], "id");
  });
  const [oldRest, newRest] = [olds, news].map((items) =>
    [...items.keys()].filter((i) => !hasStayed[i]),
  );
  const moves = pairItems(
    oldRest.map((i) => olds[i]),
    newRest.map((i) => news[i]),
  ).map((from) => (from === undefined ? from : oldRest[from]));
  const moved = new Set(moves);
  const pairing: Pairing = [...news.keys()];
  newRest.forEach(
    (index, n) => (pairing[index] = moves[n] ?? (moved.has(index) ? undefined : index)),
  );
  return pairing;
}
