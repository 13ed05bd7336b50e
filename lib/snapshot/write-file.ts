// Writes a snapshot file: creates it, updates the places that fail, replaces it, or widens it.
import type { Shape } from "../core/shape.js";
import type { Hints } from "../infer/options.js";
import { keepNamesAndOrder } from "../snapshot-format/inherit.js";
import type { Outline } from "../snapshot-format/outline.js";
import { readOutline } from "../snapshot-format/read.js";
import { areEquivalent } from "../snapshot-format/repeats.js";
import { rewriteOutline } from "../snapshot-format/rewrite.js";
import { outlineOf } from "../snapshot-format/shapes.js";
import { tryValue } from "../snapshot-format/trial.js";
import { writeOutline } from "../snapshot-format/write.js";
import { replaceFile, targetOf } from "../support/files.js";
import { summarizeWrite } from "./changes.js";
import { parseSnapshot, readSnapshot, type Snapshot, withLock } from "./file.js";
import { outlineOfExamples } from "./format-1/examples.js";
import {
  type Journal,
  newJournal,
  partsIn,
  readJournal,
  withPart,
  writeJournal,
  type WriteMode,
} from "./journal.js";
import { widenToAccept } from "./learn-value.js";
import { requiresChange, joinTexts, applyReports, reportOn } from "./report.js";

/** One snapshot assertion: the value, its snapshot file, and the options. */
export interface SnapshotCall {
  readonly file: string;
  /** Identifies the test and the call within it, if known. A retry has the same `source`. */
  readonly source?: string | undefined;
  readonly value: unknown;
  readonly learnt: () => Shape;
  readonly strict: boolean;
  readonly hints: Hints | undefined;
}

const VERBS: Record<WriteMode, string> = {
  create: "wrote",
  update: "updated",
  replace: "replaced",
  widen: "widened",
};

/**
 * Writes a value's shape to its snapshot file, and returns the snapshot. If no mode is `asked` for, a file from an
 * earlier run is left unchanged. `legacy` is a format 1 snapshot to start from if the file is missing.
 */
export function updateSnapshot(
  call: SnapshotCall,
  asked: Exclude<WriteMode, "create"> | undefined,
  legacy: Snapshot | undefined,
): Snapshot {
  const { file } = call;
  return withLock(file, () => {
    // Read the file again under the lock, because another worker may have written it meanwhile.
    const now = readSnapshot(file);
    const old = now ?? legacy;
    const journalSoFar = readJournal(file, now?.text);
    // A file that this run created goes on growing, also under `-u`. Only widen and replace start afresh.
    const goesOn = journalSoFar?.writing === "create" && asked !== "widen" && asked !== "replace";
    const writing = !old || goesOn ? "create" : asked;
    if (!writing) return old as Snapshot;

    const earlier =
      journalSoFar?.writing === writing ? journalSoFar : newJournal(writing, old?.text);
    if (old && !asked && hasConflict(earlier, call)) return old;
    const { journal, text } = withCall(earlier, call, old);
    const fresh = text === now?.text ? now : parseSnapshot(text, file);
    writeJournal(file, { ...journal, isTold: journal.isTold || text !== now?.text }, text);
    if (text === now?.text) return fresh;
    replaceFile(targetOf(file), text);
    const heading = `looks-like: ${journal.isTold ? "more in" : VERBS[writing]} ${file}${originOf(old, file)}`;
    process.stderr.write(`${summarizeWrite(heading, old && outlineIn(old), outlineIn(fresh))}\n`);
    return fresh;
  });
}

/** Returns the end of the "updated <file>" message for a snapshot converted from format 1, and otherwise "". */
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
function withCall(journal: Journal, call: SnapshotCall, current: Snapshot | undefined): Outcome {
  if (!current || journal.writing === "create") return create(journal, call, current);
  return { update, replace, widen }[journal.writing](journal, call, current);
}

/** Learns a new snapshot from all the values of this run. */
function create(journal: Journal, call: SnapshotCall, current: Snapshot | undefined): Outcome {
  const part = writeOutline(outlineOf(call.learnt()));
  return record(journal, call, part, current, (parts) => writeOutline(joinTexts(parts)));
}

/**
 * Whether the value has another type, at some place, than the other values that the snapshot is being learnt from.
 * `{ id: 7 }` beside `{ id: "7" }` is the kind of fault that a snapshot is there to find.
 */
function hasConflict(journal: Journal, { source, value }: SnapshotCall): boolean {
  const { visits } = tryValue(joinTexts(partsIn(journal, source)), value, false);
  return [...visits.values()].some(({ hasOtherType }) => hasOtherType);
}

/** Changes the snapshot only where this run's values fail it, or show something new. */
function update(journal: Journal, call: SnapshotCall, current: Snapshot): Outcome {
  const before = parseSnapshot(journal.before ?? current.text, call.file);
  const outline = outlineIn(before);
  const report = reportOn(outline, call.value, call.strict, call.hints);
  return record(journal, call, report, current, (reports) => {
    if (!reports.some(requiresChange)) return before.text;
    const fresh = applyReports(outline, reports);
    if (!("examples" in before)) return rewriteOutline(before.text, outline, fresh);
    return areEquivalent(outline, fresh) ? before.text : writeOutline(fresh);
  });
}

/** Learns the snapshot again from this run's values. The old file gives only type names, key order and comments. */
function replace(journal: Journal, call: SnapshotCall, current: Snapshot): Outcome {
  const before = parseSnapshot(journal.before ?? current.text, call.file);
  const part = writeOutline(outlineOf(call.learnt()));
  return record(journal, call, part, current, (parts) => rewriteSnapshot(before, joinTexts(parts)));
}

/** Extends the snapshot to accept `value`. The file already covers the earlier calls, so the journal is unchanged. */
function widen(
  journal: Journal,
  { value, learnt, strict }: SnapshotCall,
  current: Snapshot,
): Outcome {
  return {
    journal,
    text: rewriteSnapshot(current, widenToAccept(outlineIn(current), value, learnt(), strict)),
  };
}

/** Records a call's `part` in the journal, and has `textFor` build the snapshot's text from the parts of all calls. */
function record(
  earlier: Journal,
  { source }: SnapshotCall,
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

/**
 * Returns a snapshot's outline: its shape as plain data. A format 1 snapshot is converted to format 2 text and parsed
 * back. That makes its outline comparable with one that was read from a file.
 */
function outlineIn(snapshot: Snapshot): Outline {
  return "examples" in snapshot
    ? readOutline(writeOutline(outlineOfExamples(snapshot.examples)), snapshot.file)
    : snapshot.outline;
}

/** Returns the text for a newly built outline, keeping the old snapshot's type names, key order and comments. */
function rewriteSnapshot(old: Snapshot, outline: Outline): string {
  if ("examples" in old) return writeOutline(outline);
  keepNamesAndOrder(old.outline, outline);
  return rewriteOutline(old.text, old.outline, outline);
}
