// An upgrade may change only the keys that are in its example or in its result. Every other key is called
// "unnamed". This module copies the unnamed keys from the old data into the result.
import { type Dictionary, isPlain, write } from "../../core/objects.js";
import { firstDifference } from "../../support/copy.js";
import { addTo } from "../../support/lists.js";
import { isContainer, partsOf } from "../data.js";
import type { KnownKeys } from "../known-keys.js";

/** The known keys at one position in the data: `old` from the upgrade's example, `current` from the store's guard. */
export interface Versions {
  readonly old: KnownKeys;
  readonly current: KnownKeys;
}

/** Whether to keep a stored value when the upgrade's result has a different value under the same key. */
export type KeepsStored = (stored: unknown, current: KnownKeys) => boolean;

/**
 * Returns `result` with the keys of `old` that the upgrade's example lacks, at any depth. A key is not copied if
 * the upgrade moved it elsewhere.
 */
export function withUnnamedKeys(
  result: unknown,
  old: unknown,
  root: Versions,
  keepsStored: KeepsStored,
): { readonly value: unknown; readonly keptStoredOverResult: boolean } {
  let keptStoredOverResult = false;
  const [inOld, inResult] = [new KeyCounter(old), new KeyCounter(result)];
  // A key has moved if its key-value pair is somewhere in the result, at least as often as in the old data. For
  // example, `(old) => ({ state: old })` moves every key.
  const isMoved = (key: string, part: unknown): boolean =>
    inResult.count(key, part) > 0 && inResult.count(key, part) >= inOld.count(key, part);

  /**
   * Adds the unnamed keys of `stored` to `migrated`. `isInsideUnnamed` is true if `stored` is itself under an
   * unnamed key. Then all its keys count as unnamed.
   */
  function merged(
    migrated: unknown,
    stored: unknown,
    versions: Versions,
    isInsideUnnamed: boolean,
  ): unknown {
    if (!isPlain(migrated) || !isPlain(stored)) return migrated;
    // V8 is several times slower to add keys to an object that was made by a spread.
    const value: Dictionary = {};
    for (const key of Object.keys(migrated)) write(value, key, migrated[key]);
    for (const key of Object.keys(stored)) {
      const [part, isGiven] = [stored[key], Object.hasOwn(migrated, key)];
      const isNamed = !isInsideUnnamed && versions.old.has(key);
      const isWanted = versions.current.isField(key);
      if (isGiven && (isNamed || (isPlain(part) && isPlain(migrated[key])))) {
        write(value, key, merged(migrated[key], part, versionsBelow(versions, key), !isNamed));
      } else if (isGiven) {
        if (
          !firstDifference(migrated[key], part) ||
          !keepsStored(part, versions.current.below(key))
        )
          continue;
        write(value, key, part);
        keptStoredOverResult = true;
      } else if (!isNamed) {
        // If the current guard expects the key here, keep it even if the result has an equal key elsewhere.
        if (isWanted || !isMoved(key, part)) write(value, key, part);
      } else if (isWanted && isPlain(part)) {
        // The upgrade dropped this object, as `({ ui }) => ({ size: ui.size })` drops `ui`. Keep its unnamed
        // keys.
        const rest = merged({}, part, versionsBelow(versions, key), false) as Dictionary;
        if (Object.keys(rest).length > 0) write(value, key, rest);
      }
    }
    return value;
  }

  return { value: merged(result, old, root, false), keptStoredOverResult };
}

export function versionsBelow({ old, current }: Versions, key: unknown): Versions {
  return { old: old.below(key), current: current.below(key) };
}

/** Counts the objects, anywhere in some data, that have a given value under a given key. */
class KeyCounter {
  readonly #data: unknown;
  #valuesByKey: Map<unknown, unknown[]> | undefined;

  constructor(data: unknown) {
    this.#data = data;
  }

  count(key: string, value: unknown): number {
    this.#valuesByKey ??= addValues(this.#data, new Map());
    return this.#valuesByKey.get(key)?.filter((one) => !firstDifference(one, value)).length ?? 0;
  }
}

function addValues(data: unknown, byKey: Map<unknown, unknown[]>): Map<unknown, unknown[]> {
  for (const [key, part] of isContainer(data) ? partsOf(data) : []) {
    addTo(byKey, key, part);
    addValues(part, byKey);
  }
  return byKey;
}
