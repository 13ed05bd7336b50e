// Notes for a person to read: doubts first, repeats grouped, each with the hint that overrules it.
import type { HintKind } from "./hints.js";
import { type CodedNote, MEANINGS, type Note } from "./note.js";

/** Doubts are what the examples could not settle, so they come first. */
const ORDER: readonly Note["kind"][] = [
  "merged",
  "unknown",
  "tag",
  "record",
  "tuple",
  "recursion",
  "shared",
  "format",
];

const MAX_LINES = 12;
const MAX_PATHS = 3;

export function inReadingOrder(notes: readonly CodedNote[]): CodedNote[] {
  return notes.toSorted((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
}

const GROUPS: Record<Note["kind"], string> = {
  merged: "keys may be tags",
  unknown: "places were always null or empty, so anything passes",
  tag: "tags guessed",
  record: "records guessed",
  tuple: "tuples guessed",
  recursion: "places guessed to recur",
  shared: "places share a type with another",
  format: "formats guessed",
};

/**
 * Up to 12 notes, or any number if `isVerbose`, get a line each. Among 13 or more, a kind with
 * four notes takes one line, and a kind with three still takes three.
 */
export function summarise(
  notes: readonly CodedNote[],
  paste: (path: string, hint: HintKind) => string,
  isVerbose: boolean,
): string[] {
  const kinds = ORDER.map((kind) => notes.filter((note) => note.kind === kind));
  const isLong = !isVerbose && notes.length > MAX_LINES;
  const grouped = new Set(kinds.filter((kind) => isLong && kind.length > MAX_PATHS));
  const hintOf = (note: CodedNote): string =>
    // Only the user knows which hint would settle a doubt.
    (note.kind === "unknown" ? [] : MEANINGS[note.code].hints)
      .slice(0, 1)
      .map((hint) => ` (${paste(note.path || ".", hint)})`)
      .join("");
  const summary = kinds.flatMap((kind) => {
    if (!grouped.has(kind))
      return kind.map((note) => `${note.path || "."}: ${note.message}${hintOf(note)}`);
    const nearest = kind.toSorted((a, b) => a.path.length - b.path.length);
    const paths = nearest.slice(0, MAX_PATHS).map(({ path }) => path || ".");
    return `${kind.length} ${GROUPS[kind[0].kind]}: ${paths.join(", ")}${kind.length > MAX_PATHS ? ", …" : ""}${hintOf(nearest[0])}`;
  });
  return grouped.size > 0 ? [...summary, `--verbose lists all ${notes.length} notes`] : summary;
}
