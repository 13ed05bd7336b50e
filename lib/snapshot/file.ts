import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { replaceFile } from "../support/files.js";
import { parseText } from "../verify/parse-text.js";

const MAX_NAME_LENGTH = 60;
/** A lock that is older than this was left by a process that died. */
const STALE_LOCK_MS = 20_000;

/** A name that cannot be a file's is made into one, with a digest that keeps it apart from others. */
export function fileFor(dir: string, name: string): string {
  const safe = name.replace(/[^\p{L}\p{N} _.,()'+=@-]|^\./gu, "_");
  const isFine =
    safe === name &&
    Buffer.byteLength(name) <= 200 &&
    !/^(?:con|prn|aux|nul|com\d|lpt\d)$/i.test(name);
  const digest = createHash("sha1").update(name).digest("hex").slice(0, 8);
  return join(
    dir,
    `${isFine ? name : `${[...safe].slice(0, MAX_NAME_LENGTH).join("")}-${digest}`}.json`,
  );
}

/** None, if there is no file. One that cannot be read is an error, so that it is never written over. */
export function readExamples(file: string): unknown[] | undefined {
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
  const parsed = parseText(text);
  if (parsed.ok && Array.isArray(parsed.value) && parsed.value.length > 0) return parsed.value;
  const cause = /^(?:<{7}|={7}|>{7})/m.test(text)
    ? "has a merge conflict: keep the examples of both sides"
    : "is not a JSON list of examples: mend it";
  throw new Error(`${file} ${cause}, or delete the file`);
}

/** Replaces the examples in one step. `change` gets those that are there once no other worker is writing. */
export function changeExamples(
  file: string,
  change: (examples: unknown[] | undefined) => unknown[] | undefined,
): void {
  mkdirSync(dirname(file), { recursive: true });
  const lock = `${file}.lock`;
  while (!tryToLock(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  try {
    const examples = change(readExamples(file));
    if (examples) replaceFile(file, `${JSON.stringify(examples, undefined, 2)}\n`);
  } finally {
    rmSync(lock, { force: true });
  }
}

function tryToLock(lock: string): boolean {
  try {
    writeFileSync(lock, "", { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    const since = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - since) > STALE_LOCK_MS) rmSync(lock, { force: true });
    return false;
  }
}
