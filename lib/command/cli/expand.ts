// From a path or a glob to the files that it stands for.
import { readdir } from "node:fs";
import { stat } from "node:fs/promises";
import { join, relative, resolve } from "node:path";
import { glob, type GlobOptions, isDynamicPattern } from "tinyglobby";
import { failureAt } from "../input/failure.js";
import type { FolderKinds } from "../project/sources/files.js";
import { fileFailure } from "./exit.js";

const JSON_FILES = "**/*.{json,jsonc,json5,jsonl,ndjson}";
const YAML_FILES = "**/*.{yaml,yml}";
const HAR_FILES = "**/*.har";
const PACKAGES = ["**/node_modules/**"];

/** As `glob`, but it also gives the folders that could not be read, which `glob` passes over. Paths are relative to `cwd`. */
export async function search(
  pattern: string,
  options: GlobOptions & { cwd?: string },
): Promise<{ files: string[]; unreadable: string[] }> {
  const unreadable: string[] = [];
  const read = (
    folder: string,
    how: { withFileTypes: true },
    done: (error: Error | null, entries: unknown) => void,
  ): void =>
    readdir(folder, how, (error, entries) => {
      if (error && !isMissing(error))
        unreadable.push(relative(resolve(options.cwd ?? "."), folder));
      done(error, entries);
    });
  const files = await glob(pattern, { ...options, fs: { readdir: read as typeof readdir } });
  return { files, unreadable };
}

function isMissing({ code }: NodeJS.ErrnoException): boolean {
  return code === "ENOENT" || code === "ENOTDIR";
}

/** What cannot be read is in the list too. Reading it then fails with the cause, unless the user has excluded it. */
export async function expand(pattern: string, kinds: FolderKinds): Promise<string[]> {
  if (pattern === "-") return [pattern];
  const slashed = pattern.replaceAll("\\", "/");
  // A real name comes first, even if it has characters that a glob gives a meaning to.
  const found = await stat(pattern).catch((error: unknown) => error as Error);
  if (found instanceof Error) {
    if (slashed !== pattern && (await stat(slashed).then(Boolean, () => false)))
      return expand(slashed, kinds);
    if (!isDynamicPattern(slashed)) {
      if (isMissing(found)) throw fileFailure(pattern, "read", found);
      return [pattern];
    }
    const files = await matchesOf(pattern);
    if (files.length === 0) throw failureAt({ file: pattern }, "no file matches");
    return files.sort();
  }
  if (!found.isDirectory()) return [pattern];

  const unreadable = new Set<string>();
  const inFolder = async (names: string): Promise<string[]> => {
    const matches = await search(names, {
      cwd: pattern,
      ignore: PACKAGES,
      caseSensitiveMatch: false,
    });
    for (const folder of matches.unreadable) unreadable.add(join(pattern, folder));
    return matches.files.map((file) => join(pattern, file));
  };
  let files = kinds === "traffic" || kinds === "all" ? await inFolder(HAR_FILES) : [];
  if (kinds !== "traffic" || files.length === 0) {
    files = files.concat(await inFolder(JSON_FILES));
    // For `json`, YAML files count only if the folder has no JSON.
    if (kinds !== "json" || files.length === 0) files = files.concat(await inFolder(YAML_FILES));
  }
  if (files.length + unreadable.size > 0) return [...files, ...unreadable].sort();
  const hint = (await inFolder(HAR_FILES)).length > 0 ? "; for its HARs, name a request" : "";
  throw failureAt(
    { file: pattern },
    `the folder has no .json, .jsonc, .jsonl, .ndjson or .yaml file${hint}`,
  );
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
  // Parentheses with no `|` in them, as in `(auth)`, are part of a name and not a group.
  const rest = segments
    .slice(count)
    .join("/")
    .replace(/(?<![\\?*+@!])\(([^()|\\]*)\)/g, "\\($1\\)");
  const ignore = rest.includes("node_modules") ? [] : PACKAGES;
  const found = await search(rest, { cwd: folder, ignore, expandDirectories: false });
  const files = [...found.files, ...found.unreadable];
  const mayBeWindowsPath = files.length === 0 && pattern.includes("\\");
  return mayBeWindowsPath
    ? matchesOf(pattern.replaceAll("\\", "/"))
    : files.map((file) => join(folder, file));
}

export async function isFolder(path: string): Promise<boolean> {
  return stat(path).then(
    (found) => found.isDirectory(),
    () => false,
  );
}
