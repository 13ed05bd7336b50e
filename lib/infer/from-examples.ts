import { guardOf } from "../core/guard.js";
import type { Guard } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";
import { newExcerpt } from "./excerpt.js";
import { guessSameUnderOneKey } from "./guesses/sharing.js";
import { newLearner } from "./learner.js";
import type { Learnt } from "./learnt-type.js";
import type { Note } from "./note.js";
import type { AnyLearnOptions, Hints, LearnOptions } from "./options.js";
import type { Steps } from "./shaping/subject.js";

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
  const learner = newLearner(options, stepsForStaticType(options));
  const add = learner.addType([]);
  const { excerpt, add: keep } = newExcerpt();
  for (const example of examples) {
    add(example);
    keep(example);
  }
  const { shapes, notes } = learner.finish();
  // With no guesses, the guard treats a private key as it does any other.
  const guessed = notes.filter(({ code }) => options.guess !== false || code !== "privateKeys");
  return Object.assign(guardOf({ ...shapes[0], excerpt }), { notes: guessed });
}

/**
 * The guard has the type of its examples, in which `author` knows nothing of `editor`. So places under different
 * keys are not learnt together. Nor are variants under the hint `"tag"`, as each then keeps a type of its own.
 */
function stepsForStaticType({ hints }: AnyLearnOptions): Partial<Steps> {
  const keepsVariants = Object.values(hints ?? {})
    .flat()
    .includes("tag");
  return { sameThings: (sightings) => guessSameUnderOneKey(sightings, keepsVariants) };
}
