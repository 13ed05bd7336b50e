// Formats the result of `diff`: as text for a terminal, Markdown for a pull request, or annotations for GitHub Actions.
import { type Change, formatChange } from "../../../drift/change.js";
import { printable, unicodeEscape } from "../../../support/printable.js";
import { groupBy } from "../../../support/lists.js";
import { counted, someOf } from "../../../support/words.js";
import { distinctChanges, type Drift, type TypeChange } from "./drift.js";
import { routeOf } from "../project.js";

export interface Report extends Pick<Drift, "changes" | "notCompared"> {
  /** How many changes the `ignore` paths removed from the report. */
  readonly ignored: number;
  /** Whether to list the changes that only narrow a type, such as `string | null` to `string`, or just count them. */
  readonly listsNarrowings: boolean;
  /** Whether the new traffic has endpoints that the configuration lacks. */
  readonly hasNewEndpoints: boolean;
  /** How many examples a proof took. `repeats` says why, and is unset if the user gave the number. */
  readonly proof: { readonly examples: number; readonly repeats: boolean | undefined };
  /** Whether a change makes the command fail. */
  readonly fails: (change: Change) => boolean;
}

interface ReportLine {
  readonly text: string;
  readonly tone?: "bad" | "good" | "doubt";
}

export const TO_FOLLOW_THE_API =
  "to follow the API, replace the recording and run looks-like init --update";

const MAX_ROUTES = 3;
const MAX_NOT_COMPARED = 20;
const ADVICE =
  "Unproven, as the examples are too few to tell these from chance. If they are fine, add those new examples to the fixtures:";

interface Entry {
  readonly change: TypeChange;
  readonly routes: string;
}

function isListed({ kind }: TypeChange, { listsNarrowings }: Report): boolean {
  return listsNarrowings || kind !== "narrowed";
}

/**
 * Returns the report's entries, split into proven and unproven. Each list is sorted by: breaking
 * changes first, then replies before request bodies, then changes with enough examples first.
 */
function entriesOf(report: Report): { proven: Entry[]; unproven: Entry[] } {
  const entries = distinctChanges(report.changes.filter((change) => isListed(change, report)))
    .map((group) => {
      const routes = new Set(group.flatMap(({ type }) => routeOf(type) ?? []));
      return { change: group[0], routes: someOf([...routes], MAX_ROUTES) };
    })
    .sort(
      ({ change: a }, { change: b }) =>
        Number(b.breaking) - Number(a.breaking) ||
        Number(a.type.of === "request") - Number(b.type.of === "request") ||
        Number(b.isWellFounded) - Number(a.isWellFounded),
    );
  return {
    proven: entries.filter(({ change }) => !change.unproven),
    unproven: entries.filter(({ change }) => change.unproven),
  };
}

/**
 * Returns the last lines of a report, which say what was left out and what to do next. In each line,
 * text from the user's data must come after a colon, because `markdownReport` escapes only that part.
 */
export function footerOf(report: Report): string[] {
  const { changes, ignored, notCompared, hasNewEndpoints } = report;
  const unlisted = distinctChanges(changes.filter((change) => !isListed(change, report))).length;
  const namesOf = (some: Report["notCompared"]): string[] =>
    some.map(({ type }) =>
      type.request === undefined ? (type.name ?? "") : `${type.name} (${routeOf(type)})`,
    );
  return [
    unlisted > 0 &&
      `${counted(unlisted, "narrowing")} not listed, as no reader can break; --verbose lists them`,
    ignored > 0 && `${counted(ignored, "change")} ignored`,
    hasNewEndpoints && `some replies have no type; ${TO_FOLLOW_THE_API}`,
    ...[...groupBy(notCompared, ({ why }) => why)].map(
      ([why, some]) => `not compared, ${why}: ${someOf(namesOf(some), MAX_NOT_COMPARED)}`,
    ),
    lineOnProof(report),
  ].filter((line) => line !== false);
}

