import { failureAt } from "../../input/failure.js";
import { MAX_VALUE_CHARACTERS, tooLarge } from "../../input/split.js";
import type { Surroundings } from "../../traffic/body.js";
import { isHarFile } from "../../traffic/har.js";

/** Where a project's files are: on a disk, or in a page. Paths have forward slashes or the system's own. */
export interface Files {
  /** The files that a path or a glob stands for, in a stable order. It throws if there are none. */
  readonly find: (pattern: string, inFolders: FolderKinds) => Promise<string[]>;
  /** The paths of what is directly in a folder. None, if it is no folder. */
  readonly list: (path: string) => Promise<string[] | undefined>;
  /** What a folder is called, even if its path is `.`. */
  readonly nameOf: (folder: string) => string;
  /** A file's text, in pieces. */
  readonly text: (file: string) => AsyncIterable<string>;
  readonly size: (file: string) => Promise<number>;
  readonly around: (har: string) => Surroundings;
  /** How many bytes the program may use, if that is known. */
  readonly memory?: number;
  /** Is called as the files are read. `describe` gives a line such as `reading api.har`. */
  readonly onProgress?: (describe: () => string) => void;
}

/**
 * Which of the files in a folder are read.
 * - `json`: its JSON, or else its YAML.
 * - `data`: both.
 * - `traffic`: its HARs, or else both.
 * - `all`: all three.
 */
export type FolderKinds = "json" | "data" | "traffic" | "all";

/** A pattern such as `!fixtures/old` leaves files out. */
export function isExclusion(pattern: string): boolean {
  return pattern.startsWith("!");
}

/** Changes the path in a pattern, and keeps the `!` of an exclusion. */
export function mapPath(pattern: string, change: (path: string) => string): string {
  return isExclusion(pattern) ? `!${change(pattern.slice(1))}` : change(pattern);
}

/** The files that some patterns match, each once, without those that are excluded. */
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

/** Looks at the `start` of a stream without losing it: `chunks` still gives the whole text. */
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

/** Playwright names the file for a body after its digest. */
export function isAttachment(file: string): boolean {
  return /^[\da-f]{40}\.\w+$/.test(baseName(file));
}

/** The end of the name of a file that holds examples. */
export const DATA_EXTENSION = /\.(?:json[cl5]?|ndjson|ya?ml)$/i;

export const CONFIG_FILE = "looks-like.config.json";

export function isFixture(file: string): boolean {
  return !isHarFile(file) && !isAttachment(file) && baseName(file) !== CONFIG_FILE;
}
