import { areDisjoint } from "../../support/lists.js";
import { wordsOf } from "../../support/words.js";
import { total } from "../evidence/counts.js";
import type { Objects } from "../evidence/evidence.js";
import {
  fieldsIn,
  groupsIn,
  itemsIn,
  objectsIn,
  type Pool,
  typesIn,
  valuesIn,
} from "../evidence/pool.js";
import { isDataKey, mayBeSecret, namesAMap } from "../key-names.js";

/** Keys that this many objects all share are fields, whatever they look like. */
const OBJECTS_THAT_FIX_KEYS = 5;

/**
 * Why these objects seem to be records, whose keys are data, or `undefined` if they do not.
 * An object is one if four of its five keys are ids, and not if three of four are.
 */
export function guessRecord(objects: readonly Objects[]): string | undefined {
  const count = total(objects);
  const fields = fieldsIn(groupsIn(objects));
  const keys = [...fields.keys()];
  const pools = [...fields.values()];
  if (keys.length === 0) return undefined;

  const inEvery = pools.filter((pool) => total(pool) === count).length;
  const fixed = count >= OBJECTS_THAT_FIX_KEYS && inEvery === keys.length;
  const isSurelyData = (key: string): boolean =>
    /^\d{4}-\d\d|^[\da-f-]{24,}$/i.test(key) || mayBeSecret(key);
  if (fixed && !keys.every(isSurelyData)) return undefined;
  if (keys.filter(isDataKey).length >= keys.length * 0.8)
    return "its keys look like ids, dates or other data";

  // Weaker signs count only when all the values are of one type.
  if (typesIn(pools.flat()).size !== 1) return undefined;
  if (areCodes(keys)) return "its keys look like country, currency or language codes";
  const seenOnce = pools.filter((pool) => total(pool) === 1).length / keys.length;
  const rarelyRepeat =
    inEvery === 0 ? keys.length >= 6 && seenOnce >= 0.5 : keys.length >= 20 && seenOnce >= 0.7;
  if (count > 1 && rarelyRepeat) return "its keys rarely repeat from one example to the next";
  const numbered = keys.every((key) => /^[a-z]+\d+$/i.test(key));
  if (keys.length >= (numbered ? 2 : 8) && holdAlikeObjects(pools))
    return "its keys all hold the same kind of object";
  return keys.length >= 100 ? `its ${keys.length} keys all hold the same type` : undefined;
}

/** Whether keys are country, currency or language codes: `US`, `DE`, `FR` and `GB` are, and three of them are not. */
function areCodes(keys: readonly string[]): boolean {
  // Short lower-case words, like `sm` and `lg`, are too often names.
  if (keys.every((key) => /^[a-z]{2}(?:[-_][A-Za-z]{2,4})?$/.test(key))) {
    return keys.length >= (keys.some((key) => key.length > 2) ? 3 : 8);
  }
  return (
    keys.length >= 4 &&
    keys.every((key) => /^[A-Z]{2,3}$/.test(key) && key.length === keys[0].length)
  );
}

/**
 * Whether at least one in `keysPerCommon` of the keys of the objects here is common to them all.
 * `{ id, a }` and `{ id, b }` are alike, and `{ id, a, c }` and `{ id, b }` are not.
 */
function holdAlikeObjects(pools: readonly Pool[], keysPerCommon = 3): boolean {
  const objects = objectsIn(pools.flat());
  const count = total(objects);
  const fields = [...fieldsIn(groupsIn(objects)).values()];
  const common = fields.filter((pool) => total(pool) === count).length;
  return common > 0 && common * keysPerCommon >= fields.length;
}

/** Whether a key is known to hold a map of texts, however many objects share its keys. */
export function isMapByName(key: string, objects: readonly Objects[]): boolean {
  return namesAMap(key) && [...typesIn(valuesIn(objects))].join() === "string";
}

/**
 * Whether a few keys, none of them in every object, seem to be names: their values are of one type under a `key` such
 * as `votesByUser`, or they are objects with the same keys, as in `{ alice: member }`, `{ bo: member }` and `{ cy: member }`.
 */
export function areKeysNames(key: string, objects: readonly Objects[]): boolean {
  const count = total(objects);
  const pools = [...fieldsIn(groupsIn(objects)).values()];
  if (pools.some((pool) => total(pool) === count) || typesIn(pools.flat()).size !== 1) return false;
  // `createdByUser` holds one user.
  if (/(?<!ed )\bby \w/.test(wordsOf(key))) return true;
  const seenOnce = pools.filter((pool) => total(pool) === 1).length;
  return (
    count >= 3 && pools.length >= 3 && seenOnce * 2 >= pools.length && holdAlikeObjects(pools, 1)
  );
}

const MIN_OF_A_KIND = 8;

/**
 * Whether eight or more keys hold one kind of object, alone or in lists. At least half must hold such
 * objects, and the rest null or nothing: four lists of users and four empty lists pass, and three and five do not.
 */
export function areOfAKind(pools: readonly Pool[]): boolean {
  if (pools.length < MIN_OF_A_KIND) return false;
  const inner = pools.map((pool) => [...pool, ...itemsIn(pool)].filter((node) => node.objects));
  const holders = inner.filter((pool) => pool.length > 0);
  if (holders.length * 2 < pools.length) return false;
  const types = typesIn(pools.filter((_, i) => inner[i].length > 0).flat());
  return !pools.some((pool) => areDisjoint(typesIn(pool), types)) && holdAlikeObjects(holders, 10);
}
