// Decides whether a change is real drift, or was always there and the old examples missed it by chance.
import { type Count, examplesIn } from "../infer/shown.js";
import { counted } from "../support/words.js";

/** A change is proven if the probability of seeing it by chance is below this. */
const RARE = 1 / 200;

/** With fewer old or new examples than this, ordinary variation in the traffic often looks like a change. */
export const ENOUGH_EXAMPLES = 3;

/** The example counts that decide whether a change is proven. The change appears in no old example. */
export interface Odds {
  /** How many new examples show the change. */
  readonly shown: number;
  /** How many new examples could have shown the change, because they reach the place where it is. */
  readonly reached: number;
  /** How many old examples could have shown the change. */
  readonly before: number;
  /** How many new examples there are in all. */
  readonly all: number;
}

/**
 * The raw counts behind `Odds`. Each `Count` knows which examples it came from. So the counts of two findings can be
 * merged without counting an example twice.
 */
export type Witnesses = { readonly [Name in keyof Odds]: readonly Count[] };

export function joinWitnesses(list: readonly Witnesses[]): Witnesses {
  const join = (name: keyof Odds): Count[] => [...new Set(list.flatMap((one) => one[name]))];
  return {
    shown: join("shown"),
    reached: join("reached"),
    before: join("before"),
    all: join("all"),
  };
}

export function oddsOf({ shown, reached, before, all }: Witnesses): Odds {
  return {
    shown: examplesIn(shown),
    reached: examplesIn(reached),
    before: examplesIn(before),
    all: examplesIn(all),
  };
}

/** How many old or new examples could have shown the change, whichever number is smaller. */
export function fewestIn({ reached, before }: Odds): number {
  return Math.min(reached, before);
}

/**
 * Whether a change is real, and not chance. Old and new must each have `minExamples` examples. Then any of these proves it:
 * - Every new example shows the change.
 * - The change is inside an optional part, and every new example with that part shows it.
 *   At least 3 old and 3 new examples must have the part.
 * - Fisher's exact test finds it unlikely that chance put all the examples with the change among the new ones.
 *   With 30 old and 30 new examples, a change in 8 new ones is proven, and one in 7 is not.
 */
export function isProven(odds: Odds, minExamples = 1): boolean {
  const { shown, reached, before, all } = odds;
  let chance = 1;
  for (let i = 0; i < shown && chance >= RARE; i++)
    chance *= (reached - i) / (reached + before - i);
  const isInEveryExample = shown >= all || (shown >= reached && fewestIn(odds) >= ENOUGH_EXAMPLES);
  return fewestIn(odds) >= minExamples && (isInEveryExample || chance < RARE);
}

export function describeOdds({ shown, reached, before }: Odds): string {
  return `in ${shown} of ${counted(reached, "new example")}, and none of ${before} old`;
}
