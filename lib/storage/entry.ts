import { shapeOf } from "../core/example.js";
import { guardOf } from "../core/guard.js";
import type { Guard, Infer } from "../core/types.js";
import type { Upgrade } from "../shapes/marks.js";
import { requireUpgrades } from "./upgrades/upgrade.js";

/** The options of `entry`. */
export interface EntryOptions<T> {
  /** Oldest first. Each is for one entry, and the last has to give a `T`. */
  readonly upgrades?: readonly Upgrade<T>[] | readonly [...Upgrade[], Upgrade<T>] | undefined;
}

/**
 * An item of a stored array, Set, Map or record. It accepts just what the example does. Repair never
 * fills it in from the example, and one that cannot be read is left out of the value and kept in the storage.
 *
 * @example
 * stored("cart", [], { guard: arrayOf(entry({ id: "m1", price: 10.9, count: withDefault(1, 1) })) });
 */
export function entry<E>(
  example: E,
  { upgrades = [] }: EntryOptions<NoInfer<Infer<E>>> = {},
): Guard<Infer<E>> {
  requireUpgrades(upgrades, "entry");
  return guardOf({ ...shapeOf(example), entry: { key: undefined, upgrades } });
}
