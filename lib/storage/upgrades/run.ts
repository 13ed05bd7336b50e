// Runs one upgrade on an entry or on the whole value, and works out which data it lost.
import { passes } from "../../core/guard.js";
import { isPlain, read } from "../../core/objects.js";
import { once } from "../../core/once.js";
import type { Upgrade } from "../../introspect/marks.js";
import { copyOf, firstDifference } from "../../support/copy.js";
import { isContainer, itemsOf, partsOf } from "../data.js";
import type { KnownKeys } from "../known-keys.js";
import { mendWithoutUpgrades, type RepairWalk } from "../read/mend.js";
import { type Mended, newMended } from "../read/mended.js";
import { OLD_DATA, OLD_ENTRY } from "../read/policy.js";
import { isKnown, type Leaf, leavesOf, unnamedLosses, without } from "./leaves.js";
import type { Upgraded } from "./search.js";
import type { Aside } from "./set-aside.js";
import { type Versions, withUnnamedKeys } from "./unnamed-keys.js";

export interface UpgradeInput {
  readonly data: unknown;
  readonly versions: Versions;
  readonly walk: RepairWalk;
  /** The items to withhold from the upgrade. Always set when upgrading the whole value, and never for an entry. */
  readonly aside?: Aside;
}

export interface UpgradeRun extends Upgraded {
  /** The input that was copied and passed to `migrate`. */
  readonly given: unknown;
}

/** Runs the upgrade. Returns undefined if the data does not match the upgrade's example. */
export function runUpgrade({ migrate }: Upgrade, input: UpgradeInput): UpgradeRun | undefined {
  const { data, versions, walk, aside } = input;
  const old = readAsExample(input);
  if (!old) return undefined;
  const given = old.value;
  const named = once(() => namedLeavesOf(old, versions.old));
  let result: unknown;
  try {
    const copies = new Map<unknown, unknown>();
    result = migrate(copyOf(given, copies) as never);
    putBackUnreadableEntries(old, copies);
    if (aside) result = aside.restore(result);
  } catch (error) {
    const lostUnnamed = aside ? without(leavesOf(versions.old, data), named()) : [];
    return { data, given, named, lostUnnamed, failure: { error } };
  }

  // In an entry, a valid stored value wins over the upgrade's result. Say an upgrade renames `note` to `memo`,
  // and the entry already has both. A newer release wrote that `memo`, so it is kept.
  const keepsStored = (stored: unknown, { shapes }: KnownKeys): boolean =>
    !aside && (shapes.length === 0 || shapes.some((one) => passes(one, walk.decode(one, stored))));
  const { value, keptStoredOverResult } = withUnnamedKeys(result, given, versions, keepsStored);
  const isGivenWhole = old.hidden.length === 0 && (!aside || aside.rest === data);
  if (isGivenWhole && !keptStoredOverResult && keepsUnnamedKeys(given, value, versions.old))
    return { data: value, given, named, lostUnnamed: [] };

  const [before, after] = [data, value].map((form) => leavesOf(versions.old, form));
  const lostUnnamed = keptStoredOverResult
    ? without(before, after)
    : unnamedLosses(before, named(), after);
  return { data: value, given, named, lostUnnamed };
}

/**
 * Decodes and repairs the data to match the upgrade's example, or returns undefined if it cannot. An `entry`
 * within that example is read with its own upgrades.
 */
function readAsExample({ data, versions, walk, aside }: UpgradeInput): Mended | undefined {
  const known = versions.old;
  const [shape] = known.shapes;
  const rest = aside ? aside.rest : data;
  const value = walk.decode(shape, rest);
  if (passes(shape, value)) return newMended(value);
  // With no `aside`, the data is an entry, and repair may not drop any of its keys. So only upgrading a nested
  // entry could still make it match.
  if (!aside && known.innerEntries().length === 0) return undefined;
  return mendWithoutUpgrades(rest, { walk, shape, known, policy: aside ? OLD_DATA : OLD_ENTRY });
}

/**
 * Returns the leaves that an upgrade may change without it counting as a loss. These are the leaves under its
 * example's keys, and the leaves that were already replaced when nested entries were upgraded.
 */
function namedLeavesOf({ value, hidden }: Mended, known: KnownKeys): Leaf[] {
  const usedUp = hidden.flatMap((hiddenValue) =>
    hiddenValue.kind === "upgraded entry" && !hiddenValue.isLossy
      ? without(leavesOf(known, hiddenValue.stored), leavesOf(known, hiddenValue.owner))
      : [],
  );
  return leavesOf(known, value).filter(isKnown).concat(usedUp);
}

/** Puts unreadable entries back into the arrays that `migrate` was given. They were taken out before it ran. */
function putBackUnreadableEntries({ hidden }: Mended, copies: Map<unknown, unknown>): void {
  for (const hiddenValue of [...hidden].reverse()) {
    const list = copies.get(hiddenValue.owner);
    if (hiddenValue.kind === "item" && hiddenValue.isEntry && Array.isArray(list))
      list.splice(hiddenValue.position, 0, hiddenValue.stored[1]);
  }
}

/**
 * Whether the upgrade from `old` to `value` changed only keys that its example has. This is the usual case, and
 * lets the caller skip the slower comparison of leaves.
 */
function keepsUnnamedKeys(old: unknown, value: unknown, known: KnownKeys): boolean {
  if (!isContainer(old) || known.shapes.length === 0) return true;
  if (!isPlain(old)) {
    const items = itemsOf(value) ?? [];
    return partsOf(old).every(([key, item], i) =>
      keepsUnnamedKeys(item, items[i], known.below(key)),
    );
  }
  return Object.keys(old).every((key) => {
    const now = isPlain(value) ? read(value, key) : undefined;
    return known.has(key)
      ? keepsUnnamedKeys(old[key], now, known.below(key))
      : !firstDifference(old[key], now);
  });
}
