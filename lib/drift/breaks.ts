// How one value departs from a shape, in the words of `diff`.
import type { Issue } from "../core/issue.js";
import type { Shape } from "../core/shape.js";
import { newLearner } from "../infer/learner.js";
import { formatPlace, type Place } from "../introspect/places.js";
import { checkExamples } from "./check-examples.js";
import type { Finding } from "./finding.js";

/** The changes for which `shape` refuses `value`, and the keys that were added beside one that was removed. */
export function breaksIn(shape: Shape, value: unknown): Finding[] {
  const learner = newLearner({});
  learner.addType([])(value);
  const { differences } = checkExamples(shape, learner.shown()[0]);
  // The data may have moved: `{ id }` may have become `{ data: { id } }`.
  const parentOf = ({ place }: Finding): string => formatPlace(place.slice(0, -1));
  const parentsOfRemoved = new Set(
    differences.filter(({ kind }) => kind === "removed").map(parentOf),
  );
  const newNames = new Set(
    differences.flatMap(({ place, to }) => (to ? formatPlace([...place.slice(0, -1), to]) : [])),
  );
  return differences.filter((one) =>
    one.kind === "added"
      ? !newNames.has(formatPlace(one.place)) &&
        (one.breaking || parentsOfRemoved.has(parentOf(one)))
      : one.breaking,
  );
}

/** Whether an issue is at one of the paths that `place` stands for. */
export function isAt(place: Place, { path }: Issue): boolean {
  return (
    path.length === place.length &&
    place.every((step, i) => typeof step === "symbol" || step === path[i])
  );
}
