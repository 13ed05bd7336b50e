// What a store has read and does not show. Each write gives each of these things an end: see write/ends.ts.
import { type Dictionary, isPlain } from "../core/objects.js";
import type { Key } from "../core/shape.js";
import { dataKindOf } from "../support/copy.js";
import { type KeyedPart, partsOf } from "./data.js";
import { idKeyOf } from "./identity.js";
import type { KnownKeys } from "./known-keys.js";

export type Hidden = LeftOutItem | UnknownKey | RepairedKey | UpgradedEntry | Remnant;

/** An item that could not be read. */
export interface LeftOutItem {
  readonly kind: "item";
  /** The array, Set, Map or record of the value that it belongs in. */
  readonly owner: object;
  /** How many of the owner's parts stood before it. */
  readonly position: number;
  /** Its key or index, and the item as it is stored. The item of a Map is its whole pair. */
  readonly stored: KeyedPart;
  readonly isEntry: boolean;
}

/** A key that the guard does not know. It is in the value, but the app's types do not show it. */
export interface UnknownKey extends KeyInPlace {
  readonly kind: "unknown key";
  readonly key: string;
  readonly owner: Dictionary;
  /** Whether the nearest array, Set or Map around it has plain items, and no entries. */
  readonly isInPlainItem: boolean;
}

/** A key that repair has filled in, replaced or taken out. */
interface RepairedKey extends KeyInPlace {
  readonly kind: "repaired key";
  readonly owner: Dictionary;
  /** The owner as it is stored. */
  readonly stored: Dictionary;
}

interface KeyInPlace {
  readonly key: Key;
  /** What the guard says about the owner. */
  readonly known: KnownKeys;
  /** The nearest item that holds the key, if any does. */
  readonly item: unknown;
}

/** An entry that its upgrades have made of an older one. */
interface UpgradedEntry {
  readonly kind: "upgraded entry";
  /** The entry in the value. None, if that is a string or the like. */
  readonly owner: object | undefined;
  readonly stored: unknown;
  /** Whether the upgrades passed over a value that it had. */
  readonly isLossy: boolean;
}

/** Data that has no place to go back to, such as what an upgrade of the whole value passed over. */
interface Remnant {
  readonly kind: "remnant";
  /** None, if it belongs to the text as a whole. */
  readonly owner: object | undefined;
  readonly stored: unknown;
}

/**
 * The JSON that stands for a hidden thing in a saved text, or `undefined` if it hides nothing.
 * For a key that is the key with its owner's id, as in `{ "id": 7, "note": "gift" }`.
 */
export function excerptOf(thing: Hidden): unknown {
  switch (thing.kind) {
    case "item": {
      const [key, item] = thing.stored;
      return isPlain(thing.owner) ? { [key as string]: item } : item;
    }
    case "unknown key":
      return excerptOfKey(thing.owner, thing);
    case "repaired key":
      return Object.hasOwn(thing.stored, thing.key) ? excerptOfKey(thing.stored, thing) : undefined;
    case "upgraded entry":
      return thing.isLossy ? thing.stored : undefined;
    case "remnant":
      return thing.stored;
  }
}

function excerptOfKey(owner: Dictionary, { key, known, item }: KeyInPlace): unknown {
  const idKey = idKeyOf(owner, known.declaredKeys);
  if (idKey !== undefined) return { [idKey]: owner[idKey], [key]: owner[key] };
  // With no id, only the whole item says whose key it was.
  return item ?? { [key]: owner[key] };
}

export function unknownKeysIn(root: KnownKeys, value: unknown): UnknownKey[] {
  const found: UnknownKey[] = [];

  function visit(part: unknown, known: KnownKeys, item: unknown, isInPlainItem: boolean): void {
    const kind = known.shapes.length > 0 && dataKindOf(part);
    if (kind === "object") {
      const owner = part as Dictionary;
      for (const key of Object.keys(owner)) {
        const inner = owner[key];
        if (!known.has(key))
          found.push({ kind: "unknown key", owner, key, known, item, isInPlainItem });
        else if (typeof inner === "object")
          visit(inner, known.below(key), known.isField(key) ? item : inner, isInPlainItem);
      }
    } else if (kind && kind !== "date") {
      for (const [key, inner] of partsOf(part as object)) {
        const below = known.below(key);
        visit(inner, below, inner, !below.isEntry);
      }
    }
  }

  visit(value, root, undefined, false);
  return found;
}
