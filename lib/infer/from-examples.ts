import { guardOf } from "../core/guard.js";
import type { Guard } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";
import { newExcerpt } from "./excerpt.js";
import { newLearner } from "./learner.js";
import type { Learnt } from "./learnt-type.js";
import type { Note } from "./note.js";
import type { AnyLearnOptions, Hints, LearnOptions } from "./options.js";
import { LITERAL } from "./policies.js";

/** A guard from `fromExamples`, with a note for each guess and each open question. */
export interface LearntGuard<T> extends Guard<T> {
  readonly notes: readonly Note[];
}

/** Under the hint `"tag"` each variant keeps its own type anyway. As items of one array, they also know each other's keys. */
type WithoutTags<H> = "tag" extends HintsIn<H[keyof H]> ? never : unknown;
type HintsIn<Hint> = Hint extends readonly (infer One)[] ? One : Hint;

/**
 * Learns a guard from fixtures that are listed in the call. Each keeps its own type, so a key that only one has is optional.
 *
 * @example
 * const isUser = fromExamples([ada, bo]);
 */
export function fromExamples<
  Examples extends readonly [unknown, unknown, ...unknown[]],
  const H extends Hints = Record<never, never>,
  Guess extends boolean | "eager" = true,
>(
  examples: Examples & NoInfer<WithoutTags<H>>,
  options?: LearnOptions<H, Guess>,
): LearntGuard<Learnt<Examples[number], H, Guess>>;
/**
 * Learns a guard from fixtures. It accepts every one of them; `guard.notes` lists what it guessed.
 *
 * @example
 * const isUser = fromExamples([{ id: 1, nick: "ada" }, { id: 2 }]); // { id: number; nick?: string }
 */
export function fromExamples<
  T,
  const H extends Hints = Record<never, never>,
  Guess extends boolean | "eager" = true,
>(examples: Iterable<T>, options?: LearnOptions<H, Guess>): LearntGuard<Learnt<T, H, Guess>>;
export function fromExamples(
  examples: Iterable<unknown>,
  options: AnyLearnOptions = {},
): LearntGuard<unknown> {
  const isList = typeof examples === "object" && examples !== null && Symbol.iterator in examples;
  requireArgument(isList, "fromExamples", "an array, or another iterable, of examples", examples);
  const learner = newLearner(options, options.guess === false ? LITERAL : undefined);
  const add = learner.addType([]);
  const { excerpt, add: keep } = newExcerpt();
  for (const example of examples) {
    add(example);
    keep(example);
  }
  const { shapes, notes } = learner.finish();
  return Object.assign(guardOf({ ...shapes[0], excerpt }), { notes });
}
