// Whether a change is drift, or something that was always so and that the old examples happened to miss.
import { type Count, examplesIn } from "../infer/shown.js";
import { counted } from "../support/words.js";

/** A change is proven if chance would give it less often than this. */
const RARE = 1 / 200;

/** With fewer examples than this on a side, traffic that merely varies often looks like a change. */
export const ENOUGH_EXAMPLES = 3;

/** The examples that bear on one change. No old example showed it. */
export interface Odds {
  /** How many new examples show it. */
  readonly shown: number;
  /** How many new examples could have. */
  readonly reached: number;
  /** How many old examples could have. */
  readonly before: number;
  /** How many new examples there are in all. */
  readonly all: number;
}

/** The values from which `Odds` are counted. Unlike numbers, they can be joined without counting an example twice. */
export type Witnesses = { readonly [Part in keyof Odds]: readonly Count[] };

export function joinWitnesses(list: readonly Witnesses[]): Witnesses {
  const join = (part: keyof Odds): Count[] => [...new Set(list.flatMap((one) => one[part]))];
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

/** The number of examples on the side that has fewer. */
export function fewestIn({ reached, before }: Odds): number {
  return Math.min(reached, before);
}

/**
 * A change is proven if each side has `minExamples`, and either every new example shows it or chance is unlikely.
 * At a place that only some examples have, such as a key of an optional object, "every" needs three of those a side.
 * The chance is Fisher's exact test: if old and new came from one source, how often would all the examples
 * that show the change be new ones? With 30 examples a side, 8 that show it prove it, and 7 do not.
 */
export function isProven(odds: Odds, minExamples = 1): boolean {
  const { shown, reached, before, all } = odds;
  let chance = 1;
  for (let i = 0; i < shown && chance >= RARE; i++)
    chance *= (reached - i) / (reached + before - i);
  const isInEach = shown >= all || (shown >= reached && fewestIn(odds) >= ENOUGH_EXAMPLES);
  return fewestIn(odds) >= minExamples && (isInEach || chance < RARE);
}

export function describeOdds({ shown, reached, before }: Odds): string {
  return `in ${shown} of ${counted(reached, "new example")}, and none of ${before} old`;
}
