/** Where repair may get a replacement for a missing or invalid value. */
export type Source = "default" | "initial" | "example" | "empty";

/** How much repair may change. The policy depends on where the data is, such as inside an `entry`. */
export interface Policy {
  readonly name: "settings" | "plain item" | "entry" | "lone entry" | "old data";
  /** The sources for a key that is missing, in the order in which they are tried. */
  readonly ifMissing: readonly Source[];
  readonly ifNull: readonly Source[];
  readonly ifInvalid: readonly Source[];
  /**
   * Whether repair may drop an invalid key or item. If false, one such key or item makes its whole container
   * unreadable. An invalid `entry` item can always be left out.
   */
  readonly mayDrop: boolean;
}

/** The policy for data that is not inside an item of a list or a record. */
export const SETTINGS: Policy = {
  name: "settings",
  ifMissing: ["default", "initial", "empty"],
  ifNull: ["default", "initial"],
  ifInvalid: ["default", "initial"],
  mayDrop: true,
};

/** The policy for an item that is not marked with `entry`. */
const PLAIN_ITEM: Policy = {
  name: "plain item",
  ifMissing: ["default", "initial", "example"],
  ifNull: ["default", "initial"],
  ifInvalid: ["default", "initial"],
  mayDrop: true,
};

/** The policy for an item that is marked with `entry`, and for everything inside it. */
const ENTRY: Policy = {
  name: "entry",
  ifMissing: ["default"],
  ifNull: ["default"],
  ifInvalid: [],
  mayDrop: false,
};

/** The policy for an upgrade's input. Invalid items are dropped, so that one of them cannot block the upgrade. */
export const OLD_DATA: Policy = {
  name: "old data",
  ifMissing: [],
  ifNull: [],
  ifInvalid: [],
  mayDrop: true,
};

/** The policy for the input of an entry's upgrade, which must fit the upgrade's example with nothing dropped. */
export const OLD_ENTRY: Policy = { ...OLD_DATA, mayDrop: false };

/** Returns the policy for a child, given its parent's policy `outer`. */
export function policyFor(outer: Policy, part: { isItem: boolean; isEntry: boolean }): Policy {
  if (outer.name === "entry") return outer;
  // An `entry` that is not a list item cannot be left out, so it gets the rules of `SETTINGS`. Under the name
  // "settings", items inside it would be filled in from the example (see the last line), so it is renamed.
  if (part.isEntry) return part.isItem ? ENTRY : { ...SETTINGS, name: "lone entry" };
  return part.isItem && outer.name === "settings" ? PLAIN_ITEM : outer;
}
