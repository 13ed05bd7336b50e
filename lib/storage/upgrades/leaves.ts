// An upgrade is an opaque function. To find out which data it kept, we compare the leaf values before and
// after it. A leaf is identified by its nearest key and its value, so it matches even if it moved.
import type { Dictionary } from "../../core/objects.js";
import { dataKindOf } from "../../support/copy.js";
import { encode, reviveDate } from "../codec.js";
import { itemsOf } from "../data.js";
import type { KnownKeys } from "../known-keys.js";

/** A value with no children: a primitive, a Date, or an empty container. */
export interface Leaf {
  /** The nearest object key above the leaf: "tags" for the 1 in `{ tags: [1] }`. */
  readonly key: string;
  /** The object that has `key`, or undefined if no object contains the leaf. */
  readonly holder: Dictionary | undefined;
  readonly value: unknown;
  /** The key and the value as one string, for comparing leaves. */
  readonly text: string;
  /** Whether the shape knows every key on the path to the leaf. */
  readonly isKnown: boolean;
}

export function leavesOf(root: KnownKeys, data: unknown): Leaf[] {
  const leaves: Leaf[] = [];

  function visit(
    value: unknown,
    known: KnownKeys,
    key: string,
    holder: Dictionary | undefined,
    isKnown: boolean,
  ): void {
    const kind = dataKindOf(value);
    const object = value as Dictionary;
    const keys = kind === "object" ? Object.keys(object) : [];
    // A Map's keys and values are both treated as its items.
    const items = (kind === "map" ? itemsOf(value)?.flat() : itemsOf(value)) ?? [];
    for (const name of keys)
      visit(object[name], known.below(name), name, object, isKnown && known.has(name));
    items.forEach((item, index) => visit(item, known.below(index), key, holder, isKnown));
    if (keys.length + items.length === 0 && value !== undefined)
      leaves.push({
        key,
        holder,
        isKnown,
        value,
        text: `${key}\n${encode(reviveDate(value) ?? value)}`,
      });
  }

  visit(data, root, "", undefined, true);
  return leaves;
}

export function isKnown(leaf: Leaf): boolean {
  return leaf.isKnown;
}

export function isUnknown(leaf: Leaf): boolean {
  return !leaf.isKnown;
}

/** Multiset difference: returns `leaves` minus `others`. Each leaf in `others` cancels at most one equal leaf. */
export function without(leaves: readonly Leaf[], others: readonly Leaf[]): Leaf[] {
  const counts = new Map<string, number>();
  const add = ({ text }: Leaf, change: number): number => {
    const count = (counts.get(text) ?? 0) + change;
    counts.set(text, count);
    return count;
  };
  for (const leaf of others) add(leaf, 1);
  return leaves.filter((leaf) => add(leaf, -1) < 0);
}

/**
 * Returns the leaves that an upgrade lost by accident. The `named` leaves are under keys of its example, so it
 * may drop them on purpose. If two leaves are equal and only one remains, the `named` one counts as kept.
 */
export function unnamedLosses(
  before: readonly Leaf[],
  named: readonly Leaf[],
  after: readonly Leaf[],
): Leaf[] {
  return without(without(before, named), without(after, named));
}
