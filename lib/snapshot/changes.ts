// Builds the messages that list how a value, or a rewritten snapshot, differs from the old snapshot.
import type { Issue } from "../core/issue.js";
import type { Shape } from "../core/shape.js";
import { changeOf, diffShapes } from "../drift/diff.js";
import { breaksIn, isAt } from "../drift/breaks.js";
import { isUnchecked, type Outline } from "../snapshot-format/outline.js";
import { optionsIn } from "../snapshot-format/repeats.js";
import { shapeOfOutline } from "../snapshot-format/shapes.js";
import { printable } from "../support/printable.js";
import { counted } from "../support/words.js";
import { formatIssues } from "../verify/issues.js";

const MAX_LINES = 50;

/** Returns one line per mismatch between `value` and the `old` shape. A line about a wrong type quotes an example. */
export function describeBreaks(old: Shape, value: unknown, issues: readonly Issue[]): string[] {
  const unquoted = new Set(issues);
  const lines = breaksIn(old, value).map((difference) => {
    const { path, kind, message } = changeOf(difference);
    const example =
      kind !== "removed" &&
      kind !== "renamed" &&
      [...unquoted].find((issue) => isAt(difference.place, issue));
    if (example) unquoted.delete(example);
    return `${path || "."}: ${message}${example ? ` (${formatIssues([example])})` : ""}`;
  });
  return lines.length > 0 ? lines : issues.map((issue) => formatIssues([issue]));
}

/** Builds the message for a written snapshot. It lists the changes, and counts the places with no known type yet. */
export function summarizeWrite(heading: string, old: Outline | undefined, fresh: Outline): string {
  const changes = old ? diffShapes(shapeOfOutline(old), shapeOfOutline(fresh), true) : [];
  const unchecked = [...optionsIn(fresh)].filter(isUnchecked).length;
  const summary = withHeading(
    heading,
    changes.map(({ path, message }) => `${path || "."}: ${message}`),
  );
  return `${summary}${changes.length > 0 ? "\n  " : "; "}${counted(unchecked, "place")} unchecked`;
}

export function withHeading(heading: string, lines: readonly string[]): string {
  const more = lines.length > MAX_LINES ? [`and ${lines.length - MAX_LINES} more`] : [];
  return [
    lines.length > 0 ? `${heading}:` : heading,
    ...lines.slice(0, MAX_LINES).map(printable),
    ...more,
  ].join("\n  ");
}
