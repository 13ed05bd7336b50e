// From a path or a glob to the files that it stands for.
import { readdir } from "node:fs";
import { stat } from "node:fs/promises";
import { join, relative, resolve, sep } from "node:path";
import { glob, type GlobOptions, isDynamicPattern } from "tinyglobby";
import { failureAt } from "../input/failure.js";
import type { FolderKinds } from "../project/sources/files.js";
import { isYamlFile } from "../input/yaml.js";
import { isHarFile } from "../traffic/har.js";
import { fileFailure } from "./exit.js";

const JSON_FILES = "**/*.{json,jsonc,json5,jsonl,ndjson,sse}";
const YAML_FILES = "**/*.{yaml,yml}";
const HAR_FILES = "**/*.har";
const PACKAGES = ["**/node_modules/**"];

/** As `glob`, but it also gives the folders that could not be read, which `glob` passes over. Paths are relative to `cwd`. */
export async function search(
  pattern: string | readonly string[],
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
    const matches = await matchesOf(pattern);
    const lists = matches.map((path) => (path.endsWith(sep) ? filesIn(path, kinds) : [path]));
    const files = [...new Set((await Promise.all(lists)).flat())];
    if (files.length === 0) throw failureAt({ file: pattern }, "no file matches");
    return files.sort();
  }
  if (!found.isDirectory()) return [pattern];
  const files = await filesIn(pattern, kinds);
  if (files.length > 0) return files.sort();
  const hint = (await filesIn(pattern, "all")).length > 0 ? "; for its HARs, name a request" : "";
  throw failureAt(
    { file: pattern },
    `the folder has no .json, .jsonc, .jsonl, .ndjson or .yaml file${hint}`,
  );
}

async function filesIn(folder: string, kinds: FolderKinds): Promise<string[]> {
  const { files, unreadable } = await search([HAR_FILES, JSON_FILES, YAML_FILES], {
    cwd: folder,
    ignore: PACKAGES,
    caseSensitiveMatch: false,
  });
  const [hars, yaml] = [files.filter(isHarFile), files.filter(isYamlFile)];
  const json = files.filter((file) => !isHarFile(file) && !isYamlFile(file));
  const data = [...json, ...yaml];
  const wanted = {
    json: json.length > 0 ? json : yaml,
    data,
    traffic: hars.length > 0 ? hars : data,
    all: files,
  }[kinds];
  return [...wanted, ...unreadable].map((path) => join(folder, path));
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
  const found = await search(rest, {
    cwd: folder,
    ignore,
    expandDirectories: false,
    onlyFiles: false,
  });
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
