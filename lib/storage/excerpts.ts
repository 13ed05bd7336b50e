// What a backup holds for stored data that a write or an upgrade has no place for.
import { isPlain } from "../core/objects.js";
import { idKeyOf } from "./identity.js";
import type { Repair } from "./read/spot.js";

/** Returns what a backup has to hold for `repairs`, if all but the `settled` ones would be lost. */
export function excerptsOfRest(repairs: readonly Repair[], settled: readonly Repair[]): unknown[] {
  const isSettled = new Set(settled);
  return repairs.flatMap((repair) => (isSettled.has(repair) ? [] : excerptsOf(repair)));
}

/** Returns what a backup holds for a repair: an item as it is stored, or a key with its object's id. */
export function excerptsOf({ spot, stored, owner, run }: Repair): readonly unknown[] {
  if (run) return run.setAside;
  if (stored == null) return [];
  return [
    isPlain(owner)
      ? excerptOfKeys(owner, { [spot.key as string]: stored })
      : (spot.storedPair ?? stored),
  ];
}

/** Adds the id of `owner` to some of its keys, to show where they belong: `{ "id": 7, "note": "gift" }`. */
export function excerptOfKeys(owner: unknown, keys: object): object {
  const idKey = idKeyOf(owner);
  return idKey === undefined ? keys : { [idKey]: Object(owner)[idKey], ...keys };
}
