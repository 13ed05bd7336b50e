// A drift as text: for a terminal, for a pull request, and as annotations for GitHub Actions.
import { type Change, formatChange } from "../drift/change.js";
import { printable, unicodeEscape } from "../support/printable.js";
import { counted, someOf } from "../support/words.js";
import { distinctChanges, type Drift, type TypeChange } from "./drift.js";
import { routeOf } from "./project.js";

export interface ReportLine {
  readonly text: string;
  readonly tone?: "bad" | "good" | "doubt";
}

const MAX_ROUTES = 3;
const MAX_NOT_COMPARED = 20;
const ADVICE =
  "Unproven, as the old examples are too few to have shown these. If they are fine, add those new examples to the fixtures:";

interface Entry {
  readonly change: TypeChange;
  readonly routes: string;
}

function entriesOf({ changes }: Drift): { sure: Entry[]; unproven: Entry[] } {
  const entries = distinctChanges(changes).map((echoes) => {
    const routes = new Set(echoes.flatMap(({ type }) => routeOf(type) ?? []));
    return { change: echoes[0], routes: someOf([...routes], MAX_ROUTES) };
  });
  return {
    sure: entries.filter(({ change }) => !change.unproven),
    unproven: entries.filter(({ change }) => change.unproven),
  };
}

/** What was left out. It is the end of every report. */
export function leftOut({ ignored, notCompared }: Drift): string[] {
  const names = notCompared.map((type) =>
    type.request === undefined ? (type.name ?? "") : `${type.name} (${routeOf(type)})`,
  );
  return [
    ...(ignored > 0 ? [`${counted(ignored, "change")} ignored`] : []),
    ...(names.length > 0
      ? [`not compared, for want of new examples: ${someOf(names, MAX_NOT_COMPARED)}`]
      : []),
  ];
}

function lineOf({ change, routes }: Entry, withRoutes: boolean): string {
  const isNamed = change.type.request !== undefined && change.message.includes(change.type.request);
  const where = withRoutes && routes && !isNamed ? `, in ${routes}` : "";
  return `${formatChange(change)}${where}${change.counts ? `; ${change.counts}` : ""}`;
}

export function textReport(drift: Drift, withRoutes: boolean): ReportLine[] {
  const { sure, unproven } = entriesOf(drift);
  return [
    ...(drift.changes.length === 0 ? [{ text: "no changes" }] : []),
    ...sure.map((entry): ReportLine => ({
      text: lineOf(entry, withRoutes),
      tone: entry.change.breaking ? "bad" : "good",
    })),
    ...(unproven.length > 0 ? [{ text: ADVICE }] : []),
    ...unproven.map((entry): ReportLine => ({
      text: `  ${lineOf(entry, withRoutes)}`,
      tone: "doubt",
    })),
    ...leftOut(drift).map((text) => ({ text })),
  ];
}

/** In a code span nothing is markup, a link or a mention. A table's cell still ends at a bare `|`. */
function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  const [fence, pad] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  const safe = printable(text)
    .replace(/[<>]|\\(?=\|)/g, unicodeEscape)
    .replaceAll("|", "\\|");
  return text === "" ? "" : fence + pad + safe + pad + fence;
}

export function markdownReport(drift: Drift): string[] {
  const { sure, unproven } = entriesOf(drift);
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
  const breaking = sure.filter(({ change }) => change.breaking);
  const title =
    drift.changes.length === 0
      ? "no changes"
      : breaking.length > 0
        ? counted(breaking.length, "breaking change")
        : "no proven break";
  return [
    `## looks-like: ${title}`,
    "",
    ...table("Breaking", breaking),
    ...table(
      "Not breaking",
      sure.filter(({ change }) => !change.breaking),
    ),
    ...table("Unproven", unproven, ADVICE),
    ...leftOut(drift).map(
      (line) => `- ${line.replace(/: (.*)/s, (_, names: string) => `: ${code(names)}`)}`,
    ),
  ];
}

export function githubReport(drift: Drift, fails: (change: Change) => boolean): string[] {
  const data = (text: string): string =>
    printable(text).replaceAll("%", "%25").replaceAll("##[", "#\\u0023[");
  const property = (text: string): string =>
    data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
  const { sure, unproven } = entriesOf(drift);
  return [
    ...[...sure, ...unproven].map((entry) => {
      const { change, routes } = entry;
      const level = fails(change) ? "error" : change.breaking ? "warning" : "notice";
      const title = `${change.unproven ? "Unproven" : "Drift"} in ${routes || (change.type.name ?? "the data")}`;
      return `::${level} title=${property(title)}::${data(lineOf(entry, true))}`;
    }),
    ...leftOut(drift).map((line) => `::notice::${data(line)}`),
  ];
}
