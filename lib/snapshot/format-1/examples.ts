// A snapshot of format 1 is a list of masked examples. See docs/tests/snapshot-format.md.
import { accepts } from "../../core/guard.js";
import type { Shape } from "../../core/shape.js";
import { newLearner } from "../../infer/learner.js";
import { joinOutlines } from "../../snapshot-format/join.js";
import type { Outline } from "../../snapshot-format/outline.js";
import { outlineOf } from "../../snapshot-format/shapes.js";
import { FORMAT_1 } from "./policy.js";

export function shapeOfExamples(examples: readonly unknown[], strict = false): Shape {
  const learner = newLearner({ strict }, FORMAT_1);
  const add = learner.addType([]);
  for (const example of examples) add(example);
  return learner.finish().shapes[0];
}

/**
 * Whether a value fits the shape learnt from all the examples, from the first few, or from any single one. More
 * examples can lead to a stricter guess, and adding one must not refuse a value that passed before.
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

/** Converts the examples of a format 1 snapshot to an outline, as format 2 stores it. */
export function outlineOfExamples(examples: readonly unknown[]): Outline {
  const outline = outlineOf(shapeOfExamples(examples));
  return examples.length === 1
    ? outline
    : examples.reduce<Outline>(
        (all, one) => joinOutlines(all, outlineOf(shapeOfExamples([one]))),
        outline,
      );
}
