import { guardOf } from "../core/guard.js";
import type { Guard, Schema } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";
import { newEvidence } from "./evidence.js";
import { type HintKind, parseHints } from "./hints.js";
import { learn } from "./learn.js";
import type { Learnt } from "./learnt-type.js";
import type { Note } from "./lesson.js";
import { observer } from "./observe.js";

/** What to take a path for, in place of a guess: one of the kinds, or a guard. */
export type Hint = HintKind | ((value: unknown) => boolean) | Schema<unknown>;

/** Hints by path, such as `items[].status` or `byDay.*`. */
export type Hints = Readonly<Record<string, Hint | readonly Hint[]>>;

/** The options of `fromExamples`. */
export interface LearnOptions<H extends Hints = Hints, Guess extends boolean = boolean> {
  /** Overrules by path. A hint that matches no path, or contradicts an example, is an error. */
  readonly hints?: H | undefined;
  /** `false` turns off the guesses: records, tuples, tagged unions, recursion and string formats. */
  readonly guess?: Guess | undefined;
  /** Refuses keys that no example has. */
  readonly strict?: boolean | undefined;
}

/** A guard from `fromExamples`, with a note for each guess and each open question. */
export interface LearntGuard<T> extends Guard<T> {
  readonly notes: readonly Note[];
}

/** Takes examples one at a time, keeping only a summary of them. */
export interface Learner {
  readonly add: (example: unknown) => void;
  readonly finish: <T>() => LearntGuard<T>;
}

export function newLearner({ hints, guess = true, strict = false }: LearnOptions): Learner {
  const root = newEvidence({ hints: parseHints(hints), guess, hasEmptyString: false });
  return {
    add: observer(root),
    finish<T>() {
      if (root.count === 0)
        throw new TypeError("fromExamples needs at least one example, got none");
      const { shape, notes } = learn(root, strict);
      return Object.assign(guardOf<T>(shape), { notes });
    },
  };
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
  Guess extends boolean = true,
>(examples: Iterable<T>, options: LearnOptions<H, Guess> = {}): LearntGuard<Learnt<T, H, Guess>> {
  const isList = typeof examples === "object" && examples !== null && Symbol.iterator in examples;
  requireArgument(isList, "fromExamples", "an array, or another iterable, of examples", examples);
  const learner = newLearner(options);
  for (const example of examples) learner.add(example);
  return learner.finish();
}
