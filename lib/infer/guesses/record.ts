import { areDisjoint } from "../../support/lists.js";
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
import { isDataKey, mayBeSecret, namesAMap } from "../keys.js";

/** Keys that this many objects all share are fields, whatever they look like. */
const OBJECTS_THAT_FIX_KEYS = 5;

/** Why these objects are records, with keys that are data, if they seem to be. */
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

/** Whether every value is an object, and enough of their keys are common to all. */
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

const MIN_OF_A_KIND = 8;

/** Whether the objects under many keys, alone or in lists, all have a key in common, and most keys hold some. */
export function areOfAKind(pools: readonly Pool[]): boolean {
  if (pools.length < MIN_OF_A_KIND) return false;
  const inner = pools.map((pool) => [...pool, ...itemsIn(pool)].filter((node) => node.objects));
  const holders = inner.filter((pool) => pool.length > 0);
  if (holders.length * 2 < pools.length) return false;
  const types = typesIn(pools.filter((_, i) => inner[i].length > 0).flat());
  return !pools.some((pool) => areDisjoint(typesIn(pool), types)) && holdAlikeObjects(holders, 10);
}
