// Merges hidden values, such as unreadable entries and unknown keys, into a value before it is serialised.
import { isPlain, read } from "../../core/objects.js";
import { groupBy } from "../../support/lists.js";
import { isContainer, isList, type KeyedPart, partsOf, withParts } from "../data.js";
import type { Hidden, LeftOutItem } from "../hidden.js";
import type { Pairing } from "../identity.js";
import type { PutBack } from "./outcomes.js";
import { type Change, pairParts, type Position } from "./lineage.js";

/**
 * Returns `value` with the hidden values put back, without mutating it. A Set or a Map that gets an item back
 * is returned in its stored form, as an array.
 */
export function withHidden(
  value: unknown,
  putBacks: readonly PutBack[],
  change: Pick<Change, "originalOf">,
): unknown {
  const putBacksByTarget = groupBy(putBacks, ({ successor }) => successor.value);
  const toRebuild = new Set<unknown>();
  for (const { successor } of putBacks)
    for (let at: Position | undefined = successor; at; at = at.parent) toRebuild.add(at.value);

  function rebuild(part: unknown): unknown {
    if (!isContainer(part) || !toRebuild.has(part)) return part;
    const putBacksHere = putBacksByTarget.get(part) ?? [];
    const hiddenValues = [...new Set(putBacksHere.map(({ hiddenValue }) => hiddenValue))];
    const upgraded = hiddenValues.find((hiddenValue) => hiddenValue.kind === "upgraded entry");
    if (upgraded) return upgraded.stored;

    const parts = partsOf(part).map(([key, inner]): KeyedPart => [key, rebuild(inner)]);
    const items = hiddenValues.filter((hiddenValue) => hiddenValue.kind === "item");
    const keys = hiddenValues.flatMap(storedKeyOf);
    if (items.length === 0) return withParts(part, [...parts, ...keys]);
    const stored =
      isPlain(part) || isList(part) ? parts : parts.map((pair): KeyedPart => [pair[0], pair]);
    const all = withItems(stored, items, pairParts(putBacksHere[0].successor, change));
    return withParts(isPlain(part) ? part : [], [...all, ...keys]);
  }

  return rebuild(value);
}

/**
 * Returns the stored `[key, value]` of a hidden key. If repair added the key, the value is undefined, which
 * JSON omits.
 */
function storedKeyOf(hiddenValue: Hidden): KeyedPart[] {
  if (hiddenValue.kind === "unknown key")
    return [[hiddenValue.key, hiddenValue.owner[hiddenValue.key]]];
  return hiddenValue.kind === "repaired key"
    ? [[hiddenValue.key, read(hiddenValue.stored, hiddenValue.key)]]
    : [];
}

/**
 * Inserts the left-out `items` into `parts`. Each goes after the item that it followed in the old list. If that
 * item is gone, the one before it is used, and so on up to the start of the list.
 */
function withItems(
  parts: readonly KeyedPart[],
  items: readonly LeftOutItem[],
  pairing: Pairing,
): KeyedPart[] {
  const newIndices = new Map(pairing.map((oldIndex, index) => [oldIndex, index]));
  const last = items.reduce((most, { position }) => Math.max(most, position), 0);
  /** For each old position, the index in `parts` to insert after. -1 means at the start. */
  const anchors = [-1];
  for (let old = 0; old < last; old++) anchors.push(newIndices.get(old) ?? anchors[old]);
  const following = groupBy(items, ({ position }) => anchors[position]);
  const after = (index: number): KeyedPart[] =>
    following.get(index)?.map(({ stored }) => stored) ?? [];
  return after(-1).concat(parts.flatMap((part, index) => [part, ...after(index)]));
}
