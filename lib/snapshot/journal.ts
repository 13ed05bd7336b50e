// What one test run has given a snapshot so far. Its workers share that through a temporary file, which holds only shapes.
import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { replaceFile } from "../support/files.js";
import { parseText } from "../verify/parse-text.js";
import { textOf, thisRun, thisTestFile } from "./run.js";

/** Where the system does not say when a process started, a run that has been silent for this long is over. */
const MAX_SILENCE_MS = 300_000;

/** How a run writes a snapshot. It creates one that is missing, whatever else it was told. */
export type Writing = "create" | "update" | "replace" | "widen";

export interface Journal {
  readonly run: string;
  readonly writing: Writing;
  /** The text of the snapshot before the run. */
  readonly before: string | undefined;
  /** For each test file that has run, the id from `thisTestFile`. Another id means that the file is running again. */
  readonly testFiles: Readonly<Record<string, string>>;
  /** What the calls showed, without repeats: reports (see report.ts) in an update, and otherwise written outlines. */
  readonly parts: readonly string[];
  /** The index of each call's part. A call that is tried again replaces its own. */
  readonly calls: Readonly<Record<string, number>>;
  /** Whether the run has said that it wrote the file. */
  readonly isTold: boolean;
}

/** A journal on disk: `after` is the text that the snapshot was left with, and `at` is when. */
type Saved = Journal & { readonly after: string; readonly at: number };

function journalFile(file: string): string {
  const digest = createHash("sha1").update(resolve(file)).digest("hex");
  return join(tmpdir(), `looks-like-${digest}.json`);
}

function savedFor(file: string): Partial<Saved> {
  const parsed = parseText(textOf(journalFile(file)) ?? "");
  return Object(parsed.ok && parsed.value) as Partial<Saved>;
}

/** Whether this run seems to have created the snapshot. It needs no lock; `readJournal` gives the sure answer. */
export function mayHaveCreated(file: string): boolean {
  const { writing, run } = savedFor(file);
  return writing === "create" && run === thisRun().id;
}

/**
 * This run's journal for a snapshot whose file now holds `text`, if it has one. A journal is out of date, and
 * is deleted, once a person has changed the snapshot or one of its test files runs again, as in watch mode.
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

export function newJournal(writing: Writing, before: string | undefined): Journal {
  return { run: thisRun().id, writing, before, testFiles: {}, parts: [], calls: {}, isTold: false };
}

/** Records a call's part, in place of an earlier one from that `source`. With no `source`, it replaces nothing. */
export function withPart(journal: Journal, source: string | undefined, part: string): Journal {
  const parts = journal.parts.includes(part) ? journal.parts : [...journal.parts, part];
  const index = parts.indexOf(part);
  return { ...journal, parts, calls: { ...journal.calls, [source ?? index]: index } };
}

export function partsIn({ parts, calls }: Journal): string[] {
  return [...new Set(Object.values(calls))].map((index) => parts[index]);
}

export function writeJournal(file: string, journal: Journal, after: string): void {
  const { path, id } = thisTestFile();
  const testFiles = { ...journal.testFiles, [path]: id };
  const saved: Saved = { ...journal, testFiles, after, at: Date.now() };
  replaceFile(journalFile(file), JSON.stringify(saved));
}
