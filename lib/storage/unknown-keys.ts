// What a write does with stored keys that the guard does not know.
import { type Dictionary, isPlain, read } from "../core/objects.js";
import { dataKindOf } from "../support/copy.js";
import { encode } from "./codec.js";
import type { Contract } from "./contract.js";
import { itemsOf, listLike, mapItems, mapValues } from "./data.js";
import { pairItems, sharedWith } from "./identity.js";
import { type KnownKeys, visitLeaves } from "./known-keys.js";

/** Each unknown key in a value, with what it holds, and its place. */
export function unknownKeysIn(known: KnownKeys, value: unknown): Map<string, string> {
  const found = new Map<string, string>();
  visitLeaves(known, value, (leaf, _key, place) => {
    if (place !== undefined && leaf !== undefined) found.set(place + encode(leaf), place);
  });
  return found;
}

export interface Carried {
  /** The new value, with unknown keys put back. */
  readonly value: unknown;
  readonly kept: PropertyKey[][];
  /** Whether any were left out by mistake, and could not be put back. */
  readonly loses: boolean;
}

/**
 * Compares a new value with the old. An unknown key is missed only if the object that held it is
 * still there: one that went with its item or its entry was deleted.
 */
export function carryUnknownKeys(
  { known: root, entry }: Contract,
  before: unknown,
  after: unknown,
  mayCarry: boolean,

  isDeleted: (owner: Dictionary, key: string, place: string) => boolean,
): Carried {
  const kept: PropertyKey[][] = [];
  let loses = false;

  /** There is no `path` where nothing is put back, as which item is which is only a guess. */
  function carry(known: KnownKeys, old: unknown, value: unknown, path?: PropertyKey[]): unknown {
    if (!isPlain(old) || !isPlain(value)) {
      const [olds, news] = [itemsOf(old), itemsOf(value)];
      if (!olds || !news) return value;
      const isMap = dataKindOf(value) === "map";

      const partners = pairItems(olds, sharedWith(olds, news) as unknown[], isMap);
      const sure = entry?.pair(olds, news, isMap, known.below(0));
      const items = mapItems(news, (item, i) => {
        const [partner, at] = sure?.[i] ? [sure[i], path && [...path, i]] : [partners[i]];
        const [key, part] = isMap ? (item as unknown[]) : [i, item];
        const carried = carry(known.below(i), isMap ? Object(partner)[1] : partner, part, at);
        return isMap ? [key, carried] : carried;
      });
      return items === news ? value : listLike(value, items);
    }
    let result = mapValues(value, (part, key) =>
      typeof part === "object" && known.has(key)
        ? carry(known.below(key), read(old, key), part, path && [...path, key])
        : part,
    );
    for (const key of Object.keys(old)) {
      if (known.has(key) || Object.hasOwn(value, key) || isDeleted(old, key, known.place + key))
        continue;
      if (path) {
        result = { ...result, [key]: old[key] };
        kept.push([...path, key]);
      } else loses = true;
    }
    return result;
  }

  const value = carry(root, before, after, mayCarry ? [] : undefined);
  return { value, kept, loses };
}
