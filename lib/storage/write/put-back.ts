// Merges hidden values, such as unreadable entries and unknown keys, into a value before it is serialised.
import { isPlain, read } from "../../core/objects.js";
import { groupBy } from "../../support/lists.js";
import { isContainer, isList, type KeyedPart, partsOf, withParts } from "../data.js";
import type { Hidden, LeftOutItem } from "../hidden.js";
import type { Pairing } from "../identity.js";
import type { Return } from "./outcomes.js";
import { type Change, pairParts, type Position } from "./lineage.js";

/**
 * Returns `value` with the hidden values put back, without mutating it. A Set or a Map that gets an item back
 * is returned in its stored form, as an array.
 */
export function withHidden(
  value: unknown,
  returns: readonly Return[],
  change: Pick<Change, "originalOf">,
): unknown {
  const returnsTo = groupBy(returns, ({ heir }) => heir.value);
  const onTheWay = new Set<unknown>();
  for (const { heir } of returns)
    for (let at: Position | undefined = heir; at; at = at.parent) onTheWay.add(at.value);

  function rebuild(part: unknown): unknown {
    if (!isContainer(part) || !onTheWay.has(part)) return part;
    const returnsHere = returnsTo.get(part) ?? [];
    const things = [...new Set(returnsHere.map(({ thing }) => thing))];
    const upgraded = things.find((thing) => thing.kind === "upgraded entry");
    if (upgraded) return upgraded.stored;

    const parts = partsOf(part).map(([key, inner]): KeyedPart => [key, rebuild(inner)]);
    const items = things.filter((thing) => thing.kind === "item");
    const keys = things.flatMap(storedKeyOf);
    if (items.length === 0) return withParts(part, [...parts, ...keys]);
    const stored =
      isPlain(part) || isList(part) ? parts : parts.map((pair): KeyedPart => [pair[0], pair]);
    const all = withItems(stored, items, pairParts(returnsHere[0].heir, change));
    return withParts(isPlain(part) ? part : [], [...all, ...keys]);
  }

  return rebuild(value);
}

/**
 * Returns the stored `[key, value]` of a hidden key. If repair added the key, the value is undefined, which
 * JSON omits.
 */
function storedKeyOf(thing: Hidden): KeyedPart[] {
  if (thing.kind === "unknown key") return [[thing.key, thing.owner[thing.key]]];
  return thing.kind === "repaired key" ? [[thing.key, read(thing.stored, thing.key)]] : [];
}

/**
 * Inserts the left-out `items` into `parts`. Each goes after the nearest item that preceded it in the old
 * list and still exists, or at the start if there is no such item.
 */
function withItems(
  parts: readonly KeyedPart[],
  items: readonly LeftOutItem[],
  pairing: Pairing,
): KeyedPart[] {
  const newIndices = new Map(pairing.map((oldIndex, index) => [oldIndex, index]));
  const last = items.reduce((most, { position }) => Math.max(most, position), 0);
  /** `anchors[position]` is the index in `parts` after which an item from that old position goes; -1 is the start. */
  const anchors = [-1];
  for (let old = 0; old < last; old++) anchors.push(newIndices.get(old) ?? anchors[old]);
  const following = groupBy(items, ({ position }) => anchors[position]);
  const after = (index: number): KeyedPart[] =>
    following.get(index)?.map(({ stored }) => stored) ?? [];
  return after(-1).concat(parts.flatMap((part, index) => [part, ...after(index)]));
}
