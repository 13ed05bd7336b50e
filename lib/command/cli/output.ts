// The file that `generate` writes. It replaces only what it wrote itself.
import { stat } from "node:fs/promises";
import { isMarked } from "../../codegen/modules.js";
import { failureAt } from "../input/failure.js";
import { isYamlFile } from "../input/yaml.js";
import type { Config } from "../project/config/config.js";
import { isEquivalentModule } from "../project/previous/same.js";
import { isExclusion } from "../project/sources/files.js";
import { canonical, readIfThere, save } from "./disk.js";
import { expand } from "./expand.js";
import { streamNamed } from "./terminal.js";

export interface Output extends Pick<Config, "out" | "format"> {
  /** The paths and globs that the examples come from. */
  readonly sources: readonly string[];
  readonly configFile?: string;
}

/** The text of `out`, if it is a file. A schema in YAML comes as JSON. */
export async function readOutput(out: string): Promise<string | undefined> {
  const isFile = !streamNamed(out) && (await stat(out).catch(() => undefined))?.isFile();
  const text = isFile ? await readIfThere(out) : undefined;
  if (!text?.trim() || !isYamlFile(out)) return text;
  const document = (await import("yaml")).parseDocument(text);
  try {
    return document.errors.length > 0 ? text : `${JSON.stringify(document, undefined, 2)}\n`;
  } catch {
    // It has an alias that leads nowhere, and so is not ours.
    return text;
  }
}

/** A file with no mark is replaced only if it is empty, or is a schema that says the same. */
export async function writeOutput(out: string, text: string): Promise<void> {
  const old = (await readOutput(out))?.trim();
  const isSchema = text.startsWith("{");
  if (old && !isMarked(old) && !(isSchema && (await isEquivalentModule(old, text, []))))
    throw notOurs(out);
  if (!isYamlFile(out) || !isSchema) return save(out, text);
  await save(out, (await import("yaml")).stringify(JSON.parse(text), { compat: "yaml-1.1" }));
}

/** The key, at the top level, of a JSON Schema or an OpenAPI document. */
const SCHEMA_KEY = /^\{?\s{0,4}"(?:\$schema|openapi)":/m;

/** Throws if `out` is the configuration or an example. Otherwise tells whether it may be ours, which `writeOutput` settles. */
export async function refuseInputAsOutput({
  out,
  format,
  sources,
  configFile,
}: Output): Promise<boolean> {
  const old = (await readOutput(out))?.trim();
  if (old === undefined) return true;
  if (configFile !== undefined && (await isAmong(out, [configFile])))
    throw failureAt(
      { file: out },
      'it is the configuration, and would be lost; name another file as "out"',
    );
  const writesSchema = format === "json-schema" || format === "openapi";
  const mayBeOurs = old === "" || isMarked(old) || (writesSchema && SCHEMA_KEY.test(old));
  // Our own output is refused only if it is named directly. It may lie in a folder of examples, as with `generate . --format json-schema --out schema.json`.
  if (await isAmong(out, mayBeOurs ? sources : await filesIn(sources)))
    throw failureAt({ file: out }, "it is both an input and --out, and would be lost");
  return mayBeOurs;
}

export function notOurs(file: string): Error {
  return failureAt(
    { file },
    "it holds data or code with no mark of looks-like, which would be lost; give --out another file, or delete this one first",
  );
}

async function isAmong(file: string, paths: readonly string[]): Promise<boolean> {
  return (await Promise.all(paths.map(canonical))).includes(await canonical(file));
}

/** A pattern that matches nothing is left for the reader to report. */
async function filesIn(sources: readonly string[]): Promise<string[]> {
  const patterns = [...new Set(sources)].filter((pattern) => !isExclusion(pattern));
  const lists = patterns.map((pattern) => expand(pattern, "all").catch(() => []));
  return (await Promise.all(lists)).flat();
}
