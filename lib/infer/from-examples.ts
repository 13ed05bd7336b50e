import type { FormatName } from "../core/formats.js";
import { guardOf } from "../core/guard.js";
import type { Guard, Schema } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";
import type { Note } from "./findings.js";
import type { HintKind } from "./hints.js";
import { newLearner } from "./learner.js";
import type { Learnt } from "./learnt-type.js";

/** What to take a path for, in place of a guess: one of the kinds, a format, or a guard. */
export type Hint = HintKind | FormatName | ((value: unknown) => boolean) | Schema<unknown>;

/** Hints by path, such as `items[].status` or `byDay.*`. */
export type Hints = Readonly<Record<string, Hint | readonly Hint[]>>;

/** The options of `fromExamples`. */
export interface LearnOptions<H extends Hints = Hints, Guess extends boolean | "eager" = boolean> {
  /** Overrules by path. A hint that matches no path, or contradicts an example, is an error. */
  readonly hints?: H | undefined;
  /** `false` turns off all guesses. `"eager"` guesses more, and may sharpen from release to release. */
  readonly guess?: Guess | undefined;
  /** Refuses keys that no example has. */
  readonly strict?: boolean | undefined;
}

/** A guard from `fromExamples`, with a note for each guess and each open question. */
export interface LearntGuard<T> extends Guard<T> {
  readonly notes: readonly Note[];
}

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
>(examples: Iterable<T>, options: LearnOptions<H, Guess> = {}): LearntGuard<Learnt<T, H, Guess>> {
  const isList = typeof examples === "object" && examples !== null && Symbol.iterator in examples;
  requireArgument(isList, "fromExamples", "an array, or another iterable, of examples", examples);
  const learner = newLearner(options);
  const add = learner.addType([]);
  for (const example of examples) add(example);
  const { shapes, notes } = learner.finish();
  return Object.assign(guardOf<Learnt<T, H, Guess>>(shapes[0]), { notes });
}
