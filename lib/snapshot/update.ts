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

/** The journal after one more call, and the text that the snapshot file should now have. */
interface Outcome {
  readonly journal: Journal;
  readonly text: string;
}

/** Adds a call to the run's journal, and works out the snapshot's new text. `current` is the snapshot as it is now. */
function withCall(journal: Journal, call: Call, current: Snapshot | undefined): Outcome {
  if (!current) return create(journal, call, current);
  switch (journal.writing) {
    case "create":
      return create(journal, call, current);
    case "update":
      return update(journal, call, current);
    case "replace":
      return replace(journal, call, current);
    case "widen":
      return widen(journal, call, current);
  }
}

/** Learns a new snapshot from all the values of this run. */
function create(journal: Journal, call: Call, current: Snapshot | undefined): Outcome {
  const part = writeOutline(outlineOf(call.learnt()));
  return record(journal, call, part, current, (parts) => writeOutline(joinTexts(parts)));
}

/** Changes the snapshot only where this run's values fail it, or show something new. */
function update(journal: Journal, call: Call, current: Snapshot): Outcome {
  const before = parseSnapshot(journal.before ?? current.text, call.file);
  const outline = outlineIn(before);
  const report = reportOn(outline, call.value, call.strict, call.hints);
  return record(journal, call, report, current, (reports) => {
    if (!reports.some(callsForChange)) return before.text;
    const fresh = mendedBy(outline, reports);
    if (!("examples" in before)) return rewriteOutline(before.text, outline, fresh);
    return sayTheSame(outline, fresh) ? before.text : writeOutline(fresh);
  });
}

/** Learns the snapshot again from this run's values. The old file gives only type names, key order and comments. */
function replace(journal: Journal, call: Call, current: Snapshot): Outcome {
  const before = parseSnapshot(journal.before ?? current.text, call.file);
  const part = writeOutline(outlineOf(call.learnt()));
  return record(journal, call, part, current, (parts) => textOver(before, joinTexts(parts)));
}

/** Makes the snapshot accept this value too. Each call builds on the current file, so the journal stays as it is. */
function widen(journal: Journal, { value, learnt, strict }: Call, current: Snapshot): Outcome {
  return { journal, text: textOver(current, widened(outlineIn(current), value, learnt(), strict)) };
}

/** Records a call's `part` in the journal, and has `textFor` build the snapshot's text from the parts of all calls. */
function record(
  earlier: Journal,
  { source }: Call,
  part: string,
  current: Snapshot | undefined,
  textFor: (parts: readonly string[]) => string,
): Outcome {
  const journal = withPart(earlier, source, part);
  const [earlierParts, parts] = [partsIn(earlier), partsIn(journal)];
  // Most calls repeat a part that the journal already has, so the text need not be built again.
  const isRepeat = parts.length === earlierParts.length && earlierParts.includes(part);
  return { journal, text: current && isRepeat ? current.text : textFor(parts) };
}

/** A snapshot of format 1 is written in format 2 and read back, so that it compares like any other. */
function outlineIn(snapshot: Snapshot): Outline {
  return "examples" in snapshot
    ? readOutline(writeOutline(outlineOfExamples(snapshot.examples)), snapshot.file)
    : snapshot.outline;
}

/** The text of an outline that was made anew, with the names and the order of the old one. */
function textOver(old: Snapshot, outline: Outline): string {
  if ("examples" in old) return writeOutline(outline);
  inherit(old.outline, outline);
  return rewriteOutline(old.text, old.outline, outline);
}
