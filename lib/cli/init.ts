import { mkdir, readdir, stat, writeFile } from "node:fs/promises";
import { basename, dirname, extname, join, relative, resolve } from "node:path";
import { Names } from "../codegen/types/names.js";
import { isPlain } from "../core/objects.js";
import { nameEndpoints, typeName } from "../input/endpoints.js";
import { failureAt } from "../input/failure.js";
import { isHarFile } from "../input/har.js";
import type { Item } from "../input/split.js";
import { singular } from "../support/words.js";
import { type Arguments, formatNamed } from "./arguments.js";
import { type Config, CONFIG_FILE } from "./config.js";
import { EXIT, fileFailure } from "./exit.js";
import { findFiles, isFolder } from "./files.js";
import { tellNotes } from "./learn.js";
import { Reader, type Source } from "./source.js";
import { print, printable } from "./terminal.js";

type Types = [name: string, type: Config["types"][string]][];

export async function init({ files, values }: Arguments): Promise<number> {
  const file = values.config ?? CONFIG_FILE;
  const exists = failureAt({ file }, "it exists already, and init writes over nothing");
  if (await stat(file).catch(() => undefined)) throw exists;
  const format = formatNamed(values.format);
  const fromConfig = (path: string): string =>
    relative(dirname(file), path).replaceAll("\\", "/") || ".";
  const [reader, names] = [new Reader(), new Names()];
  const paths = (await Promise.all(files.map(partsOf))).flat();
  const types = await endpointTypes(paths.filter(isHarFile), reader, names, fromConfig);
  for (const path of paths.filter((path) => !isHarFile(path)))
    types.push(await fixtureType(path, reader, names, fromConfig(path)));
  if (types.length === 0)
    throw failureAt({ file: files.join(" ") }, "there is no JSON reply with a 2xx status");

  const config = {
    $schema: `${dirname(file) === "." ? "./" : ""}${fromConfig("node_modules/looks-like/config.schema.json")}`,
    out: fromConfig(values.out ?? (format === "json-schema" ? "api.schema.json" : "src/api.ts")),
    format,
    types: Object.fromEntries(types),
  };
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, `${JSON.stringify(config, undefined, 2)}\n`, { flag: "wx" });
  } catch (error) {
    throw fileFailure(file, "write", error);
  }
  tellNotes(reader.remarks, [], values, String);
  const width = Math.max(...types.map(([name]) => name.length));
  const lines = types.map(
    ([name, { request, from }]) =>
      `  ${name.padEnd(width)}  ${printable(request ?? String(from))}\n`,
  );
  await print(
    `Wrote ${file}:\n${lines.join("")}Rename or delete types there, then run: looks-like generate\n`,
  );
  return EXIT.fine;
}

/**
 * What an argument has a type for. A folder has one for each subfolder and file, unless it holds
 * only files whose values are alike: those are the examples of one type.
 */
async function partsOf(path: string): Promise<string[]> {
  if (!(await isFolder(path))) return findFiles([path]);
  const entries = (await readdir(path))
    .filter((name) => !name.startsWith(".") && name !== "node_modules" && name !== CONFIG_FILE)
    .sort();
  const parts: string[] = [];
  let hasFolders = false;
  for (const part of entries.map((name) => join(path, name))) {
    const isFull =
      (await isFolder(part)) &&
      (await findFiles([part], { config: CONFIG_FILE }).then(Boolean, () => false));
    hasFolders ||= isFull;
    if (isFull || /\.(?:json[cl]?|ndjson|ya?ml|har)$/i.test(part)) parts.push(part);
  }
  if (parts.length === 0)
    throw failureAt({ file: path }, "the folder has no JSON, YAML or HAR file");
  return parts.length > 1 && !hasFolders && !parts.some(isHarFile) && (await areAlike(parts))
    ? [path]
    : parts;
}

async function areAlike(files: readonly string[]): Promise<boolean> {
  const keys: string[][] = [];
  for (const file of files) {
    const first = await firstItem({ files: [file] }, new Reader());
    keys.push(isPlain(first?.value) && first.line === undefined ? Object.keys(first.value) : []);
  }
  const common = keys[0].filter((key) => keys.every((own) => own.includes(key)));
  // An envelope such as `{ data }` is no sign.
  return (
    common.length > 0 &&
    !common.includes("data") &&
    keys.every((own) => own.length <= common.length * 2)
  );
}

async function firstItem(source: Source, reader: Reader): Promise<Item | undefined> {
  for await (const items of reader.items(source)) if (items.length > 0) return items[0];
  return undefined;
}

async function fixtureType(
  path: string,
  reader: Reader,
  names: Names,
  from: string,
): Promise<Types[number]> {
  const isOne = !(await isFolder(path));
  const first = await firstItem(
    { files: await findFiles([path], { config: CONFIG_FILE }) },
    reader,
  );
  const isList =
    Array.isArray(first?.value) && first.value.length > 0 && first.value.every(isPlain);
  const name = typeName(basename(resolve(path), isOne ? extname(path) : ""));
  const holdsMany = !isOne || isList || first?.line !== undefined;
  return [names.take(holdsMany ? singular(name) : name), { from, ...(isList && { at: "[]" }) }];
}

async function endpointTypes(
  files: readonly string[],
  reader: Reader,
  names: Names,
  fromConfig: (path: string) => string,
): Promise<Types> {
  const traffic = await Promise.all(files.map(reader.traffic));
  return [
    ...nameEndpoints(
      traffic.flatMap(({ replies }) => replies),
      names,
    ),
  ].map(([request, name]) => {
    const from = files
      .filter((_, i) => traffic[i].replies.some(({ endpoint }) => endpoint === request))
      .map(fromConfig);
    return [name, { from: from.length > 1 ? from : from[0], request }];
  });
}
