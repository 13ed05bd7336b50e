// Finds the new strings, numbers and other scalars that an old shape refuses. The learner keeps only the first few
// dozen distinct values at a place. Beyond that, only samples can be checked, so the answer may be unsure.
import { isWithin } from "../core/formats.js";
import { passes } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import type { Count, Shown, Tally } from "../infer/shown.js";
import { alternativesOf } from "./alternatives.js";

interface Refusals {
  readonly refused: Count[];
  /** Whether the list may be incomplete. The learner stores only some of the values that it sees, and the shape may refuse others. */
  readonly isUnsure: boolean;
}

export function refusedScalars(shape: Shape, shown: Shown): Refusals {
  const alternatives = alternativesOf(shape);
  const refused: Count[] = [];
  let isUnsure = false;
  const acceptsEvery = (type: unknown): boolean =>
    alternatives.some((one) => one.kind === "type" && one.type === type);
  const noteIfRefused = (value: unknown, count: Count): boolean => {
    if (!passes(shape, value)) refused.push(count);
    return !passes(shape, value);
  };
  /** Checks the values that the learner kept. Returns false if there were more values than it could keep. */
  const checkListed = (tallies: readonly Tally<unknown>[]): boolean => {
    for (const { values } of tallies)
      for (const [value, count] of values) noteIfRefused(value, count);
    return tallies.every(({ isWhole }) => isWhole);
  };

  if (!acceptsEvery("string") && !checkListed(shown.tallies("string"))) {
    for (const text of shown.kindsOfText()) {
      const isAccepted = alternatives.some((one) =>
        one.kind === "format"
          ? isWithin(text.kind, one.format)
          : one.guessedPattern?.kinds.includes(text.kind),
      );
      // The sample of a long string is truncated, so a pattern or a predicate could refuse it wrongly.
      const mayTry =
        !text.isCut ||
        alternatives.every(
          ({ kind }) => kind !== "pattern" && kind !== "where" && kind !== "foreign",
        );
      if (!(mayTry && noteIfRefused(text.example, text)) && !isAccepted && text.kind !== "empty")
        isUnsure = true;
    }
  }

  for (const simple of shown.simpleShapes()) {
    const type = simple.kind === "builtin" ? simple.name : "type" in simple && simple.type;
    if (acceptsEvery(type)) continue;
    for (const tally of shown.tallies(type)) {
      if (type === "date" || tally.values.size === 0)
        noteIfRefused("example" in simple && simple.example, tally);
      else if (!checkListed([tally])) {
        const { min, max, fractions } = tally;
        const isRefused =
          (fractions && noteIfRefused(fractions.example, fractions)) ||
          noteIfRefused(min, tally) ||
          noteIfRefused(max, tally);
        if (!isRefused && !alternatives.some((one) => acceptsAllBetween(one, min, max)))
          isUnsure = true;
      }
    }
  }
  return { refused, isUnsure };
}

/** Whether a shape accepts every integer from `min` to `max`. The caller checks fractions separately. */
function acceptsAllBetween(shape: Shape, min: unknown, max: unknown): boolean {
  const hasNoGaps = shape.kind === "builtin" || (shape.kind === "range" && (shape.step ?? 1) === 1);
  return hasNoGaps && passes(shape, min) && passes(shape, max);
}
