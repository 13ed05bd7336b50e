// Learns the shape of a single value, for a snapshot.
import { accepts } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import type { HintError } from "../infer/hints.js";
import { newLearner } from "../infer/learner.js";
import type { Hints } from "../infer/options.js";
import { joinOutlines } from "../snapshot-format/join.js";
import type { Outline } from "../snapshot-format/outline.js";
import { outlineOf, shapeOfOutline } from "../snapshot-format/shapes.js";
import type { Place } from "../introspect/places.js";

type OnHintError = (error: HintError) => void;

/** Learns a value's shape. A hint that does not fit the value throws, or is passed to `onHintError` and skipped. */
export function learnValue(value: unknown, hints: Hints = {}, onHintError?: OnHintError): Shape {
  return learnAt([], [value], hints, onHintError);
}

/** Like `learnValue`, for the values found at one place inside a larger value. */
export function learnAt(
  place: Place,
  values: readonly unknown[],
  hints: Hints,
  onHintError: OnHintError | undefined,
): Shape {
  const learner = newLearner({ hints });
  const add = learner.addType(place);
  for (const value of values) add(value);
  try {
    return learner.finish().shapes[0];
  } catch (error) {
    const { hint } = error as Partial<HintError>;
    if (!onHintError || hint === undefined || !Object.hasOwn(hints, hint)) throw error;
    onHintError(error as HintError);
    const others = Object.entries(hints).filter(([path]) => path !== hint);
    return learnAt(place, values, Object.fromEntries(others), onHintError);
  }
}

/** Widens a snapshot's shape (`old`) so that it accepts `value`. Tries the merges that change the least first. */
export function widenToAccept(
  old: Outline,
  value: unknown,
  learnt: Shape,
  strict: boolean,
): Outline {
  const fresh = outlineOf(learnt);
  for (const mode of ["recording", "widening", "unbounded"] as const) {
    const joined = joinOutlines(old, fresh, mode);
    if (accepts(shapeOfOutline(joined, strict), value)) return joined;
  }
  return joinOutlines(old, fresh);
}
