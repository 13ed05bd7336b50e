// How a value, or a new version of a snapshot, differs from the old one: a line for each change.
import type { Issue } from "../core/issue.js";
import type { Shape } from "../core/shape.js";
import { changeOf, diffShapes } from "../drift/diff.js";
import { holdExamples } from "../drift/hold.js";
import { newLearner } from "../infer/learner.js";
import type { Outline } from "../notation/outline.js";
import { shapeOfOutline } from "../notation/shapes.js";
import type { Place } from "../shapes/places.js";
import { formatIssues } from "../verify/issues.js";

const MAX_LINES = 50;

/** A change of type also shows the first value that has it. */
export function breaksOf(old: Shape, value: unknown, issues: readonly Issue[]): string[] {
  const learner = newLearner({ guess: "eager" });
  learner.addType([])(value);
  const breaks = holdExamples(old, learner.shown()[0]).differences.filter(
    ({ breaking }) => breaking,
  );
  const isAt = (place: Place, { path }: Issue): boolean =>
    path.length === place.length &&
    place.every((step, i) => typeof step === "symbol" || step === path[i]);
  const lines = breaks.map((difference) => {
    const { path, kind, message } = changeOf(difference);
    const first =
      kind !== "removed" &&
      kind !== "renamed" &&
      issues.find((issue) => isAt(difference.place, issue));
    return `${path || "."}: ${message}${first ? ` (${formatIssues([first])})` : ""}`;
  });
  return lines.length > 0 ? lines : issues.map((issue) => formatIssues([issue]));
}

export function changesBetween(old: Outline, fresh: Outline): string[] {
  return diffShapes(shapeOfOutline(old), shapeOfOutline(fresh), true).map(
    ({ path, message }) => `${path || "."}: ${message}`,
  );
}

export function listed(heading: string, lines: readonly string[]): string {
  const more = lines.length > MAX_LINES ? [`and ${lines.length - MAX_LINES} more`] : [];
  return [lines.length > 0 ? `${heading}:` : heading, ...lines.slice(0, MAX_LINES), ...more].join(
    "\n  ",
  );
}
