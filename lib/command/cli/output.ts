// Decides whether `generate` may write over a file.
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { GENERATED } from "../../codegen/formats/constants.js";
import { failureAt } from "../input/failure.js";
import type { Config } from "../project/config/config.js";
import { isExclusion } from "../project/sources/files.js";
import { canonical, readIfThere } from "./disk.js";
import { expand } from "./expand.js";
import { streamNamed } from "./terminal.js";

/** The key, at the top level, of a JSON Schema or an OpenAPI document. */
const SCHEMA_KEY = /^\{?\s{0,4}(?:"\$schema":\s*"https?:\/\/json-schema\.org\/|"openapi":\s*"3\.)/m;

export interface Output extends Pick<Config, "out" | "format"> {
  /** The paths and globs that the examples come from. */
  readonly sources: readonly string[];
  readonly configFile?: string;
}

/** Throws if writing `out` would destroy the configuration, an example or other data. */
export async function refuseToOverwriteData({
  out,
  format,
  sources,
  configFile,
}: Output): Promise<void> {
  const found = streamNamed(out) ? undefined : await stat(out).catch(() => undefined);
  if (!found?.isFile()) return;
  const refusal = (why: string): Error => failureAt({ file: out }, why);
  const real = await canonical(out);
  const isAmong = async (paths: readonly string[]): Promise<boolean> =>
    (await Promise.all(paths.map(canonical))).includes(real);

  if (configFile !== undefined && (await isAmong([configFile])))
    throw refusal('it is the configuration, and would be lost; name another file as "out"');
  const alsoAnInput = "it is both an input and --out, and would be lost";
  if (await isAmong(sources)) throw refusal(alsoAnInput);

  // Our own output may lie among the examples, as with `generate . --format json-schema --out schema.json`.
  const text = ((await readIfThere(out)) ?? "").trim();
  if (isReplaceable(text, format)) return;
  if (await isAmong(await filesIn(sources))) throw refusal(alsoAnInput);
  if ([out, real].some(hasDataName) || startsAsJson(text))
    throw refusal(
      "it holds data, which would be lost; give --out another file, or delete this one first",
    );
}

/** Whether the text is our own output, or a stand-in for it that holds nothing. */
function isReplaceable(text: string, format: Output["format"]): boolean {
  const isOurCode = text.includes(String(GENERATED)) || /from ["']looks-like["']/.test(text);
  if (text === "" || (isOurCode && !startsAsJson(text))) return true;
  // A schema counts as our output only when a schema is to be written. Code never replaces one.
  const writesSchema = format === "json-schema" || format === "openapi";
  return writesSchema && (text === "{}" || SCHEMA_KEY.test(text));
}

function startsAsJson(text: string): boolean {
  return /^[{[]/.test(text);
}

/** Any extension but that of TypeScript or JavaScript: examples also come in Markdown and in text files. */
function hasDataName(file: string): boolean {
  const name = basename(file);
  return name.includes(".") && !/\.[cm]?[jt]sx?$/i.test(name);
}

/** A pattern that matches nothing is left for the reader to report. */
async function filesIn(sources: readonly string[]): Promise<string[]> {
  const patterns = [...new Set(sources)].filter((pattern) => !isExclusion(pattern));
  const lists = patterns.map((pattern) => expand(pattern, "all").catch(() => []));
  return (await Promise.all(lists)).flat();
}
