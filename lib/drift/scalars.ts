// Which of the values with no parts an old shape refuses. Evidence lists only the first few dozen different
// ones at a place, so past that it goes by an example of each kind, and may be unable to tell.
import { passes } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import type { Count, Shown, Tally } from "../infer/shown.js";
import { alternativesOf } from "./alternatives.js";

export interface Refusals {
  readonly refused: Count[];
  /** Whether some values that are not listed may be refused too. */
  readonly isUnsure: boolean;
}

export function refusedScalars(shape: Shape, shown: Shown): Refusals {
  const alternatives = alternativesOf(shape);
  const refused: Count[] = [];
  let isUnsure = false;
  const isOpenTo = (type: unknown): boolean =>
    alternatives.some((one) => one.kind === "type" && one.type === type);
  const refuse = (value: unknown, count: Count): boolean => {
    if (!passes(shape, value)) refused.push(count);
    return !passes(shape, value);
  };
  const checkListed = (tallies: readonly Tally<unknown>[]): boolean => {
    for (const { values } of tallies) for (const [value, count] of values) refuse(value, count);
    return tallies.every(({ isWhole }) => isWhole);
  };

  if (!isOpenTo("string") && !checkListed(shown.tallies("string"))) {
    for (const text of shown.kindsOfText()) {
      const isTaken = alternatives.some((one) =>
        one.kind === "format"
          ? one.format === text.kind
          : one.guessedPattern?.kinds.includes(text.kind),
      );
      // The example of a long text is cut short, which a pattern of the user's may mind.
      const mayTry =
        !text.isCut ||
        alternatives.every(
          ({ kind }) => kind !== "pattern" && kind !== "where" && kind !== "foreign",
        );
      if (!(mayTry && refuse(text.example, text)) && !isTaken && text.kind !== "empty")
        isUnsure = true;
    }
  }

  for (const simple of shown.simpleShapes()) {
    const type = simple.kind === "builtin" ? simple.name : "type" in simple && simple.type;
    if (isOpenTo(type)) continue;
    for (const tally of shown.tallies(type)) {
      if (type === "date" || tally.values.size === 0)
        refuse("example" in simple && simple.example, tally);
      else if (!checkListed([tally])) {
        const { min, max, fractions } = tally;
        const isRefused =
          (fractions && refuse(fractions.example, fractions)) ||
          refuse(min, tally) ||
          refuse(max, tally);
        if (!isRefused && !alternatives.some((one) => takesAllBetween(one, min, max)))
          isUnsure = true;
      }
    }
  }
  return { refused, isUnsure };
}

/** Whether a shape takes the numbers between two, given that it takes any fraction among them. */
function takesAllBetween(shape: Shape, min: unknown, max: unknown): boolean {
  const hasNoGaps = shape.kind === "builtin" || (shape.kind === "range" && (shape.step ?? 1) === 1);
  return hasNoGaps && passes(shape, min) && passes(shape, max);
}
