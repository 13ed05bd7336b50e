// Whether replies are of one kind, told from their keys and types.
import { isDataKey, namesAMap } from "../infer/keys.js";
import { areDisjoint } from "../support/lists.js";

/** What some values hold, to a small depth. `null` says nothing, and is left out. */
export interface Outline {
  readonly types: Set<string>;
  readonly keys: Map<string, Outline>;
  item?: Outline;
}

const MAX_DEPTH = 5;
const MAX_VALUES = 20;
/** Stands for all the keys that are data. */
const DATA_KEY = "\0";
/** An object with no more keys than this may be an envelope, and is like another only if its contents are. */
const MAX_ENVELOPE_KEYS = 8;

export function outlineOf(values: readonly unknown[], outline = newOutline(), depth = 0): Outline {
  for (const value of values.slice(0, MAX_VALUES)) {
    if (value === null || depth > MAX_DEPTH) continue;
    outline.types.add(Array.isArray(value) ? "array" : typeof value);
    if (Array.isArray(value)) outlineOf(value, (outline.item ??= newOutline()), depth + 1);
    else if (typeof value === "object")
      for (const [name, part] of Object.entries(value)) {
        const key = outline.keys.has(name) || !isDataKey(name) ? name : DATA_KEY;
        const inner = outline.keys.get(key) ?? newOutline();
        outline.keys.set(key, inner);
        if (!namesAMap(key) || Array.isArray(part)) outlineOf([part], inner, depth + 1);
      }
  }
  return outline;
}

function newOutline(): Outline {
  return { types: new Set(), keys: new Map() };
}

/** How many keys it has, at all depths. */
export function sizeOf({ keys, item }: Outline): number {
  return [...keys.values()].reduce(
    (sum, inner) => sum + 1 + sizeOf(inner),
    item ? sizeOf(item) : 0,
  );
}

/**
 * Whether the two could be of one type. `least` is the share of their keys that both must have, where
 * each has keys of its own. Where one only has more, a third will do.
 */
export function areAlike(a: Outline, b: Outline, least = 0.7): boolean {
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
