// Finds the upgrades that an entry or a whole value needs. Stored data has no version number, so each upgrade
// that fits is tried as the start of a chain. The chain with the best result wins.
import { read } from "../../core/objects.js";
import type { Upgrade } from "../../introspect/marks.js";
import { firstDifference } from "../../support/copy.js";
import { excerptOf, unknownKeysIn } from "../hidden.js";
import type { KnownKeys } from "../known-keys.js";
import type { Mended } from "../read/mended.js";
import { isKnown, isUnknown, type Leaf, leavesOf, without } from "./leaves.js";

/** The result of running one upgrade, or a chain of upgrades. */
export interface Upgraded {
  readonly data: unknown;
  /**
   * The leaf values that the upgrades' examples name. An upgrade may change or drop these without it counting
   * as a loss.
   */
  readonly named: () => readonly Leaf[];
  /** The leaf values that were lost by accident: the result lacks them, and they are not in `named`. */
  readonly lostUnnamed: readonly Leaf[];
  /** Set if the last upgrade threw. */
  readonly failure?: { readonly error: unknown } | undefined;
}

export interface Chain extends Upgraded {
  /** The upgrades that ran, by their index. */
  readonly steps: readonly number[];
}

export interface Search {
  readonly upgrades: readonly Upgrade[];
  readonly known: KnownKeys;
  /** Whether the data passes the guard as it is. */
  readonly isValid: boolean;
  /** Runs an upgrade. Returns undefined if the data does not match the upgrade's example. */
  readonly apply: (upgrade: Upgrade, data: unknown) => Upgraded | undefined;
  readonly mend: (data: unknown) => Mended | undefined;
}

/** A chain of upgrades and its repaired result. `mended` is undefined if an upgrade threw. */
export interface Candidate {
  readonly chain: Chain;
  readonly mended: Mended | undefined;
}

interface ScoredCandidate extends Candidate {
  /** The stored leaf values that the app gets to see. Excludes unknown keys, and values that repair filled in. */
  readonly keptLeaves: () => readonly Leaf[];
  /** How many stored leaf values were lost by an upgrade, dropped by repair, or left under unknown keys. */
  readonly lost: number;
  /** How many leaf values repair filled in. */
  readonly madeUp: number;
}

/** Tries the data as it is and each chain of upgrades, and returns the best. Returns undefined if none is valid. */
export function bestCandidate(data: unknown, search: Search): Candidate | undefined {
  const best = bestOf(data, search);
  return best && withRemarkOnUnused(best, data, search);
}

function bestOf(data: unknown, search: Search): Candidate | undefined {
  const start: Chain = { data, steps: [], named: () => [], lostUnnamed: [] };
  const upgraded = candidatesFrom(start, search).sort(bestFirst);
  // Repairing the original data would lose or invent a value. An upgrade that does neither wins at once.
  if (upgraded.length > 0 && isFlawless(upgraded[0]) && needsRepair(search)) return upgraded[0];
  const direct = search.mend(data);
  if (upgraded.length === 0) return direct && { chain: start, mended: direct };
  if (!direct) return upgraded[0];
  const original = score({ chain: start, mended: direct }, search.known);
  return [original, ...upgraded.filter((result) => improves(result, original))].sort(bestFirst)[0];
}

function isFlawless({ lost, madeUp }: ScoredCandidate): boolean {
  return lost + madeUp === 0;
}

/** Whether the data surely needs repair. If it has entries, upgrading those might make it valid instead. */
function needsRepair({ isValid, known }: Search): boolean {
  return !isValid && known.innerEntries().length === 0;
}

/**
 * If repair changed a key, looks for an upgrade that fits the data but was not used. If that upgrade would have
 * changed the data, each issue gets a remark that says so.
 */
function withRemarkOnUnused(
  result: Candidate,
  data: unknown,
  { upgrades, apply }: Search,
): Candidate {
  const { chain, mended } = result;
  if (!mended?.hidden.some(({ kind }) => kind === "repaired key")) return result;
  const unused = upgrades.findIndex((step, index) => {
    const run = chain.steps.includes(index) ? undefined : apply(step, data);
    return run && (run.failure || firstDifference(run.data, data));
  });
  if (unused < 0) return result;
  const remark = `upgrades[${unused}] fits this data, but was not used, as its result was no better`;
  const faults = mended.faults.map((fault) => ({
    ...fault,
    remark: fault.remark ? `${fault.remark}; ${remark}` : remark,
  }));
  return { chain, mended: { ...mended, faults } };
}

