// What a write does with stored keys that the guard does not know.
import { type Dictionary, isPlain, read } from "../core/objects.js";
import { dataKindOf } from "../support/copy.js";
import { encode } from "./codec.js";
import { itemsOf, mapValues } from "./data.js";
import { pairItems } from "./identity.js";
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
  root: KnownKeys,
  before: unknown,
  after: unknown,
  mayCarry: boolean,
  isDeleted: (owner: Dictionary, key: string, place: string) => boolean,
): Carried {
  const kept: PropertyKey[][] = [];
  let loses = false;

  /** There is no `path` where nothing is put back: which item is which is only a guess. */
  function carry(known: KnownKeys, old: unknown, value: unknown, path?: string[]): unknown {
    if (!isPlain(old) || !isPlain(value)) {
      const [olds, news] = [old, value].map(itemsOf);
      const isMap = dataKindOf(value) === "map";
      const inner = (item: unknown): unknown => (isMap ? Object(item)[1] : item);
      if (olds && news)
        pairItems(olds, news, isMap).forEach((partner, i) =>
          carry(known.below(i), inner(partner), inner(news[i])),
        );
      return value;
    }
    let result = mapValues(value, (part, key) =>
      known.has(key) ? carry(known.below(key), read(old, key), part, path && [...path, key]) : part,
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
