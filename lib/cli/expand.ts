// From a path or a glob to the files that it stands for.
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { glob, isDynamicPattern } from "tinyglobby";
import { failureAt } from "../input/failure.js";
import type { FolderKinds } from "../project/files.js";
import { fileFailure } from "./exit.js";

const JSON_FILES = "**/*.{json,jsonc,json5,jsonl,ndjson}";
const YAML_FILES = "**/*.{yaml,yml}";
const HAR_FILES = "**/*.har";
const PACKAGES = ["**/node_modules/**"];

export async function expand(pattern: string, kinds: FolderKinds): Promise<string[]> {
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

export async function isFolder(path: string): Promise<boolean> {
  return stat(path).then(
    (found) => found.isDirectory(),
    () => false,
  );
}