function lineOnProof({ proof: { examples, repeats } }: Report): string {
  const why =
    repeats === undefined
      ? "as asked"
      : `as the new side ${repeats ? "repeats" : "does not repeat"} the old side's calls or files`;
  return `a proof took ${counted(examples, "example")} a side, ${why}`;
}

function lineOf({ change, routes }: Entry, { fails }: Report, withRoutes: boolean): string {
  const breaking = change.breaking && (!change.unproven || fails(change));
  const where = withRoutes && routes && !change.namesRoute ? `, in ${routes}` : "";
  return `${formatChange({ ...change, breaking })}${where}${change.counts ? `; ${change.counts}` : ""}`;
}

export function textReport(report: Report, withRoutes: boolean): ReportLine[] {
  const { proven, unproven } = entriesOf(report);
  return [
    ...(proven.length + unproven.length === 0 ? [{ text: "no changes" }] : []),
    ...proven.map((entry): ReportLine => ({
      text: lineOf(entry, report, withRoutes),
      tone: entry.change.breaking ? "bad" : "good",
    })),
    ...(unproven.length > 0 ? [{ text: ADVICE }] : []),
    ...unproven.map((entry): ReportLine => ({
      text: `  ${lineOf(entry, report, withRoutes)}`,
      tone: "doubt",
    })),
    ...footerOf(report).map((text) => ({ text })),
  ];
}

/**
 * Wraps text in a Markdown code span, so that it cannot become markup, a link or a mention. `|` is
 * escaped too, because it ends a table cell even inside a code span.
 */
function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  const [fence, pad] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  const safe = printable(text)
    .replace(/[<>]|\\(?=\|)/g, unicodeEscape)
    .replaceAll("|", "\\|");
  return text === "" ? "" : fence + pad + safe + pad + fence;
}

export function markdownReport(report: Report): string[] {
  const { proven, unproven } = entriesOf(report);
  const table = (heading: string, entries: readonly Entry[], advice?: string): string[] => {
    const rows = entries.map(({ change, routes }) => [
      code(routes),
      code(change.path || "."),
      code(change.message) + (change.counts ? `, ${change.counts}` : ""),
    ]);
    const lines = [["Route", "Path", "Change"], ["---", "---", "---"], ...rows].map(
      (cells) => `| ${cells.join(" | ")} |`,
    );
    return rows.length > 0
      ? [`### ${heading}`, "", ...(advice ? [advice, ""] : []), ...lines, ""]
      : [];
  };
  const breaking = proven.filter(({ change }) => change.breaking);
  const failing = unproven.filter(({ change }) => change.breaking && report.fails(change));
  const title =
    proven.length + unproven.length === 0
      ? "no changes"
      : breaking.length > 0
        ? counted(breaking.length, "breaking change")
        : failing.length > 0
          ? counted(failing.length, "unproven break")
          : "no proven break";
  return [
    `## looks-like: ${title}`,
    "",
    ...table("Breaking", breaking),
    ...table(
      "Not breaking",
      proven.filter(({ change }) => !change.breaking),
    ),
    ...table("Unproven", unproven, ADVICE),
    ...footerOf(report).map(
      (line) => `- ${line.replace(/: (.*)/s, (_, names: string) => `: ${code(names)}`)}`,
    ),
  ];
}

export function githubReport(report: Report): string[] {
  const data = (text: string): string =>
    printable(text).replaceAll("%", "%25").replaceAll("##[", "#\\u0023[");
  const property = (text: string): string =>
    data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
  const { proven, unproven } = entriesOf(report);
  return [
    ...[...proven, ...unproven].map((entry) => {
      const { change, routes } = entry;
      const level = report.fails(change) ? "error" : change.breaking ? "warning" : "notice";
      const title = `${change.unproven ? "Unproven" : "Drift"} in ${routes || (change.type.name ?? "the data")}`;
      return `::${level} title=${property(title)}::${data(lineOf(entry, report, true))}`;
    }),
    ...footerOf(report).map((line) => `::notice::${data(line)}`),
  ];
}
