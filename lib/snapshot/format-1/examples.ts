// A snapshot of format 1 is a list of masked examples. See docs/tests/snapshot-format.md.
import { accepts } from "../../core/guard.js";
import type { Shape } from "../../core/shape.js";
import { newLearner } from "../../infer/learner.js";
import type { Steps } from "../../infer/shaping/subject.js";
import { joinOutlines } from "../../snapshot-format/join.js";
import type { Outline } from "../../snapshot-format/outline.js";
import { outlineOf } from "../../snapshot-format/shapes.js";
import { learnFields } from "./fields.js";
import { sameThingsOfFormat1 } from "./sharing.js";
import { guessStrings } from "./strings.js";

/** The guesses with which such files were first read. Never make one stricter: a file must take all that it took. */
const FORMAT_1: Partial<Steps> = {
  strings: guessStrings,
  fields: learnFields,
  areVariants: () => false,
  areKeysNames: () => false,
  areTwoThings: () => false,
  sameThings: sameThingsOfFormat1,
};

export function shapeOfExamples(examples: readonly unknown[], strict = false): Shape {
  const learner = newLearner({ strict }, FORMAT_1);
  const add = learner.addType([]);
  for (const example of examples) add(example);
  return learner.finish().shapes[0];
}

/**
 * Whether a value fits a shape learnt from the examples. Adding an example can make the learnt shape stricter, but must
 * not fail a value that passed before. So this tries every prefix of the list, and each example alone.
 */
export function examplesAccept(
  examples: readonly unknown[],
  value: unknown,
  strict: boolean,
): boolean {
  const fits = (some: readonly unknown[]): boolean => accepts(shapeOfExamples(some, strict), value);
  return (
    examples.some((_, i) => fits(examples.slice(0, examples.length - i))) ||
    examples.slice(1).some((one) => fits([one]))
  );
}

/** Converts the examples of a format 1 snapshot to an outline: the shape as plain data, which format 2 stores. */
export function outlineOfExamples(examples: readonly unknown[]): Outline {
  const outline = outlineOf(shapeOfExamples(examples));
  return examples.length === 1
    ? outline
    : examples.reduce<Outline>(
        (all, one) => joinOutlines(all, outlineOf(shapeOfExamples([one]))),
        outline,
      );
}
