// Which new strings, numbers and other scalars an old shape refuses. Evidence lists only the first few dozen
// different values at a place. Past that, one example of each kind is checked, and the answer may be unsure.
import { passes } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import type { Count, Shown, Tally } from "../infer/shown.js";
import { alternativesOf } from "./alternatives.js";

interface Refusals {
  readonly refused: Count[];
  /** Whether some values that are not listed may be refused too. */
  readonly isUnsure: boolean;
}

export function refusedScalars(shape: Shape, shown: Shown): Refusals {
  const alternatives = alternativesOf(shape);
  const refused: Count[] = [];
  let isUnsure = false;
  const takesEvery = (type: unknown): boolean =>
    alternatives.some((one) => one.kind === "type" && one.type === type);
  const noteIfRefused = (value: unknown, count: Count): boolean => {
    if (!passes(shape, value)) refused.push(count);
    return !passes(shape, value);
  };
  /** Checks the values that are listed, and says whether those are all that came. */
  const checkListed = (tallies: readonly Tally<unknown>[]): boolean => {
    for (const { values } of tallies)
      for (const [value, count] of values) noteIfRefused(value, count);
    return tallies.every(({ isWhole }) => isWhole);
  };

  if (!takesEvery("string") && !checkListed(shown.tallies("string"))) {
    for (const text of shown.kindsOfText()) {
      const isTaken = alternatives.some((one) =>
        one.kind === "format"
          ? one.format === text.kind
          : one.guessedPattern?.kinds.includes(text.kind),
      );
      // The example of a long text is cut short, so a pattern or a predicate could refuse it wrongly.
      const mayTry =
        !text.isCut ||
        alternatives.every(
          ({ kind }) => kind !== "pattern" && kind !== "where" && kind !== "foreign",
        );
      if (!(mayTry && noteIfRefused(text.example, text)) && !isTaken && text.kind !== "empty")
        isUnsure = true;
    }
  }

  for (const simple of shown.simpleShapes()) {
    const type = simple.kind === "builtin" ? simple.name : "type" in simple && simple.type;
    if (takesEvery(type)) continue;
    for (const tally of shown.tallies(type)) {
      if (type === "date" || tally.values.size === 0)
        noteIfRefused("example" in simple && simple.example, tally);
      else if (!checkListed([tally])) {
        const { min, max, fractions } = tally;
        const isRefused =
          (fractions && noteIfRefused(fractions.example, fractions)) ||
          noteIfRefused(min, tally) ||
          noteIfRefused(max, tally);
        if (!isRefused && !alternatives.some((one) => takesAllBetween(one, min, max)))
          isUnsure = true;
      }
    }
  }
  return { refused, isUnsure };
}

/** Whether a shape takes all the numbers from `min` to `max` that came. The caller has tried a fraction, if any came. */
function takesAllBetween(shape: Shape, min: unknown, max: unknown): boolean {
  const hasNoGaps = shape.kind === "builtin" || (shape.kind === "range" && (shape.step ?? 1) === 1);
  return hasNoGaps && passes(shape, min) && passes(shape, max);
}
