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
  /** The id that each test file had when it ran. */
  readonly testFiles: Readonly<Record<string, string>>;
  /** What the calls showed, each text once. */
  readonly parts: readonly string[];
  /** The index of each call's part. A call that is tried again replaces its own. */
  readonly calls: Readonly<Record<string, number>>;
  /** Whether the run has said that it wrote the file. */
  readonly isTold: boolean;
}

type Saved = Journal & { readonly after: string; readonly at: number };

function journalFile(file: string): string {
  const digest = createHash("sha1").update(resolve(file)).digest("hex");
  return join(tmpdir(), `looks-like-${digest}.json`);
}

function savedFor(file: string): Partial<Saved> {
  const parsed = parseText(textOf(journalFile(file)) ?? "");
  return Object(parsed.ok && parsed.value) as Partial<Saved>;
}

/** A quick look, for which no lock is needed. `readJournal` knows for sure. */
export function mayHaveCreated(file: string): boolean {
  const { writing, run } = savedFor(file);
  return writing === "create" && run === thisRun().id;
}

/**
 * None, if this run has not written the snapshot. A run is also over once a person has changed
 * the snapshot, which now holds `text`, or once one of its test files runs again, as in watch mode.
 */
export function readJournal(file: string, text: string | undefined): Journal | undefined {
  const saved = savedFor(file);
  const [run, testFile] = [thisRun(), thisTestFile()];
  const isOurs =
    saved.run === run.id &&
    saved.after === text &&
    (run.isExact || Date.now() - (saved.at ?? 0) < MAX_SILENCE_MS) &&
    (saved.testFiles?.[testFile.path] ?? testFile.id) === testFile.id;
  if (isOurs) return saved as Saved;
  rmSync(journalFile(file), { force: true });
  return undefined;
}

export function newJournal(writing: Writing, before: string | undefined): Journal {
  return { run: thisRun().id, writing, before, testFiles: {}, parts: [], calls: {}, isTold: false };
}

/** Calls with no `source` cannot be told apart, and so add up. */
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
