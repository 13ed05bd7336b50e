import { shapeOf } from "../core/example.js";
import { explain } from "../core/explain.js";
import { accepts } from "../core/guard.js";
import type { Issue } from "../core/issue.js";
import type { Shape } from "../core/shape.js";
import type { TypeGuard } from "../core/types.js";
import { descendantsOf } from "../shapes/children.js";
import { requireArgument } from "../support/arguments.js";
import { copyOf } from "../support/copy.js";
import { GuardError } from "../verify/issues.js";
import type { Decode } from "./codec.js";
import type { Entries, EntryMark } from "./entries/mark.js";
import { shapeOfInitial } from "./initial.js";
import { type KnownKeys, knownKeysOf } from "./known-keys.js";

/** One step from an old form of the stored data to a newer one, which is a `Result`. Made by `upgrade`. */
export interface Upgrade<Result = unknown> {
  readonly from: TypeGuard<unknown>;
  readonly migrate: (old: never) => Result;
}

/** What `read` or `repair` found. The value is valid whatever the status. */
export interface ReadResult<T> {
  readonly status: "ok" | "missing" | "upgraded" | "repaired" | "invalid" | "unavailable";
  readonly value: T;
  readonly issues: readonly Issue[];
}

export interface Reading extends ReadResult<unknown> {
  /** How many leaves of the data the value does not have, apart from those of entries. */
  readonly lost: number;
  /** The items of lists that lost any. None, if something else did too. */
  readonly lostItems?: readonly unknown[] | undefined;
  readonly entries?: Entries | undefined;
}

/** What `upgrade` brings with it, so that an app with no upgrades need not carry that. */
export interface UpgradeWithReader extends Upgrade {
  readonly readBest?: (
    contract: Contract,
    data: unknown,
    decode: Decode,
    direct: Reading,
  ) => Reading;
}

/** What a stored value should be. */
export interface Contract {
  readonly shape: Shape;
  readonly known: KnownKeys;
  readonly initial: unknown;
  readonly upgrades: readonly UpgradeWithReader[];
  /** The mark of any entry in the shape, which brings the code for all of them. */
  readonly entry: EntryMark | undefined;
  /** Reads the entries in some data, if the shape has any. */
  readonly readEntries: ((data: unknown, decode: Decode) => Entries) | undefined;
}

/** The options of `repair`, apart from `guard`. */
export interface RepairOptions {
  /** Oldest first. */
  readonly upgrades?: readonly Upgrade[] | undefined;
}

/** `vet` may refuse the shape, before the initial value is held to it. */
export function contractFor(
  caller: string,
  initial: unknown,
  { guard, upgrades = [] }: RepairOptions & { readonly guard?: unknown },
  vet?: (shape: Shape, caller: string) => void,
): Contract {
  requireUpgrades(upgrades, caller);
  const shape = guard === undefined ? shapeOfInitial(initial, caller) : shapeOf(guard);
  vet?.(shape, caller);
  if (!accepts(shape, initial))
    throw new GuardError(explain(shape, initial), `${caller}: the initial value`);
  const entry = [...descendantsOf(shape)].find((part) => part.entry)?.entry;
  const readEntries = entry?.readerFor(shape);
  return {
    shape,
    known: knownKeysOf([shape]),
    initial: copyOf(initial),
    upgrades,
    entry,
    readEntries,
  };
}

export function requireUpgrades(upgrades: readonly Upgrade[], caller: string): void {
  const areUpgrades =
    Array.isArray(upgrades) && upgrades.every((step) => typeof step?.migrate === "function");
  requireArgument(
    areUpgrades,
    caller,
    "a list of upgrade(oldExample, migrate) as its upgrades",
    upgrades,
  );
}
