import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { TextDecoder } from "node:util";
import type { Outline } from "../snapshot-format/outline.js";
import { readOutline } from "../snapshot-format/read.js";
import { parseText } from "../verify/parse-text.js";

const MAX_NAME_LENGTH = 60;
/** A lock that is older than this was left by a process that died. */
const STALE_LOCK_MS = 20_000;

export type Snapshot = { readonly file: string; readonly text: string } & (
  { readonly outline: Outline } | { readonly examples: readonly unknown[] }
);

export function fileFor(dir: string, name: string): string {
  return entryIn(dir, safeName(name), ".json");
}

/** Caches each folder's entries, because listing a large folder for every snapshot would be slow. */
const listings = /* @__PURE__ */ new Map<string, ReadonlySet<string>>();

/**
 * Returns the path for a file or a folder in `dir`. An existing entry keeps its name. A new one gets a hash in its name
 * if Windows reserves the name (`aux.test.js`), or if another entry differs from it only in case.
 */
export function entryIn(dir: string, name: string, extension = ""): string {
  const plain = name + extension;
  if (listings.get(dir)?.has(plain.normalize()) && existsSync(join(dir, plain)))
    return join(dir, plain);
  const entries = existsSync(dir) ? readdirSync(dir).map((entry) => entry.normalize()) : [];
  listings.set(dir, new Set(entries));
  const withDigest = `_${name}-${digestOf(name)}${extension}`;
  const needsDigest =
    entries.includes(withDigest.normalize()) ||
    /^(?:con|prn|aux|nul|com\d|lpt\d)\./i.test(plain) ||
    entries.some((entry) => entry.toLowerCase() === plain.normalize().toLowerCase());
  return join(dir, needsDigest && !entries.includes(plain.normalize()) ? withDigest : plain);
}

function digestOf(name: string): string {
  return createHash("sha1").update(name).digest("hex").slice(0, 8);
}

/**
 * Turns a name into a safe file name. `user` is unchanged. `a/b` and `a:b` both become `a_b`, so each gets a hash as a
 * suffix. The result never has `#` or `~`, which number repeated calls and duplicate test titles.
 */
export function safeName(name: string): string {
  const safe = name.replace(/[^\p{L}\p{N} _.,()'+=@-]|^\./gu, "_");
  const isFine =
    safe === name &&
    Buffer.byteLength(name) <= 200 &&
    !/^(?:con|prn|aux|nul|com\d|lpt\d)$/i.test(name);
  return isFine ? name : `${[...safe].slice(0, MAX_NAME_LENGTH).join("")}-${digestOf(name)}`;
}

/** Returns undefined if the file is missing. Throws if it cannot be read or parsed, so that it is never overwritten. */
export function readSnapshot(file: string): Snapshot | undefined {
  let text: string;
  try {
    text = new TextDecoder().decode(readFileSync(file));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
  return parseSnapshot(text, file);
}

export function parseSnapshot(text: string, file: string): Snapshot {
  if (/^(?:<{7}|={7}|>{7})/m.test(text))
    throw new Error(`${file} has a merge conflict: keep the lines that hold, or delete the file`);
  if (!/^\s*\[/.test(text)) return { file, text, outline: readOutline(text, file) };
  const parsed = parseText(text);
  if (parsed.ok && Array.isArray(parsed.value) && parsed.value.length > 0)
    return { file, text, examples: parsed.value };
  throw new Error(`${file} is not a JSON list of examples: mend it, or delete the file`);
}

/** Runs `change` once no other worker is writing the file. */
export function withLock<T>(file: string, change: () => T): T {
  mkdirSync(dirname(file), { recursive: true });
  const lock = `${file}.lock`;
  while (!tryToLock(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  try {
    return change();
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
