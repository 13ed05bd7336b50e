// An upgrade is a function that nobody can read. What it kept is found by comparing leaves, which stay
// the same wherever it moves them.
import type { Dictionary } from "../../core/objects.js";
import { dataKindOf } from "../../support/copy.js";
import { encode, reviveDate } from "../codec.js";
import { itemsOf } from "../data.js";
import type { KnownKeys } from "../known-keys.js";

/** A value with nothing inside it. */
export interface Leaf {
  /** The nearest key above it. */
  readonly key: string;
  /** The object that has that key. */
  readonly holder: Dictionary | undefined;
  readonly value: unknown;
  /** Equal for equal values under equal keys. */
  readonly text: string;
  /** Whether the shape knows every key on the way to it. */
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
    // The two halves of a Map's pair are read as items of the Map itself.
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

/** The leaves that have no match among the others. Each of those is the match of one at most. */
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

/** The leaves that an upgrade has neither named nor kept. A named leaf that it kept does not stand in for an equal one. */
export function unnamedLosses(
  before: readonly Leaf[],
  named: readonly Leaf[],
  after: readonly Leaf[],
): Leaf[] {
  return without(without(before, named), without(after, named));
}
