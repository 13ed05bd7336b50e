// Whether replies are of one kind, told from their keys and types.
import { isDataKey, namesAMap } from "../../infer/key-names.js";
import { areDisjoint } from "../../support/lists.js";

/** The types and keys of some values, to a small depth. `null` fits any type, and so is left out. */
export interface Structure {
  readonly types: Set<string>;
  readonly keys: Map<string, Structure>;
  item?: Structure;
}

const MAX_DEPTH = 5;
const MAX_VALUES = 20;
/** Stands for every key that is data, such as an id or a date. */
const DATA_KEY = "\0";
/** An object with no more keys than this may be an envelope, and is like another only if its contents are. */
const MAX_ENVELOPE_KEYS = 8;

export function structureOf(
  values: readonly unknown[],
  structure = newStructure(),
  depth = 0,
): Structure {
  for (const value of values.slice(0, MAX_VALUES)) {
    if (value === null || depth > MAX_DEPTH) continue;
    structure.types.add(Array.isArray(value) ? "array" : typeof value);
    if (Array.isArray(value)) structureOf(value, (structure.item ??= newStructure()), depth + 1);
    else if (typeof value === "object")
      for (const [name, part] of Object.entries(value)) {
        const key = structure.keys.has(name) || !isDataKey(name) ? name : DATA_KEY;
        const inner = structure.keys.get(key) ?? newStructure();
        structure.keys.set(key, inner);
        if (!namesAMap(key) || Array.isArray(part)) structureOf([part], inner, depth + 1);
      }
  }
  return structure;
}

function newStructure(): Structure {
  return { types: new Set(), keys: new Map() };
}

/** How many keys it has, at all depths. */
export function sizeOf({ keys, item }: Structure): number {
  return [...keys.values()].reduce(
    (sum, inner) => sum + 1 + sizeOf(inner),
    item ? sizeOf(item) : 0,
  );
}

/**
 * Whether the two could be of one type. If each has keys that the other lacks, they must have the share `least`
 * of all keys in common: `{ a, b, c }` and `{ a, b, d }` have half, and are not alike. If one has all the keys
 * of the other, a third is enough: `{ a, b }` is like `{ a, b, c, d, e, f }`.
 */
export function areAlike(a: Structure, b: Structure, least = 0.7): boolean {
  if (areDisjoint(a.types, b.types)) return false;
  if (a.item && b.item && !areAlike(a.item, b.item, least)) return false;
  const [fewer, more] = [a.keys, b.keys].sort((x, y) => x.size - y.size);
  if (fewer.size === 0) return true;
  const common = [...fewer].filter(([key]) => more.has(key));
  const all = fewer.size + more.size - common.length;
  const unlike = common.filter(([key, inner]) => !areAlike(inner, more.get(key) ?? inner, least));
  const isEnvelope =
    fewer.size <= MAX_ENVELOPE_KEYS || unlike.some(([, inner]) => inner.item?.keys.size);
  if (unlike.length > 0 && isEnvelope) return false;
  const agreeing = common.length - unlike.length;
  return agreeing === fewer.size && agreeing > 1
    ? agreeing * 3 >= all
    : agreeing >= all * Math.min(least, agreeing === fewer.size ? 0.5 : 1);
}
