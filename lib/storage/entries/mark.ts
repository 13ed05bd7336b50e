// What `entry` puts on a shape. The code for entries comes with it, so an app that has none need not carry that.
import type { Issue } from "../../core/issue.js";
import type { Shape } from "../../core/shape.js";
import type { Decode } from "../codec.js";
import type { KnownKeys } from "../known-keys.js";

export interface EntryMark {
  /** The newer forms that its upgrades make of an entry, each from another start. It throws if one does. */
  readonly upgraded: (item: unknown, decode: Decode) => unknown[];
  /** Gives the function that reads all the entries in the data of one store. */
  readonly readerFor: (root: Shape) => (data: unknown, decode: Decode) => Entries;
  /** For each new item of a list of entries, the old one that it surely is. Nothing, for any other list. */
  readonly pair: (
    olds: unknown[],
    news: unknown[],
    isMap: boolean,
    items: KnownKeys,
  ) => unknown[] | undefined;
}

/** Some data, once its entries are read. */
export interface Entries {
  /** With each entry upgraded and filled in, and without those that cannot be read. */
  readonly data: unknown;
  readonly issues: readonly Issue[];
  readonly status: "ok" | "upgraded" | "repaired";
  readonly leftOut: readonly unknown[];

  /** The text of a new value, with those put back by an update. `loses` is whether any are not in it. */
  readonly putBack: (text: string, isUpdate: boolean) => { text: string; loses: boolean };
}

declare module "../../core/shape.js" {
  interface Marks {
    readonly entry?: EntryMark;
  }
}
