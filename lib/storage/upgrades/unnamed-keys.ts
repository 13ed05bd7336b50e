// An upgrade changes only the keys that its example names or its result has. The others stay.
import { type Dictionary, isPlain, write } from "../../core/objects.js";
import { firstDifference } from "../../support/copy.js";
import { isContainer, partsOf } from "../data.js";
import type { KnownKeys } from "../known-keys.js";

/** What the upgrade's example says about a place, and what the guard of today does. */
export interface Places {
  readonly old: KnownKeys;
  readonly current: KnownKeys;
}

/** Whether a stored value wins over another that the result has under the same key. */
export type Outranks = (stored: unknown, current: KnownKeys) => boolean;

/** `result`, with each key of `old` that the example does not name, at any depth, unless the upgrade has moved it. */
export function withUnnamedKeys(
  result: unknown,
  old: unknown,
  root: Places,
  outranks: Outranks,
): { readonly value: unknown; readonly keptStoredOverResult: boolean } {
  let keptStoredOverResult = false;
  const [inOld, inResult] = [new KeyCounter(old), new KeyCounter(result)];
  // A key has moved if the result has it, with its value, as often as the old data did: see `{ state: old }`.
  const isMoved = (key: string, part: unknown): boolean =>
    inResult.count(key, part) > 0 && inResult.count(key, part) >= inOld.count(key, part);

  /** `isInsideUnnamed` is set below a key that the example does not name, where it names no key either. */
  function merged(
    migrated: unknown,
    stored: unknown,
    places: Places,
    isInsideUnnamed: boolean,
  ): unknown {
    if (!isPlain(migrated) || !isPlain(stored)) return migrated;
    // V8 is several times slower to add keys to an object that was made by a spread.
    const value: Dictionary = {};
    for (const key of Object.keys(migrated)) write(value, key, migrated[key]);
    for (const key of Object.keys(stored)) {
      const [part, isGiven] = [stored[key], Object.hasOwn(migrated, key)];
      const isNamed = !isInsideUnnamed && places.old.has(key);
      const isWanted = places.current.isField(key);
      if (isGiven && (isNamed || (isPlain(part) && isPlain(migrated[key])))) {
        write(value, key, merged(migrated[key], part, placesBelow(places, key), !isNamed));
      } else if (isGiven) {
        if (!firstDifference(migrated[key], part) || !outranks(part, places.current.below(key)))
          continue;
        write(value, key, part);
        keptStoredOverResult = true;
      } else if (!isNamed) {
        // If today's guard wants the key here, an equal one elsewhere in the result is a coincidence.
        if (isWanted || !isMoved(key, part)) write(value, key, part);
      } else if (isWanted && isPlain(part)) {
        // The upgrade has taken a key out of this object, as with `({ ui }) => ({ size: ui.size })`.
        const rest = merged({}, part, placesBelow(places, key), false) as Dictionary;
        if (Object.keys(rest).length > 0) write(value, key, rest);
      }
    }
    return value;
  }

  return { value: merged(result, old, root, false), keptStoredOverResult };
}

export function placesBelow({ old, current }: Places, key: unknown): Places {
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
    if (!byKey.has(key)) byKey.set(key, []);
    byKey.get(key)?.push(part);
    addValues(part, byKey);
  }
  return byKey;
}
