// Whether a change is drift, or something that was always so and that the old examples happened to miss.
import { type Count, examplesIn } from "../infer/evidence/counts.js";
import { counted } from "../support/words.js";

/** A change is proven if chance would give it less often than this. */
const RARE = 1 / 200;

/** The examples that bear on one change. No old example showed it. */
export interface Odds {
  /** The new values that show it. */
  readonly shown: readonly Count[];
  /** The new values that could have. */
  readonly reached: readonly Count[];
  /** The old values that could have. */
  readonly before: readonly Count[];
  /** How many new examples there are in all. */
  readonly all: number;
}

export function joinOdds(odds: readonly Odds[]): Odds {
  const all = (part: "shown" | "reached" | "before"): Count[] => [
    ...new Set(odds.flatMap((one) => one[part])),
  ];
  return { shown: all("shown"), reached: all("reached"), before: all("before"), all: odds[0].all };
}

/**
 * Fisher's exact test: if old and new examples came from one source, how often would all those that
 * show the change be among the new? A change in every new example counts as proven however few they are.
 */
export function isProven({ shown, reached, before, all }: Odds): boolean {
  const [hits, fresh, old] = [shown, reached, before].map(examplesIn);
  let chance = 1;
  for (let i = 0; i < hits && chance >= RARE; i++) chance *= (fresh - i) / (fresh + old - i);
  return hits >= all || chance < RARE;
}

export function describeOdds({ shown, reached, before }: Odds): string {
  return `in ${examplesIn(shown)} of ${counted(examplesIn(reached), "new example")}, and none of ${examplesIn(before)} old`;
}
