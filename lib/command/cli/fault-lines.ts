// The lines of `check`, in which the same fault at many indices is told once.
import { MAX_ISSUES } from "../../core/explain.js";
import type { Issue } from "../../core/issue.js";
import { formatPlace, ITEMS } from "../../introspect/places.js";
import { addTo } from "../../support/lists.js";
import { formatIssues } from "../../verify/issues.js";

const MAX_REPEATS = 3;
/** Past this many different faults, later ones are all printed, so that memory stays flat. */
const MAX_FAULTS = 1000;

export class FaultLines {
  /** How many values had each fault. */
  readonly #counts = new Map<string, { text: string; values: number }>();

  /** The lines for one value. */
  of(file: string, issues: readonly Issue[]): string[] {
    const faults = new Map<string, Issue[]>();
    for (const issue of issues)
      addTo(faults, `${placeIn(issue)}: expected ${issue.expected}`, issue);
    const lines = [...faults].flatMap(([fault, same]) => {
      const count = this.#counts.get(file + fault) ?? { text: `${file}: ${fault}`, values: 0 };
      if (this.#counts.size < MAX_FAULTS) this.#counts.set(file + fault, count);
      if (++count.values > MAX_REPEATS) return [];
      if (same.length <= MAX_REPEATS) return same.map((issue) => formatIssues([issue]));
      return `${formatIssues([same[0]])}; the same at ${same.length - 1} more of ${placeIn(same[0])}`;
    });
    return issues.length >= MAX_ISSUES && lines.length > 0
      ? [...lines, `stopped counting at ${MAX_ISSUES} issues`]
      : lines;
  }

  /** The lines for what was held back. */
  rest(): string[] {
    return [...this.#counts.values()]
      .filter(({ values }) => values > MAX_REPEATS)
      .map(
        ({ text, values }) =>
          `${text}, in ${values - MAX_REPEATS} more ${values - MAX_REPEATS === 1 ? "value" : "values"}`,
      );
  }
}

function placeIn({ path }: Issue): string {
  return formatPlace(path.map((step) => (typeof step === "number" ? ITEMS : String(step)))) || ".";
}
