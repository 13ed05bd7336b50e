import { readFile, stat } from "node:fs/promises";
import { dirname, relative } from "node:path";
import { isMarked } from "../../codegen/modules.js";
import { failureAt } from "../input/failure.js";
import { configFor, defaultOut, projectOf } from "../project/config/config.js";
import { discover, type FoundType } from "../project/config/discover.js";
import { CONFIG_FILE } from "../project/sources/files.js";
import { routeOf } from "../project/project.js";
import { Reader } from "../project/sources/reader.js";
import { updateOf } from "../project/config/update-plan.js";
import { updatedText } from "../project/config/update-text.js";
import { printable, printableJson } from "../../support/printable.js";
import { counted } from "../../support/words.js";
import { type Arguments, projectFormatNamed } from "./arguments.js";
import { readConfig } from "./configured.js";
import { disk, ensureReadable, readIfThere, save } from "./disk.js";
import { EXIT } from "./exit.js";
import { tellNotes } from "./notes.js";
import { notOurs, refuseInputAsOutput } from "./output.js";
import { print } from "./terminal.js";

export async function init(args: Arguments): Promise<number> {
  const file = args.values.config ?? CONFIG_FILE;
  const lines = await (args.values.update ? update(file, args) : create(file, args));
  await print(`${lines.map(printable).join("\n")}\n`);
  return EXIT.fine;
}

/** Gives a function that makes a path relative to the configuration in `file`, with forward slashes. */
function spellerFor(file: string): (path: string) => string {
  return (path) => relative(dirname(file), path.replaceAll("\\", "/")).replaceAll("\\", "/") || ".";
}

async function create(file: string, { files, values }: Arguments): Promise<string[]> {
  if (await stat(file).catch(() => undefined))
    throw failureAt(
      { file },
      "it exists already, and init writes over nothing; init --update brings it up to date",
    );
  const format = projectFormatNamed(values.format);
  const fromConfig = spellerFor(file);
  const reader = new Reader(disk());
  const { types, notes, hosts } = await discover(files, reader, values.host);
  const usual = defaultOut(format);
  const out = values.out ?? (await freePathLike(usual));
  if (!(await refuseInputAsOutput({ out, format, sources: files }))) throw notOurs(out);
  const config = {
    $schema: `${dirname(file) === "." ? "./" : ""}${fromConfig("node_modules/looks-like/config.schema.json")}`,
    ...configFor(types, format, out, fromConfig),
  };
  await save(file, `${printableJson(config, 2)}\n`);
  tellNotes(values, [...reader.notes(), ...notes]);
  const byCount = [...hosts].sort(([, a], [, b]) => b - a);
  return [
    `Wrote ${file}:`,
    ...columns(
      types.map((type) => [type.name, routeOf(type) ?? String(type.from.map(fromConfig))]),
    ),
    ...(hosts.size > 1
      ? [
          "The traffic has several hosts. To keep only some, delete the file and name them with --host:",
          ...columns(byCount.map(([host, count]) => [host, counted(count, "reply", "replies")])),
        ]
      : []),
    ...(values.out === undefined && out !== usual
      ? [`${usual} exists already, so the module will be ${out}`]
      : []),
    "Rename or delete types there, then run: looks-like generate",
  ];
}

/** `generate` replaces its module, so where the user has a `src/api.ts`, this gives `src/api.2.ts`. */
async function freePathLike(usual: string): Promise<string> {
  for (let number = 1; ; number++) {
    const path = number === 1 ? usual : usual.replace(".", `.${number}.`);
    const text = await readIfThere(path);
    if (text === undefined || isMarked(text)) return path;
  }
}

async function update(file: string, { files, values }: Arguments): Promise<string[]> {
  const config = await readConfig(file);
  const reader = new Reader(disk([file, config.out]));
  const project = await projectOf(config, undefined, reader.files, true);
  // The update reads only the HARs, so it would pass over any other source that cannot be read.
  for (const source of new Set(project.types.flatMap((type) => type.files)))
    await ensureReadable(source);
  const plan = await updateOf(config, project, files, values.host ?? [], reader);
  const { added, removed, changed, orphanedNames, orphanedHints } = plan;
  if (added.length + removed.length + changed.length === 0) return [`${file} is up to date`];
  if (added.length === 0 && removed.length === Object.keys(config.types).length)
    throw failureAt(
      { file },
      "no type has an example left, so nothing was changed; if the sources have moved, name them: init --update <new sources>",
    );
  const spell = spellerFor(file);
  // An editor that saved the file with a byte-order mark may expect to find it again.
  const mark = /^\uFEFF?/.exec(await readFile(file, "utf8"))?.[0];
  await save(file, mark + updatedText((await readIfThere(file)) ?? "", plan, spell));
  tellNotes(values, reader.notes());
  const sourceOf = (type: FoundType): string => routeOf(type) ?? String(type.from.map(spell));
  const moved = changed.filter(({ old, fresh }) => old.request !== fresh.request);
  const withOtherSources = changed.length - moved.length;
  return [
    `Updated ${file}:`,
    ...columns([
      ...added.map((type) => [`added    ${type.name}`, sourceOf(type)]),
      ...moved.map(({ old, fresh }) => [
        `moved    ${old.name}`,
        `${sourceOf(old)}, now ${sourceOf(fresh)}`,
      ]),
      ...removed.map((type) => [`removed  ${type.name}`, sourceOf(type)]),
      ...orphanedNames.map((path) => [`removed  ${config.names?.[path]}`, `the name of ${path}`]),
      ...orphanedHints.map((path) => [
        "removed  a hint",
        `for ${path}: ${JSON.stringify(config.hints?.[path])}`,
      ]),
    ]),
    ...(withOtherSources > 0
      ? [`  changed the "from" of ${counted(withOtherSources, "type")}`]
      : []),
    "Now run: looks-like generate",
  ];
}

function columns(rows: readonly string[][]): string[] {
  const width = rows.reduce((most, [first]) => Math.max(most, first.length), 0);
  return rows.map(([first, second]) => `  ${first.padEnd(width)}  ${second}`);
}