/** Starts a chain at each upgrade that fits, and adds upgrades until none fits. Every step gives a candidate. */
function candidatesFrom(start: Chain, search: Search): ScoredCandidate[] {
  const resultOf = (chain: Chain): ScoredCandidate[] => {
    const mended = chain.failure ? undefined : search.mend(chain.data);
    return mended || chain.failure ? [score({ chain, mended }, search.known)] : [];
  };
  const results: ScoredCandidate[] = [];
  for (const index of search.upgrades.keys()) {
    const prefixes: Chain[] = [];
    for (let chain = extended(start, index, search); chain; chain = continued(chain, search))
      prefixes.push(chain);
    const whole = prefixes.splice(-1).flatMap(resultOf);
    if (whole.some((result) => isFinal(result, search))) return whole;
    results.push(...prefixes.flatMap(resultOf), ...whole);
  }
  return results;
}

/** Whether the search can stop early: the chain loses nothing, invents nothing, and no upgrade fits its result. */
function isFinal(result: ScoredCandidate, { upgrades, apply }: Search): boolean {
  return isFlawless(result) && !upgrades.some((step) => apply(step, result.chain.data));
}

function extended(chain: Chain, index: number, { upgrades, apply }: Search): Chain | undefined {
  const step = apply(upgrades[index], chain.data);
  return (
    step && {
      data: step.data,
      failure: step.failure,
      steps: [...chain.steps, index],
      named: () => chain.named().concat(step.named()),
      lostUnnamed: chain.lostUnnamed.concat(step.lostUnnamed),
    }
  );
}

/**
 * Extends the chain with the unused upgrade that loses the fewest values, or returns undefined if none fits.
 * A tie goes to the next upgrade in the list, wrapping around to the first.
 */
function continued(chain: Chain, search: Search): Chain | undefined {
  if (chain.failure) return undefined;
  const indices = [...search.upgrades.keys()];
  const last = chain.steps[chain.steps.length - 1];
  let best: Chain | undefined;
  for (const index of [...indices.slice(last), ...indices.slice(0, last)]) {
    const next = chain.steps.includes(index) ? undefined : extended(chain, index, search);
    if (next && (!best || next.lostUnnamed.length < best.lostUnnamed.length)) best = next;
    if (best?.lostUnnamed.length === chain.lostUnnamed.length) break;
  }
  return best;
}

function score(result: Candidate, known: KnownKeys): ScoredCandidate {
  const { chain, mended } = result;
  const lost = chain.lostUnnamed.length;
  if (!mended) return { chain, mended, keptLeaves: () => [], lost, madeUp: 0 };
  // Fast path: most upgraded data needs no repair, and then its leaves are computed only on demand.
  if (mended.hidden.length === 0 && unknownKeysIn(known, mended.value).length === 0)
    return { chain, mended, keptLeaves: () => leavesOf(known, mended.value), lost, madeUp: 0 };
  const leaves = leavesOf(known, mended.value);
  const madeUp = without(leaves.filter(isKnown), leavesOf(known, chain.data));
  const unread = without(leaves.filter(isUnknown), chain.named());
  const hidden = mended.hidden.flatMap((hiddenValue) =>
    leavesOf(
      known,
      hiddenValue.kind === "repaired key"
        ? read(hiddenValue.stored, hiddenValue.key)
        : excerptOf(hiddenValue),
    ),
  );
  return {
    ...result,
    keptLeaves: () => without(leaves.filter(isKnown), madeUp),
    lost: lost + unread.length + hidden.length,
    madeUp: madeUp.length,
  };
}

/**
 * Whether an upgraded result may replace the original data. Always true if the original needed repair. For valid
 * data, the app must keep every value that it could see, and gain at least one. For example, an unknown key
 * `nick` may be upgraded to an optional `nickname`.
 */
function improves(result: ScoredCandidate, original: ScoredCandidate): boolean {
  if (original.mended?.faults.length) return true;
  return (
    result.lost < original.lost &&
    result.keptLeaves().length > original.keptLeaves().length &&
    without(original.keptLeaves(), result.keptLeaves()).length === 0
  );
}

function bestFirst(a: ScoredCandidate, b: ScoredCandidate): number {
  const isUpgraded = ({ chain }: ScoredCandidate): number => Math.sign(chain.steps.length);
  return (
    a.lost - b.lost ||
    a.madeUp - b.madeUp ||
    isUpgraded(a) - isUpgraded(b) ||
    b.keptLeaves().length - a.keptLeaves().length ||
    a.chain.steps.length - b.chain.steps.length
  );
}
