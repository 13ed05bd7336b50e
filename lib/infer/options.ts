import type { FormatName } from "../core/formats.js";
import type { Schema } from "../core/types.js";
import type { ConfiguredHint, HintKind } from "./hints.js";

/** What to take a path for, in place of a guess: one of the kinds, a format, or a guard. */
export type Hint = HintKind | FormatName | ((value: unknown) => boolean) | Schema<unknown>;

/** Hints by path, such as `items[].status` or `byDay.*`. */
export type Hints = Readonly<Record<string, Hint | readonly Hint[]>>;

/** The options of `fromExamples`. */
export interface LearnOptions<H extends Hints = Hints, Guess extends boolean | "eager" = boolean> {
  /** Overrules by path. A hint that matches no path, or contradicts an example, is an error. */
  readonly hints?: H | undefined;
  /** `false` turns off all guesses. `"eager"` is the same as `true`. */
  readonly guess?: Guess | undefined;
  /** Refuses the keys and the tags that no example has. */
  readonly strict?: boolean | undefined;
}

export interface AnyLearnOptions extends Omit<LearnOptions<Hints, boolean | "eager">, "hints"> {
  readonly hints?: Readonly<Record<string, Hint | readonly (Hint | ConfiguredHint)[]>> | undefined;
}
