// A journal records what one test run has contributed to a snapshot so far. The run's workers share it through a
// temporary file, which holds only shapes and no test data.
import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { replaceFile } from "../support/files.js";
import { parseText } from "../verify/parse-text.js";
import { tryReadFile, thisRun, thisTestFile } from "./run.js";

/**
 * A journal expires this long after its last write, if the runner's start time is unknown. Without that time, a later
 * run that reuses the process id would look like the same run.
 */
const MAX_SILENCE_MS = 300_000;

/** How a run writes a snapshot. A missing snapshot always uses `create`, whichever mode the user asked for. */
export type WriteMode = "create" | "update" | "replace" | "widen";

export interface Journal {
  readonly run: string;
  readonly writing: WriteMode;
  /** The text of the snapshot before the run. */
  readonly before: string | undefined;
  /** Maps each test file's path to its id from `thisTestFile`. A changed id means that the file is being run again. */
  readonly testFiles: Readonly<Record<string, string>>;
  /**
   * One text per asserted value, without duplicates. In `update` mode, the text is a report of how the value matched
   * the snapshot (see report.ts). Otherwise it is the value's shape.
   */
  readonly parts: readonly string[];
  /** Maps each assertion to the index of its entry in `parts`. A retried assertion overwrites its earlier index. */
  readonly calls: Readonly<Record<string, number>>;
  /** Whether this run has already printed that it wrote the snapshot. */
  readonly isTold: boolean;
}

/** A journal as saved on disk. `after` is the snapshot's text at the time of saving, and `at` is that time. */
type Saved = Journal & { readonly after: string; readonly at: number };

function journalFile(file: string): string {
  const digest = createHash("sha1").update(resolve(file)).digest("hex");
  return join(tmpdir(), `looks-like-${digest}.json`);
}

function savedFor(file: string): Partial<Saved> {
  const parsed = parseText(tryReadFile(journalFile(file)) ?? "");
  return Object(parsed.ok && parsed.value) as Partial<Saved>;
}

/** Whether this run seems to have created the snapshot. This is a quick check with no lock; `readJournal` is exact. */
export function mayHaveCreated(file: string): boolean {
  const { writing, run } = savedFor(file);
  return writing === "create" && run === thisRun().id;
}

/**
 * Returns this run's journal for a snapshot file, or undefined. `text` is the file's current content.
 * Deletes the journal if it is from another run, or if someone has edited the snapshot since. Also deletes it if the
 * current test file is running again, as in watch mode.
 */
export function readJournal(file: string, text: string | undefined): Journal | undefined {
  const saved = savedFor(file);
  const [run, testFile] = [thisRun(), thisTestFile()];
  const isOurs =
    saved.run === run.id &&
    saved.after === text &&
    (run.hasStartTime || Date.now() - (saved.at ?? 0) < MAX_SILENCE_MS) &&
    (saved.testFiles?.[testFile.path] ?? testFile.id) === testFile.id;
  if (isOurs) return saved as Saved;
  rmSync(journalFile(file), { force: true });
  return undefined;
}

export function newJournal(writing: WriteMode, before: string | undefined): Journal {
  return { run: thisRun().id, writing, before, testFiles: {}, parts: [], calls: {}, isTold: false };
}

/** Adds an assertion's `part` to the journal. `source` identifies the assertion, so that a retry replaces its part. */
export function withPart(journal: Journal, source: string | undefined, part: string): Journal {
  const parts = journal.parts.includes(part) ? journal.parts : [...journal.parts, part];
  const index = parts.indexOf(part);
  return { ...journal, parts, calls: { ...journal.calls, [source ?? index]: index } };
}

/** The parts of all assertions, or of all but the one that `except` identifies. */
export function partsIn({ parts, calls }: Journal, except?: string): string[] {
  const indices = Object.entries(calls).flatMap(([source, index]) =>
    source === except ? [] : index,
  );
  return [...new Set(indices)].map((index) => parts[index]);
}

export function writeJournal(file: string, journal: Journal, after: string): void {
  const { path, id } = thisTestFile();
  const testFiles = { ...journal.testFiles, [path]: id };
  const saved: Saved = { ...journal, testFiles, after, at: Date.now() };
  replaceFile(journalFile(file), JSON.stringify(saved));
}
