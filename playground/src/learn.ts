// What the command would make of a draft: the draft becomes a project, as flags and configurations do.
import { writeOne } from "../../lib/codegen/modules.js";
import type { NamedRoot } from "../../lib/codegen/types/names.js";
import type { CodedNote } from "../../lib/infer/note.js";
import type { Hints } from "../../lib/infer/options.js";
import { configFor, projectOf } from "../../lib/command/project/config/config.js";
import { discover } from "../../lib/command/project/config/discover.js";
import { learnProject } from "../../lib/command/project/learn-project.js";
import { memoryFiles } from "../../lib/command/project/sources/memory-files.js";
import { writeProject } from "../../lib/command/project/output/module.js";
import { Reader } from "../../lib/command/project/sources/reader.js";
import { addTo } from "../../lib/support/lists.js";
import { counted, shellWord } from "../../lib/support/words.js";
import type { Draft, Hint, SourceFile } from "./messages.js";
import { type ReadFile, renamed } from "./reading.js";
import { unpack } from "./sources.js";

export interface Outcome {
  readonly roots: readonly NamedRoot[];
  readonly notes: readonly CodedNote[];
  readonly output: string;
  readonly recipe: string;
  readonly summary: string;
  readonly hasLists: boolean;
}

type Settings = Omit<Draft, "files" | "trial">;

const MAX_REMARKS = 2;

function hintsOf(hints: readonly Hint[]): Record<string, never> & Hints {
  const byPath = new Map<string, string[]>();
  for (const { path, kind } of hints) addTo(byPath, path, kind);
  return Object.fromEntries(byPath) as Record<string, never>;
}

/** The value of a file that has only one, as opposed to JSON Lines. */
function wholeValueOf({ items }: ReadFile): { value: unknown } | undefined {
  return items.length === 1 && items[0].line === undefined ? items[0] : undefined;
}

/** `--each` takes lists and JSON Lines. So a lone record beside a list is handed over as a line of JSON. */
function loneRecordAsJsonLines(file: ReadFile): SourceFile {
  const whole = wholeValueOf(file);
  if (!whole || Array.isArray(whole.value)) return file;
  return { name: renamed(file.name, "jsonl"), text: JSON.stringify(whole.value) };
}

function namesOf(files: readonly SourceFile[]): string[] {
  return files.map(({ name }) => name);
}

export async function learnFiles(
  given: readonly ReadFile[],
  { name, format: chosen, each: wantsEach, strict, hints }: Settings,
): Promise<Outcome> {
  const format = chosen === "openapi" ? "json-schema" : chosen;
  const hasLists = given.some((file) => Array.isArray(wholeValueOf(file)?.value));
  const each = wantsEach && hasLists;
  const files = each ? given.map(loneRecordAsJsonLines) : given;
  const reader = new Reader(memoryFiles(files));
  const { types, notes } = await learnProject(
    {
      types: [{ name: undefined, files: namesOf(files), each }],
      options: { strict, hints: hintsOf(hints) },
    },
    reader,
  );
  const [{ shape, examples }] = types;
  const flags = [
    ...namesOf(files).map((file) => (file.startsWith("-") ? `./${file}` : file)),
    ...(each ? ["--each"] : []),
    ...(strict ? ["--strict"] : []),
    ...(name ? ["--name", name] : []),
    ...(format === "ts" ? [] : ["--format", format]),
    ...hints.flatMap(({ path, kind }) => ["--hint", `${path}=${kind}`]),
  ];
  const asLines = files.flatMap(({ name }, i) =>
    name === given[i].name ? [] : `\n# ${name} is ${given[i].name}, as one line of JSON`,
  );
  return {
    roots: [{ name, shape }],
    notes,
    output: writeOne(format, shape, name || undefined),
    recipe: `npx looks-like generate ${flags.map(shellWord).join(" ")}${asLines.join("")}`,
    summary: summaryOf(counted(examples, "example"), reader),
    hasLists,
  };
}

export async function learnTraffic(
  files: readonly SourceFile[],
  { format, strict, hints }: Settings,
): Promise<Outcome> {
  const reader = new Reader(memoryFiles(files, unpack));
  const { types } = await discover(namesOf(files), reader);
  const config = { ...configFor(types, format), ...(strict && { strict }) };
  const nameIn = ({ path }: Hint): string => path.split(/[.[]/)[0];
  const stray = hints.find((hint) => !Object.hasOwn(config.types, nameIn(hint)));
  if (stray)
    throw new Error(`The hint at ${stray.path} must start with a type, such as ${types[0].name}.`);
  for (const [name, type] of Object.entries(config.types)) {
    const own = hints
      .filter((hint) => nameIn(hint) === name)
      .map(({ path, kind }) => ({ path: path.slice(name.length).replace(/^\./, "") || ".", kind }));
    if (own.length > 0) type.hints = hintsOf(own);
  }
  const project = await projectOf(config, undefined, reader.files);
  const learnt = await learnProject(project, reader);
  const { text, roots } = await writeProject(config, project, learnt);
  const replies = learnt.types.reduce((sum, { of, examples }) => sum + (of ? 0 : examples), 0);
  const endpoints = new Set(types.flatMap(({ request }) => request ?? [])).size;
  return {
    roots,
    notes: learnt.notes,
    output: text,
    recipe: `// looks-like.config.json, for: npx looks-like generate\n${JSON.stringify(config, undefined, 2)}`,
    summary: summaryOf(
      `${counted(replies, "reply", "replies")} to ${counted(endpoints, "endpoint")}`,
      reader,
    ),
    hasLists: false,
  };
}

function summaryOf(source: string, reader: Reader): string {
  return [`Learnt from ${source}`, ...reader.notes().slice(0, MAX_REMARKS)].join("; ");
}
