/** Where a value may come from that takes the place of a missing or an invalid one. */
export type Source = "default" | "initial" | "example" | "empty";

/** How much repair may change. In reading, it is all that tells a plain item from an entry. */
export interface Policy {
  readonly name: "settings" | "plain item" | "entry" | "lone entry" | "old data";
  /** The sources for a key that is missing, in the order in which they are tried. */
  readonly ifMissing: readonly Source[];
  readonly ifNull: readonly Source[];
  readonly ifInvalid: readonly Source[];
  /** Whether an invalid key or plain item may be taken out. If not, what holds it is unreadable. */
  readonly mayDrop: boolean;
}

/** For what is in no list. */
export const SETTINGS: Policy = {
  name: "settings",
  ifMissing: ["default", "initial", "empty"],
  ifNull: ["default", "initial"],
  ifInvalid: ["default", "initial"],
  mayDrop: true,
};

/** For an item with no `entry`. */
const PLAIN_ITEM: Policy = {
  name: "plain item",
  ifMissing: ["default", "initial", "example"],
  ifNull: ["default", "initial"],
  ifInvalid: ["default", "initial"],
  mayDrop: true,
};

/** For an item with `entry`, and all that it holds. */
const ENTRY: Policy = {
  name: "entry",
  ifMissing: ["default"],
  ifNull: ["default"],
  ifInvalid: [],
  mayDrop: false,
};

/** For the data that an upgrade is given: one bad item must not keep a whole list from its upgrade. */
export const OLD_DATA: Policy = {
  name: "old data",
  ifMissing: [],
  ifNull: [],
  ifInvalid: [],
  mayDrop: true,
};

/** For an entry that an upgrade is given, which has to fit as it is. */
export const OLD_ENTRY: Policy = { ...OLD_DATA, mayDrop: false };

/** The policy for a part of something that is read under `outer`. */
export function policyFor(outer: Policy, part: { isItem: boolean; isEntry: boolean }): Policy {
  if (outer.name === "entry") return outer;
  // An entry that is no item cannot be left out of a list. It is repaired as settings are, but not
  // even the items in it take an example's values.
  if (part.isEntry) return part.isItem ? ENTRY : { ...SETTINGS, name: "lone entry" };
  return part.isItem && outer.name === "settings" ? PLAIN_ITEM : outer;
}
