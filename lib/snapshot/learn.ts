// What a snapshot makes of one value.
import { accepts } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import type { HintError } from "../infer/hints.js";
import { newLearner } from "../infer/learner.js";
import type { Hints } from "../infer/options.js";
import { EAGER, type Policy } from "../infer/policies.js";
import { joinOutlines } from "../snapshot-format/join.js";
import type { Outline } from "../snapshot-format/outline.js";
import { outlineOf, shapeOfOutline } from "../snapshot-format/shapes.js";
import type { Place } from "../introspect/places.js";

/** A snapshot is made of one reply, in which a key such as `owner` may look like a tag by chance. */
function snapshotPolicy(): Policy {
  return { ...EAGER, name: "snapshot", tags: { ...EAGER.tags, keys: "named" } };
}

type OnMisfit = (error: HintError) => void;

/** With `onMisfit`, a hint that does not fit this value is handed to it and left out. Otherwise it is an error. */
export function learnValue(value: unknown, hints: Hints = {}, onMisfit?: OnMisfit): Shape {
  return learnAt([], [value], hints, onMisfit);
}

/** As `learnValue`, for the values at one place inside it. */
export function learnAt(
  place: Place,
  values: readonly unknown[],
  hints: Hints,
  onMisfit: OnMisfit | undefined,
): Shape {
  const learner = newLearner({ hints }, snapshotPolicy());
  const add = learner.addType(place);
  for (const value of values) add(value);
  try {
    return learner.finish().shapes[0];
  } catch (error) {
    const { hint } = error as Partial<HintError>;
    if (!onMisfit || hint === undefined || !Object.hasOwn(hints, hint)) throw error;
    onMisfit(error as HintError);
    const others = Object.entries(hints).filter(([path]) => path !== hint);
    return learnAt(place, values, Object.fromEntries(others), onMisfit);
  }
}

/** The outline with what is new in a value, and no wider than it has to be to take that value. */
export function widened(old: Outline, value: unknown, learnt: Shape, strict: boolean): Outline {
  const fresh = outlineOf(learnt);
  for (const how of ["recording", "widening", "unbounded"] as const) {
    const joined = joinOutlines(old, fresh, how);
    if (accepts(shapeOfOutline(joined, strict), value)) return joined;
  }
  return joinOutlines(old, fresh);
}
