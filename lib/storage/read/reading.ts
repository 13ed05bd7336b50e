// Turns any parsed data into a valid value, and a list of the stored data that the value leaves out.
import { explain } from "../../core/explain.js";
import { passes } from "../../core/guard.js";
import type { Issue } from "../../core/issue.js";
import { copyOf } from "../../support/copy.js";
import { groupBy } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import type { Decode } from "../codec.js";
import type { Contract, ReadResult } from "../contract.js";
import { type Hidden, unknownKeysIn } from "../hidden.js";
import { idKeyOf } from "../identity.js";
import type { Leaf } from "../upgrades/leaves.js";
import { upgradeValue } from "../upgrades/on-value.js";
import { bestCandidate, type Candidate } from "../upgrades/search.js";
import { hasExample } from "../upgrades/upgrade.js";
import { mend, type RepairContext } from "./mend.js";
import { issueFrom, issuesOf, type Mended } from "./mended.js";
import { SETTINGS } from "./policy.js";

export interface Reading extends ReadResult<unknown> {
  readonly hidden: readonly Hidden[];
  /** Whether the next write must back up the whole stored text, because reading may have lost unlisted data. */
  readonly needsWholeCopy: boolean;
}

export function initialReading(
  contract: Contract,
  status: Reading["status"],
  issues: readonly Issue[] = [],
): Reading {
  const needsWholeCopy = status === "invalid";
  return { status, value: copyOf(contract.initial), issues, hidden: [], needsWholeCopy };
}

/** Upgrades and repairs `data`. Never throws: an error gives the initial value, with the status `invalid`. */
export function readData(contract: Contract, data: unknown, decode: Decode): Reading {
  try {
    return readingOf(contract, data, decode);
  } catch (error) {
    // An upgrade or a predicate threw, or the data is deeper than the stack.
    return initialReading(contract, "invalid", [
      issueFrom("custom", "data that can be upgraded and checked", error),
    ]);
  }
}

function readingOf(contract: Contract, data: unknown, decode: Decode): Reading {
  const { shape, known, upgrades } = contract;
  const best = upgradeAndMend(contract, data, decode);
  if (best?.chain.failure) throw best.chain.failure.error;
  if (!best?.mended)
    return initialReading(contract, "invalid", explain(shape, decode(shape, data)));

  const { mended, chain } = best;
  const isUpgraded =
    chain.steps.length > 0 || mended.hidden.some(({ kind }) => kind === "upgraded entry");
  return {
    status: mended.faults.length > 0 ? "repaired" : isUpgraded ? "upgraded" : "ok",
    value: mended.value,
    issues: issuesOf(mended.faults),
    hidden: [
      ...leftoversOf(chain.lostUnnamed),
      ...mended.hidden,
      ...unknownKeysIn(known, mended.value),
    ],
    // A hand-written upgrade has no example, so there is no telling which values it dropped on purpose.
    needsWholeCopy: chain.steps.some((index) => !hasExample(upgrades[index])),
  };
}

function upgradeAndMend(contract: Contract, data: unknown, decode: Decode): Candidate | undefined {
  const { shape, known, initial, upgrades, knownTo } = contract;
  const walk = { decode, entries: contract.newEntryReader() };
  const context: RepairContext = { walk, shape, known, initial, policy: SETTINGS };
  const mendOnce = memoize((form: unknown) => mend(form, context));
  // Only the upgrade search uses `isValid`, so skip the check if there are no upgrades.
  const isValid = upgrades.length > 0 && passes(shape, decode(shape, data));
  const isUpToDate = (direct: Mended | undefined): boolean =>
    direct?.faults.length === 0 && unknownKeysIn(known, direct.value).length === 0;
  // Data that fails the guard may only have outdated entries. Then the whole value needs no upgrade.
  const mayBeUpToDate = isValid || known.innerEntries().length > 0;
  return bestCandidate(data, {
    upgrades:
      upgrades.length === 0 || (mayBeUpToDate && isUpToDate(mendOnce(data))) ? [] : upgrades,
    isValid,
    known,
    apply: (step, old) =>
      upgradeValue(step, { data: old, versions: { old: knownTo(step), current: known }, walk }),
    mend: mendOnce,
  });
}

/** Prepares the values that upgrades lost for a backup. Values from one object are saved together, with its id. */
function leftoversOf(leaves: readonly Leaf[]): Hidden[] {
  return [...groupBy(leaves, ({ holder }) => holder)].flatMap(([holder, group]) => {
    const keys = holder ? [idKeyOf(holder, []) ?? [], group.map(({ key }) => key)].flat() : [];
    const leftovers = holder
      ? [Object.fromEntries(keys.map((key) => [key, holder[key]]))]
      : group.map(({ value }) => value);
    return leftovers.map((stored): Hidden => ({ kind: "leftover", owner: undefined, stored }));
  });
}
