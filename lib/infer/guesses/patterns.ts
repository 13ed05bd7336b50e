// The patterns that the learner guesses where no format fits.
import { patternShape } from "../../core/kinds/strings.js";
import type { Shape } from "../../core/shape.js";
import { LINK, type TextKind } from "../evidence/tallies.js";

export type PatternName = "link" | "withDigit";

interface GuessedPattern {
  readonly name: PatternName;
  readonly regex: RegExp;
  readonly expected: string;
  /** It takes every text of these kinds. */
  readonly kinds: readonly TextKind[];
}

declare module "../../core/shape.js" {
  interface Marks {
    readonly guessedPattern?: GuessedPattern;
  }
}

export const PATTERNS: readonly GuessedPattern[] = [
  { name: "link", regex: LINK, expected: "URL or path", kinds: ["link", "url"] },
  { name: "withDigit", regex: /\d/, expected: "text with a digit", kinds: ["text", "numeral"] },
];

export function guessedPatternShape(name: PatternName): Shape {
  const [guessedPattern] = PATTERNS.filter((pattern) => pattern.name === name);
  return {
    ...patternShape(guessedPattern.regex),
    guessedPattern,
    expected: () => guessedPattern.expected,
  };
}
