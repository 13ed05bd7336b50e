// Puts hidden things into a new value, on its way to the text.
import { isPlain, read } from "../../core/objects.js";
import { groupBy } from "../../support/lists.js";
import { isContainer, isList, type KeyedPart, partsOf, withParts } from "../data.js";
import type { Hidden, LeftOutItem } from "../hidden.js";
import type { Pairing } from "../identity.js";
import type { Return } from "./outcomes.js";
import { type Change, pairParts, type Position } from "./lineage.js";

/** `value` with these things in it. A Set or a Map that gets an item back becomes its JSON. */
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

/** A key that was missing comes back as `undefined`, which JSON leaves out. */
function storedKeyOf(thing: Hidden): KeyedPart[] {
  if (thing.kind === "unknown key") return [[thing.key, thing.owner[thing.key]]];
  return thing.kind === "repaired key" ? [[thing.key, read(thing.stored, thing.key)]] : [];
}

/** Each item follows the nearest of its earlier neighbours that remains. With none, it comes first. */
function withItems(
  parts: readonly KeyedPart[],
  items: readonly LeftOutItem[],
  pairing: Pairing,
): KeyedPart[] {
  const newIndices = new Map(pairing.map((oldIndex, index) => [oldIndex, index]));
  const last = items.reduce((most, { position }) => Math.max(most, position), 0);
  /** For each old position, the index of the new part to follow. */
  const anchors = [-1];
  for (let old = 0; old < last; old++) anchors.push(newIndices.get(old) ?? anchors[old]);
  const following = groupBy(items, ({ position }) => anchors[position]);
  const after = (index: number): KeyedPart[] =>
    following.get(index)?.map(({ stored }) => stored) ?? [];
  return after(-1).concat(parts.flatMap((part, index) => [part, ...after(index)]));
}
