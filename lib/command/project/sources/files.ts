import { someOf } from "../../../support/words.js";
import { failureAt } from "../../input/failure.js";
import { MAX_VALUE_CHARACTERS, tooLarge } from "../../input/split.js";
import type { Surroundings } from "../../traffic/body.js";
import { isHarFile } from "../../traffic/har.js";

/** Access to a project's files: on disk for the CLI, in memory for the playground. Paths may use `/` or the system's separator. */
export interface Files {
  /** Returns the files that a path or a glob matches, in a stable order. Throws if there are none. */
  readonly find: (pattern: string, inFolders: FolderKinds) => Promise<string[]>;
  /** Returns the paths of a folder's direct children, or undefined if `path` is not a folder. */
  readonly list: (path: string) => Promise<string[] | undefined>;
  /** Returns a folder's real name, even if its path is `.`. */
  readonly nameOf: (folder: string) => string;
  /** Streams a file's text in chunks. */
  readonly text: (file: string) => AsyncIterable<string>;
  readonly size: (file: string) => Promise<number>;
  /** Returns the functions that decompress a HAR's bodies and load its attached files. */
  readonly around: (har: string) => Surroundings;
  /** The heap limit in bytes, if known. */
  readonly memory?: number;
  /** Called while files are being read. `describe` returns a progress line such as `reading api.har`. */
  readonly onProgress?: (describe: () => string) => void;
}

/**
 * Which files to read when a path is a folder.
 * - `json`: the JSON files, or the YAML files if there is no JSON.
 * - `data`: the JSON and YAML files.
 * - `traffic`: the HARs, or the JSON and YAML files if there is no HAR.
 * - `all`: the HAR, JSON and YAML files.
 */
export type FolderKinds = "json" | "data" | "traffic" | "all";

/** Whether a pattern excludes files, as `!fixtures/old` does. */
export function isExclusion(pattern: string): boolean {
  return pattern.startsWith("!");
}

/** Applies `change` to a pattern's path, keeping the leading `!` of an exclusion. */
export function mapPath(pattern: string, change: (path: string) => string): string {
  return isExclusion(pattern) ? `!${change(pattern.slice(1))}` : change(pattern);
}

/** Returns the files that the patterns match, without duplicates or excluded files. Throws if none are left. */
export async function findAll(
  files: Files,
  patterns: readonly string[],
  kinds: FolderKinds,
): Promise<string[]> {
  const found = new Set<string>();
  for (const pattern of patterns.filter((one) => !isExclusion(one)))
    for (const file of await files.find(pattern, kinds)) found.add(file);
  for (const pattern of patterns.filter(isExclusion))
    for (const file of await files.find(pattern.slice(1), "all").catch(() => []))
      found.delete(file);
  if (found.size === 0) throw failureAt({ file: patterns.join(" ") }, "no file is left to read");
  return [...found];
}

/** As `findAll`. Where a folder's JSON makes its YAML files be left out, it adds a line to `notes`. */
export async function findNotingYaml(
  files: Files,
  patterns: readonly string[],
  kinds: FolderKinds,
  notes: string[],
): Promise<string[]> {
  const found = await findAll(files, patterns, kinds);
  const isFound = new Set(found);
  const left =
    kinds === "json"
      ? (await findAll(files, patterns, "data")).filter((file) => !isFound.has(file))
      : [];
  if (left.length > 0)
    notes.push(
      `left out, as their folder has JSON; name them to have them read: ${someOf(left, 3)}`,
    );
  return found;
}

export async function readWhole(
  files: Pick<Files, "text">,
  file: string,
  limit = MAX_VALUE_CHARACTERS,
): Promise<string> {
  let whole = "";
  for await (const text of files.text(file)) {
    whole += text;
    if (whole.length > limit) throw tooLarge(file, limit);
  }
  return whole;
}

const PEEK_LENGTH = 100;

/** Reads the `start` of a stream without consuming it: `chunks` still yields the whole text. */
export async function peek(
  text: AsyncIterable<string>,
  length = PEEK_LENGTH,
): Promise<{ start: string; chunks: AsyncIterable<string> }> {
  const rest = text[Symbol.asyncIterator]();
  let [start, isDone] = ["", false];
  while (!isDone && start.length < length) {
    const next = await rest.next();
    if (next.done) isDone = true;
    else start += next.value;
  }
  async function* chunks(): AsyncGenerator<string> {
    try {
      if (start) yield start;
      if (!isDone) yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return { start, chunks: chunks() };
}

export function baseName(path: string): string {
  return path.split(/[/\\]/).findLast(Boolean) ?? path;
}

/** Whether a file is a body that Playwright saved next to a HAR. Playwright names these files by their 40-digit hash. */
export function isAttachment(file: string): boolean {
  return /^[\da-f]{40}\.\w+$/.test(baseName(file));
}

/** Matches the extension of a JSON or YAML file, including variants such as `.jsonl`. */
export const DATA_EXTENSION = /\.(?:json[cl5]?|ndjson|sse|ya?ml)$/i;

export const CONFIG_FILE = "looks-like.config.json";

export function isFixture(file: string): boolean {
  return !isHarFile(file) && !isAttachment(file) && baseName(file) !== CONFIG_FILE;
}
