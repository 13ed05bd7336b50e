// Says, for each place where a value fails its fixture, what has changed and which modifier would allow it.
import type { Issue } from "../../core/issue.js";
import { PRESENT } from "../../core/kinds/logic.js";
import type { Shape } from "../../core/shape.js";
import { breaksIn, isAt } from "../../drift/breaks.js";
import { changeOf } from "../../drift/diff.js";
import type { Finding } from "../../drift/finding.js";
import { facetsAt } from "../../introspect/inspect.js";
import { mapChildren } from "../../introspect/map-children.js";
import { formatPlace, ITEMS, type Place } from "../../introspect/places.js";
import { memoize } from "../../support/memoize.js";
import { printable } from "../../support/printable.js";

export function adviceOn(shape: Shape, value: unknown, issues: readonly Issue[]): string[] {
  const changes = changesIn(shape, value);
  const lines = issues.flatMap((issue) => {
    const remedy = remedyFor(issue, shape);
    const change = changes.find(({ place }) => isAt(place, issue));
    const place =
      change?.place ??
      (issue.path.map((step) => (typeof step === "number" ? ITEMS : String(step))) as Place);
    const what = change && !isNotFinite(issue) ? `${changeOf(change).message}; ` : "";
    return remedy ? printable(`${formatPlace(place) || "."}: ${what}${remedy}`) : [];
  });
  return [...new Set(lines)];
}

function changesIn(shape: Shape, value: unknown): Finding[] {
  // The comparison tries values such as `null` on each shape. A function in the fixture may be a real method.
  const withoutFunctions: (part: Shape) => Shape = memoize((part) =>
    part.kind === "foreign"
      ? PRESENT
      : // What the learner has `seen` has stand-ins where the guards are.
        { ...mapChildren(part, (child) => withoutFunctions(child)), seen: undefined },
  );
  try {
    return breaksIn(withoutFunctions(shape), value);
  } catch {
    // The value cannot be learnt, as when it is cyclic. The issues still say what is wrong.
    return [];
  }
}

function isNotFinite({ received }: Issue): boolean {
  return received === "NaN" || received.endsWith("Infinity");
}

function remedyFor(issue: Issue, shape: Shape): string | undefined {
  const { code, path, received } = issue;
  if (code === "extra_key") return "add the key to the fixture";
  if (code === "missing_key") return "optional(…) would allow it";
  if (code !== "mismatch") return undefined;
  if (received === "null") return "maybeNull(…) would allow it";
  if (isNotFinite(issue)) return "isNumber would allow it";
  const isFormat = facetsAt(shape, path).some(
    ({ kind }) => kind === "format" || kind === "pattern",
  );
  return isFormat && /^(?:"|a string)/.test(received)
    ? "isString would allow it"
    : "anyOf(…) would allow it";
}
