import { shapeOf } from "../core/example.js";
import { explain } from "../core/explain.js";
import { accepts } from "../core/guard.js";
import type { Issue } from "../core/issue.js";
import type { Shape } from "../core/shape.js";
import type { Upgrade } from "../introspect/marks.js";
import { copyOf } from "../support/copy.js";
import { memoize } from "../support/memoize.js";
import { GuardError } from "../verify/issues.js";
import { shapeOfInitial } from "./initial.js";
import { type KnownKeys, knownKeysOf } from "./known-keys.js";
import { entryReadersFor } from "./read/entries.js";
import type { EntryReader } from "./read/mend.js";
import { knownToExample, requireUpgrades } from "./upgrades/upgrade.js";

/** What `read` or `repair` found. The value is valid whatever the status. */
export interface ReadResult<T> {
  readonly status: "ok" | "missing" | "upgraded" | "repaired" | "invalid" | "unavailable";
  readonly value: T;
  readonly issues: readonly Issue[];
}

/** Everything needed to read a stored value: its shape, initial value and upgrades. */
export interface Contract {
  readonly shape: Shape;
  readonly known: KnownKeys;
  readonly initial: unknown;
  readonly upgrades: readonly Upgrade[];
  /** Returns the keys that an upgrade's example knows. Memoised for each upgrade. */
  readonly knownTo: typeof knownToExample;
  readonly newEntryReader: () => EntryReader;
}

/** The options of `repair`, apart from `guard`. */
export interface RepairOptions {
  /** The upgrades for the whole value, oldest first. */
  readonly upgrades?: readonly Upgrade[] | undefined;
}

/** What differs between the two callers of `contractFor`: `stored` and `repair`. */
interface Caller {
  /** The caller's name in error messages. */
  readonly name: string;
  /** The text that is appended to each issue of an unreadable entry. */
  readonly leftOutRemark: string;
  /** Throws if the caller cannot use the shape. Runs before the initial value is checked. */
  readonly checkShape?: (shape: Shape, name: string) => void;
}

export function contractFor(
  { name, leftOutRemark, checkShape }: Caller,
  initial: unknown,
  { guard, upgrades = [] }: RepairOptions & { readonly guard?: unknown },
): Contract {
  requireUpgrades(upgrades, name);
  const shape = guard === undefined ? shapeOfInitial(initial, name) : shapeOf(guard);
  checkShape?.(shape, name);
  if (!accepts(shape, initial))
    throw new GuardError(explain(shape, initial), `${name}: the initial value`);
  const knownTo = memoize(knownToExample);
  return {
    shape,
    known: knownKeysOf([shape]),
    initial: copyOf(initial),
    upgrades,
    knownTo,
    newEntryReader: entryReadersFor(shape, leftOutRemark, knownTo),
  };
}
