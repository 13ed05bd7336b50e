// Writes a snapshot file: creates it, updates the places that fail, replaces it, or widens it.
import type { Shape } from "../core/shape.js";
import type { Hints } from "../infer/options.js";
import { inherit } from "../snapshot-format/inherit.js";
import type { Outline } from "../snapshot-format/outline.js";
import { readOutline } from "../snapshot-format/read.js";
import { sayTheSame } from "../snapshot-format/repeats.js";
import { rewriteOutline } from "../snapshot-format/rewrite.js";
import { outlineOf } from "../snapshot-format/shapes.js";
import { writeOutline } from "../snapshot-format/write.js";
import { replaceFile, targetOf } from "../support/files.js";
import { accountOf } from "./changes.js";
import { parseSnapshot, readSnapshot, type Snapshot, withLock } from "./file.js";
import { outlineOfExamples } from "./format-1/examples.js";
import {
  type Journal,
  newJournal,
  partsIn,
  readJournal,
  withPart,
  writeJournal,
  type Writing,
} from "./journal.js";
import { widened } from "./learn.js";
import { callsForChange, joinTexts, mendedBy, reportOn } from "./report.js";

/** One value for one snapshot. */
export interface Call {
  readonly file: string;
  /** Which call of which test it is, if that is known. It is the same when the call is tried again. */
  readonly source?: string | undefined;
  readonly value: unknown;
  readonly learnt: () => Shape;
  readonly strict: boolean;
  readonly hints: Hints | undefined;
}

const VERBS: Record<Writing, string> = {
  create: "wrote",
  update: "updated",
  replace: "replaced",
  widen: "widened",
};

/**
 * Writes a value into its snapshot, and gives the result. With nothing `asked` for, it writes only a file that is
 * missing, or that this run has created. If the file is missing, it starts from `former`, a snapshot of format 1.
 */
export function updateSnapshot(
  call: Call,
  asked: Exclude<Writing, "create"> | undefined,
  former: Snapshot | undefined,
): Snapshot {
  const { file } = call;
  return withLock(file, () => {
    // Another worker may have written it meanwhile.
    const now = readSnapshot(file);
    const old = now ?? former;
    const journalSoFar = readJournal(file, now?.text);
    const isCreating =
      !old || (journalSoFar?.writing === "create" && (asked ?? "update") === "update");
    const writing = isCreating ? "create" : asked;
    if (!writing) return old as Snapshot;

    const earlier =
      journalSoFar?.writing === writing ? journalSoFar : newJournal(writing, old?.text);
    const { journal, text } = withCall(earlier, call, old);
    const fresh = text === now?.text ? now : parseSnapshot(text, file);
    writeJournal(file, { ...journal, isTold: journal.isTold || text !== now?.text }, text);
    if (text === now?.text) return fresh;
    replaceFile(targetOf(file), text);
    const heading = `looks-like: ${journal.isTold ? "more in" : VERBS[writing]} ${file}${originOf(old, file)}`;
    process.stderr.write(`${accountOf(heading, old && outlineIn(old), outlineIn(fresh))}\n`);
    return fresh;
  });
}

/** For a snapshot that was in format 1, words that say so, or that name its former file. */
function originOf(old: Snapshot | undefined, file: string): string {
  if (!old || !("examples" in old)) return "";
  return `, which was ${old.file === file ? "in format 1" : old.file}`;
}

/** The journal with one more call, and the text that all its calls together ask for. */
function withCall(
  earlier: Journal,
  { file, source, value, learnt, strict, hints }: Call,
  old: Snapshot | undefined,
): { journal: Journal; text: string } {
  if (earlier.writing === "widen" && old)
    return {
      journal: earlier,
      text: textOver(old, widened(outlineIn(old), value, learnt(), strict)),
    };
  const before = earlier.before === undefined ? undefined : parseSnapshot(earlier.before, file);
  const outline = earlier.writing === "update" && before ? outlineIn(before) : undefined;
  const part = outline
    ? reportOn(outline, value, strict, hints)
    : writeOutline(outlineOf(learnt()));
  const journal = withPart(earlier, source, part);
  const parts = partsIn(journal);
  // If this call adds nothing to the journal, as most do not, the text stays as it is.
  if (old && parts.length === partsIn(earlier).length && partsIn(earlier).includes(part))
    return { journal, text: old.text };
  if (!before || !outline) return { journal, text: textOver(before, joinTexts(parts)) };
  if (!parts.some(callsForChange)) return { journal, text: before.text };
  const fresh = mendedBy(outline, parts);
  if (!("examples" in before))
    return { journal, text: rewriteOutline(before.text, outline, fresh) };
  return { journal, text: sayTheSame(outline, fresh) ? before.text : writeOutline(fresh) };
}

/** A snapshot of format 1 is written in format 2 and read back, so that it compares like any other. */
function outlineIn(snapshot: Snapshot): Outline {
  return "examples" in snapshot
    ? readOutline(writeOutline(outlineOfExamples(snapshot.examples)), snapshot.file)
    : snapshot.outline;
}

/** The text of an outline that was made anew, with the names and the order of the old one. */
function textOver(old: Snapshot | undefined, outline: Outline): string {
  if (!old || "examples" in old) return writeOutline(outline);
  inherit(old.outline, outline);
  return rewriteOutline(old.text, old.outline, outline);
}
