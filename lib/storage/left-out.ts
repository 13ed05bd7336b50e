// Puts unreadable items back into their list, after a write or an upgrade has changed the rest of it.
import { isPlain } from "../core/objects.js";
import { groupBy } from "../support/lists.js";
import { isList, type KeyedPart } from "./data.js";
import { jsonOf, type Pairing } from "./identity.js";
import type { Repair } from "./read/spot.js";

/** Returns the object or array that a container of the kind of `model` is stored as, if it has these parts. */
export function storedFormOf(model: object, parts: readonly KeyedPart[]): object {
  if (isPlain(model)) return Object.fromEntries(parts as [string, unknown][]);
  return isList(model) ? parts.map(([, item]) => item) : parts;
}

/**
 * Returns the stored form of a list with the left-out `items` among its `parts`. Each goes after the nearest earlier
 * item that is still there. In a record or a Map, an item whose key has been taken is not `placed`.
 */
export function withLeftOut(
  list: object,
  parts: readonly KeyedPart[],
  items: readonly Repair[],
  pairing: Pairing,
): { readonly stored: object; readonly placed: Repair[] } {
  const isMap = !isPlain(list) && !isList(list);
  const takenKeys = new Set(isList(list) ? [] : parts.map(([key]) => jsonOf(key)));
  const hasPlace = ({ spot }: Repair): boolean =>
    !takenKeys.has(jsonOf(isMap ? Object(spot.storedPair)[0] : spot.key));

  const newIndices = new Map(pairing.map((oldIndex, index) => [oldIndex, index]));
  /** For each old position, the index in `parts` to insert after. -1 is the start. */
  const anchors = [-1];
  for (let old = 0; old < (items.at(-1)?.position ?? 0); old++)
    anchors.push(newIndices.get(old) ?? anchors[old]);
  const placed = items.filter(hasPlace);
  const following = groupBy(placed, ({ position = 0 }) => anchors[position]);
  const after = (index: number): unknown[] =>
    following
      .get(index)
      ?.map(({ spot, stored }) => (isMap ? spot.storedPair : [spot.key, stored])) ?? [];
  const all = after(-1).concat(parts.flatMap((part, index) => [part, ...after(index)]));
  return { stored: storedFormOf(list, all as KeyedPart[]), placed };
}
