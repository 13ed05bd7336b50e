// Hidden values: stored data that the app does not see, such as an unreadable item or an unknown key. On a
// write, each is put back, deleted with its item, or saved under `<key>.rejected`: see write/outcomes.ts.
import { type Dictionary, isPlain } from "../core/objects.js";
import type { Key } from "../core/shape.js";
import { dataKindOf } from "../support/copy.js";
import { type KeyedPart, partsOf } from "./data.js";
import { idKeyOf } from "./identity.js";
import type { KnownKeys } from "./known-keys.js";

export type Hidden = LeftOutItem | UnknownKey | RepairedKey | UpgradedEntry | Leftover;

/** An item that could not be read. */
export interface LeftOutItem {
  readonly kind: "item";
  /** The array, Set, Map or record that the item was left out of. */
  readonly owner: object;
  /** How many of the values that remain in `owner` came before this item. */
  readonly position: number;
  /** The item's key or index, and the item as stored. For a Map, the stored item is the whole `[key, value]` pair. */
  readonly stored: KeyedPart;
  readonly isEntry: boolean;
}

/** A key that the guard does not know. It is in the value, but the app's types do not show it. */
export interface UnknownKey extends KeyInPlace {
  readonly kind: "unknown key";
  readonly key: string;
  readonly owner: Dictionary;
  /**
   * True if the key is inside an item of an array, a Set or a Map, and that item is not marked with `entry`. If
   * items are nested, only the innermost counts.
   */
  readonly isInPlainItem: boolean;
}

/** A key that repair has filled in, replaced or taken out. */
interface RepairedKey extends KeyInPlace {
  readonly kind: "repaired key";
  readonly owner: Dictionary;
  /** The object that holds the key, as it was stored before repair. */
  readonly stored: Dictionary;
}

interface KeyInPlace {
  readonly key: Key;
  /** What the guard says about the object that holds the key. */
  readonly known: KnownKeys;
  /** The innermost list or record item that contains the key, or undefined if the key is in no item. */
  readonly item: unknown;
}

/** An entry that was upgraded when it was read. `stored` is its form before the upgrade. */
interface UpgradedEntry {
  readonly kind: "upgraded entry";
  /** The upgraded entry, or undefined if it is not a container (a string, for example). */
  readonly owner: object | undefined;
  readonly stored: unknown;
  /** Whether an upgrade lost a value by accident, that is, under a key that its example does not have. */
  readonly isLossy: boolean;
}

/** Lost data that can be backed up, but never put back. One example is a value that an upgrade dropped. */
interface Leftover {
  readonly kind: "leftover";
  /** The container that held the data, or undefined if the data belongs to the stored text as a whole. */
  readonly owner: object | undefined;
  readonly stored: unknown;
}

/**
 * Returns the JSON that backs up one piece of stored data, or undefined if it needs no backup. This is used when
 * the whole text does not fit. A key is saved with its object's id: `{ "id": 7, "note": "gift" }`.
 */
export function excerptOf(hiddenValue: Hidden): unknown {
  switch (hiddenValue.kind) {
    case "item": {
      const [key, item] = hiddenValue.stored;
      return isPlain(hiddenValue.owner) ? { [key as string]: item } : item;
    }
    case "unknown key":
      return excerptOfKey(hiddenValue.owner, hiddenValue);
    case "repaired key":
      return Object.hasOwn(hiddenValue.stored, hiddenValue.key)
        ? excerptOfKey(hiddenValue.stored, hiddenValue)
        : undefined;
    case "upgraded entry":
      return hiddenValue.isLossy ? hiddenValue.stored : undefined;
    case "leftover":
      return hiddenValue.stored;
  }
}

function excerptOfKey(owner: Dictionary, { key, known, item }: KeyInPlace): unknown {
  const idKey = idKeyOf(owner, known.declaredKeys);
  if (idKey !== undefined) return { [idKey]: owner[idKey], [key]: owner[key] };
  // The object has no id, so save the whole item to show which item the key belonged to.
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
