import { randomUUID } from "node:crypto";
import { chmod, mkdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { glob, isDynamicPattern } from "tinyglobby";
import { failureAt } from "../input/failure.js";
import { fileFailure } from "./exit.js";

const JSON_FILES = "**/*.{json,jsonc,jsonl,ndjson}";

const YAML_FILES = "**/*.{yaml,yml}";
const PACKAGES = ["**/node_modules/**"];

/** The file that a path leads to through any links, whether or not it exists. */
async function canonical(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}

export interface FindOptions {
  /** The output, which is never among the files. */
  readonly out?: string | undefined;
  /** The configuration that names them, which is not either. Then a folder's YAML counts too. */
  readonly config?: string;
  readonly withYaml?: boolean;
}

/** The files that the arguments stand for, each once and in a stable order. */
export async function findFiles(
  patterns: readonly string[],
  { out, config, withYaml = config !== undefined }: FindOptions = {},
): Promise<string[]> {
  const [output, configuration] = await Promise.all(
    [out, config].map((file) => file && canonical(file)),
  );
  const files = new Map<string, string>();
  for (const pattern of patterns) {
    for (const file of await expand(pattern, withYaml)) {
      const real = file === "-" ? file : await canonical(file);
      if (real === output && file === pattern)
        throw failureAt({ file }, "it is both an input and --out, and would be lost");
      if (real !== output && real !== configuration && !files.has(real)) files.set(real, file);
    }
  }
  if (files.size === 0)
    throw failureAt({ file: patterns.join(" ") }, "the only file there is --out itself");
  return [...files.values()];
}

async function expand(pattern: string, withYaml: boolean): Promise<string[]> {
  if (pattern === "-") return [pattern];
  // A real name comes first, even if it has characters that a glob gives a meaning to.
  const found = await stat(pattern).catch((error: unknown) => {
    if (!isDynamicPattern(pattern.replaceAll("\\", "/"))) throw fileFailure(pattern, "read", error);
  });
  if (found && !found.isDirectory()) return [pattern];

  const inFolder = async (names: string): Promise<string[]> =>
    (await glob(names, { cwd: pattern, ignore: PACKAGES, caseSensitiveMatch: false })).map((file) =>
      join(pattern, file),
    );
  const files = found ? await inFolder(JSON_FILES) : await matchesOf(pattern);
  // With flags, a folder has always stood for its JSON alone, whatever lay beside that.
  if (found && (withYaml || files.length === 0)) files.push(...(await inFolder(YAML_FILES)));
  if (files.length > 0) return files.sort();
  throw failureAt(
    { file: pattern },
    found ? "the folder has no .json, .jsonc, .jsonl, .ndjson or .yaml file" : "no file matches",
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
  // Round brackets that offer no choice are a part of a name.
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

/** The stream that a name for `--out` stands for. To open such a file would empty what it leads to. */
export function streamNamed(file: string): NodeJS.WriteStream | undefined {
  if (/^(?:-|\/dev\/stdout|\/(?:dev|proc\/self)\/fd\/1)$/.test(file)) return process.stdout;
  return /^(?:\/dev\/stderr|\/(?:dev|proc\/self)\/fd\/2)$/.test(file) ? process.stderr : undefined;
}

/** Replaces a file in one step: it holds either all the old text or all the new. */
export async function replaceFile(file: string, text: string): Promise<void> {
  const target = await canonical(file);
  const draft = join(dirname(target), `.${basename(target)}.${randomUUID()}.tmp`);
  try {
    const old = await stat(target).catch(() => undefined);
    // A device, such as /dev/null, is written to and must not be replaced.
    if (old && !old.isFile()) return await writeFile(file, text);
    await mkdir(dirname(target), { recursive: true });
    await writeFile(draft, text, { flush: true });
    if (old) await chmod(draft, old.mode);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileFailure(file, "write", error);
  }
}
