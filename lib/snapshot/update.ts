// Writes a snapshot: for the first time, wider, or anew.
import type { Shape } from "../core/shape.js";
import { inherit } from "../notation/inherit.js";
import { joinOutlines } from "../notation/join.js";
import type { Outline } from "../notation/outline.js";
import { readOutline } from "../notation/read.js";
import { outlineOf } from "../notation/shapes.js";
import { writeOutline } from "../notation/write.js";
import { replaceFile } from "../support/files.js";
import { printable } from "../support/printable.js";
import { changesBetween, listed } from "./changes.js";
import { parseSnapshot, readSnapshot, type Snapshot, withLock } from "./file.js";
import { outlineOfExamples } from "./format-1/examples.js";
import { widened } from "./learn.js";
import { readJournal, writeJournal } from "./run.js";

/** One value for one snapshot. */
export interface Call {
  readonly file: string;
  /** Which call of which test it is, if that is known. It is the same when the test runs again. */
  readonly source?: string | undefined;
  readonly value: unknown;
  readonly learnt: Shape;
  readonly strict: boolean;
}

function outlineIn(snapshot: Snapshot): Outline {
  return "examples" in snapshot ? outlineOfExamples(snapshot.examples) : snapshot.outline;
}

/** Gives the snapshot as it is afterwards. `former` is the one to go on from, if the file does not exist. */
export function updateSnapshot(
  call: Call,
  how: "widen" | "replace" | undefined,
  former: Snapshot | undefined,
): Snapshot {
  const { file, value, learnt, strict } = call;
  return withLock(file, () => {
    // Another worker may have written it meanwhile.
    const now = readSnapshot(file);
    if (now && !how) return now;
    const old = now ?? former;
    const text =
      how === "replace"
        ? replacement(call, now, old)
        : textAfter(
            old,
            how && old ? widened(outlineIn(old), value, learnt, strict) : outlineOf(learnt),
          );
    const fresh = parseSnapshot(text, file);
    if (text === now?.text) return fresh;
    replaceFile(file, text);
    if (old) {
      const heading = `looks-like: ${how === "widen" ? "widened" : "replaced"} ${file}${"examples" in old ? `, which was ${old.file === file ? "in format 1" : old.file}` : ""}`;
      process.stderr.write(
        `${listed(heading, changesBetween(outlineIn(old), outlineIn(fresh)).map(printable))}\n`,
      );
    }
    return fresh;
  });
}

/** A file that says the same already stays as a person may have laid it out. */
function textAfter(old: Snapshot | undefined, outline: Outline): string {
  if (!old || "examples" in old) return writeOutline(outline);
  const before = writeOutline(old.outline);
  inherit(old.outline, outline);
  const text = writeOutline(outline);
  return text === before ? old.text : text;
}

/** The snapshot of all the values that this run has given it. */
function replacement(
  { file, source = "", value, learnt, strict }: Call,
  now: Snapshot | undefined,
  old: Snapshot | undefined,
): string {
  const journal = readJournal(file, now?.text);
  // Calls that cannot be told apart add up.
  const earlier = source === "" ? journal.parts[source] : undefined;
  const own = earlier
    ? widened(readOutline(earlier, file), value, learnt, strict)
    : outlineOf(learnt);
  const parts = { ...journal.parts, [source]: writeOutline(own) };
  // In a fixed order, so that the file does not follow that of the workers.
  const all = [...new Set(Object.values(parts))].sort().map((part) => readOutline(part, file));
  const text = textAfter(
    journal.before === undefined ? (now ? undefined : old) : parseSnapshot(journal.before, file),
    all.reduce((a, b) => joinOutlines(a, b)),
  );
  writeJournal(file, { ...journal, parts }, text);
  return text;
}
