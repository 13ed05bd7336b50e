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

/** What a stored value should be. */
export interface Contract {
  readonly shape: Shape;
  readonly known: KnownKeys;
  readonly initial: unknown;
  readonly upgrades: readonly Upgrade[];
  /** What the example of an upgrade says. It gives the same object each time. */
  readonly knownTo: typeof knownToExample;
  readonly newEntryReader: () => EntryReader;
}

/** The options of `repair`, apart from `guard`. */
export interface RepairOptions {
  /** Oldest first. */
  readonly upgrades?: readonly Upgrade[] | undefined;
}

/** The function that a contract is made for. */
interface Caller {
  /** What an error calls it. */
  readonly name: string;
  /** The remark on the issues of an unreadable entry. */
  readonly leftOutRemark: string;
  /** May refuse the shape, before the initial value is held to it. */
  readonly vet?: (shape: Shape, name: string) => void;
}

export function contractFor(
  { name, leftOutRemark, vet }: Caller,
  initial: unknown,
  { guard, upgrades = [] }: RepairOptions & { readonly guard?: unknown },
): Contract {
  requireUpgrades(upgrades, name);
  const shape = guard === undefined ? shapeOfInitial(initial, name) : shapeOf(guard);
  vet?.(shape, name);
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
