// What one test run has given a snapshot so far. Its workers share that through a temporary file, which holds only shapes.
import { createHash } from "node:crypto";
import { appendFileSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { replaceFile } from "../support/files.js";
import { parseText } from "../verify/parse-text.js";

/** Where the system does not say when a process started, a run that has been silent for this long is over. */
const MAX_SILENCE_MS = 300_000;
const WORKER_VARIABLES = [
  "JEST_WORKER_ID",
  "VITEST_POOL_ID",
  "MOCHA_WORKER_ID",
  "TEST_WORKER_INDEX",
];

export interface Journal {
  readonly run: string;
  /** The text of the snapshot before the run. */
  readonly before: string | undefined;
  /** The text of a snapshot for each call. A test that runs again replaces its own. */
  readonly parts: Readonly<Record<string, string>>;
}

function textOf(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

/** The process of the runner, and when it started. */
function thisRun(): { run: string; isExact: boolean } {
  const { env } = process;
  const isWorker =
    !!env.NODE_TEST_CONTEXT ||
    (!!process.connected && WORKER_VARIABLES.some((name) => name in env));
  const pid = isWorker ? process.ppid : process.pid;
  const start = textOf(`/proc/${pid}/stat`)?.split(") ").at(-1)?.split(" ")[19];
  return {
    run: `${pid} ${start} ${textOf("/proc/sys/kernel/random/boot_id")}`,
    isExact: start !== undefined,
  };
}

function journalFile(file: string): string {
  return join(
    tmpdir(),
    `looks-like-${createHash("sha1").update(resolve(file)).digest("hex")}.json`,
  );
}

/** `text` is what the snapshot holds now. If that is not what this run left there, the run starts anew. */
export function readJournal(file: string, text: string | undefined): Journal {
  const { run, isExact } = thisRun();
  const parsed = parseText(textOf(journalFile(file)) ?? "");
  const old = Object(parsed.ok && parsed.value) as Journal & { at: number; after: string };
  const isOurs =
    old.run === run && old.after === text && (isExact || Date.now() - old.at < MAX_SILENCE_MS);
  return isOurs ? old : { run, before: text, parts: {} };
}

export function writeJournal(file: string, journal: Journal, after: string): void {
  replaceFile(journalFile(file), JSON.stringify({ ...journal, after, at: Date.now() }));
}

/** Tells `looks-like unused`, if that has started this run. */
export function noteUse(file: string): void {
  const list = process.env.LOOKS_LIKE_USED;
  if (list) appendFileSync(list, `${JSON.stringify(resolve(file))}\n`);
}
