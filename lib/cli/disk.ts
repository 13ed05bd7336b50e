// A project's files, on the disk.
import { createReadStream } from "node:fs";
import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import { getHeapStatistics } from "node:v8";
import { glob, isDynamicPattern } from "tinyglobby";
import { decode } from "../input/decode.js";
import { failureAt } from "../input/failure.js";
import { type Files, type FolderKinds, peek } from "../project/files.js";
import { replaceFile } from "../support/files.js";
import { MAX_BODY_BYTES, type Unpack } from "../traffic/body.js";
import { fileFailure } from "./exit.js";
import { progress } from "./terminal.js";

const JSON_FILES = "**/*.{json,jsonc,json5,jsonl,ndjson}";
const YAML_FILES = "**/*.{yaml,yml}";
const HAR_FILES = "**/*.har";
const LFS_POINTER = "version https://git-lfs.";
const PACKAGES = ["**/node_modules/**"];

/** The file that a path leads to through any links, whether or not it exists. */
async function canonical(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}

export async function readIfThere(file: string): Promise<string | undefined> {
  return readFile(file, "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw fileFailure(file, "read", error);
    return undefined;
  });
}

export async function save(file: string, text: string): Promise<void> {
  try {
    replaceFile(await canonical(file), text);
  } catch (error) {
    throw fileFailure(file, "write", error);
  }
}

/** Neither the output nor the configuration is ever among the files that are found. */
export function disk({
  outs = [],
  config,
}: { outs?: readonly (string | undefined)[]; config?: string } = {}): Files {
  const excluded = Promise.all([config, ...outs].map((file) => file && canonical(file)));
  /** The first path that led to each real file, so that a file and a link to it are read once. */
  const spellings = new Map<string, string>();
  return {
    async find(pattern, kinds) {
      const [configuration, ...outputs] = await excluded;
      const files = new Set<string>();
      for (const file of await expand(pattern, kinds)) {
        const real = file === "-" ? file : await canonical(file);
        if (outputs.includes(real) && file === pattern)
          throw failureAt({ file }, "it is both an input and --out, and would be lost");
        if (!spellings.has(real)) spellings.set(real, file);
        if (!outputs.includes(real) && real !== configuration)
          files.add(spellings.get(real) ?? file);
      }
      if (files.size === 0)
        throw failureAt({ file: pattern }, "the only file there is --out itself");
      return [...files];
    },
    list: async (path) =>
      (await isFolder(path))
        ? (await readdir(path)).sort().map((name) => join(path, name))
        : undefined,
    nameOf: (folder) => basename(resolve(folder)),
    async *text(path) {
      const file = path === "-" ? "(standard input)" : path;
      try {
        const bytes = path === "-" ? process.stdin : createReadStream(path);
        const { start, chunks } = await peek(decode(bytes, file));
        if (start.startsWith(LFS_POINTER))
          throw failureAt({ file }, "it is a Git LFS pointer, and not the data that it stands for");
        yield* chunks;
      } catch (error) {
        throw fileFailure(file, "read", error);
      }
    },
    size: async (file) => (await stat(file).catch(() => undefined))?.size ?? 0,
    around: (har) => ({ unpack, attached: (name) => attachment(har, name) }),
    memory: getHeapStatistics().heap_size_limit,
    onProgress: progress,
  };
}

async function expand(pattern: string, kinds: FolderKinds): Promise<string[]> {
  if (pattern === "-") return [pattern];
  const slashed = pattern.replaceAll("\\", "/");
  // A real name comes first, even if it has characters that a glob gives a meaning to.
  const found = await stat(pattern).catch((error: unknown) => error as Error);
  if (found instanceof Error) {
    if (slashed !== pattern && (await stat(slashed).then(Boolean, () => false)))
      return expand(slashed, kinds);
    if (!isDynamicPattern(slashed)) throw fileFailure(pattern, "read", found);
    const files = await matchesOf(pattern);
    if (files.length === 0) throw failureAt({ file: pattern }, "no file matches");
    return files.sort();
  }
  if (!found.isDirectory()) return [pattern];

  const inFolder = async (names: string): Promise<string[]> =>
    (await glob(names, { cwd: pattern, ignore: PACKAGES, caseSensitiveMatch: false })).map((file) =>
      join(pattern, file),
    );
  let files = kinds === "traffic" || kinds === "all" ? await inFolder(HAR_FILES) : [];
  if (kinds !== "traffic" || files.length === 0) {
    files = files.concat(await inFolder(JSON_FILES));
    // For `json`, YAML files count only if the folder has no JSON.
    if (kinds !== "json" || files.length === 0) files = files.concat(await inFolder(YAML_FILES));
  }
  if (files.length > 0) return files.sort();
  const hint = (await inFolder(HAR_FILES)).length > 0 ? "; for its HARs, name a request" : "";
  throw failureAt(
    { file: pattern },
    `the folder has no .json, .jsonc, .jsonl, .ndjson or .yaml file${hint}`,
  );
}

const unpack: Unpack = async (bytes, packing) => {
  const zlib = await import("node:zlib");
  const method = {
    gzip: zlib.gunzipSync,
    deflate: zlib.inflateSync,
    brotli: zlib.brotliDecompressSync,
  }[packing];
  return method(bytes, { maxOutputLength: MAX_BODY_BYTES });
};

/** A HAR may name any path, so only a plain file that really lies in its own folder is read. */
async function attachment(har: string, name: string): Promise<Uint8Array | undefined> {
  const folder = await canonical(dirname(har));
  const file = await canonical(resolve(folder, name));
  const found = file.startsWith(join(folder, sep)) && (await stat(file).catch(() => undefined));
  return found && found.isFile() && found.size <= MAX_BODY_BYTES
    ? readFile(file).catch(() => undefined)
    : undefined;
}

/** The folders that a glob starts with are taken as they are, so `app/(auth)/*.json` needs no escapes. */
async function matchesOf(pattern: string): Promise<string[]> {
  const segments = pattern.split("/");
  let count = 0;
  while (
    count < segments.length - 1 &&
    (await isFolder(`${segments.slice(0, count + 1).join("/")}/`))
  )
    count++;
  const folder = count > 0 ? `${segments.slice(0, count).join("/")}/` : ".";
  // Brackets with no `|` in them, as in `(auth)`, are part of a name and not a group.
  const rest = segments
    .slice(count)
    .join("/")
    .replace(/(?<![\\?*+@!])\(([^()|\\]*)\)/g, "\\($1\\)");
  const ignore = rest.includes("node_modules") ? [] : PACKAGES;
  const files = await glob(rest, { cwd: folder, ignore, expandDirectories: false });
  const isWindowsPath = files.length === 0 && pattern.includes("\\");
  return isWindowsPath
    ? matchesOf(pattern.replaceAll("\\", "/"))
    : files.map((file) => join(folder, file));
}

async function isFolder(path: string): Promise<boolean> {
  return stat(path).then(
    (found) => found.isDirectory(),
    () => false,
  );
}
