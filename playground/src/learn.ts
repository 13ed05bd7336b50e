// What the command would make of a draft.
import { writeModule, writeOne } from "../../lib/codegen/modules.js";
import type { NamedRoot } from "../../lib/codegen/types/names.js";
import { type Learner, newLearner } from "../../lib/infer/learner.js";
import type { Note } from "../../lib/infer/note.js";
import type { Hints } from "../../lib/infer/options.js";
import { Failure } from "../../lib/input/failure.js";
import { Remarks } from "../../lib/input/parse.js";
import type { Item } from "../../lib/input/split.js";
import { addTo } from "../../lib/support/lists.js";
import { shellWord } from "../../lib/support/words.js";
import { isSuccess, trafficIn } from "../../lib/traffic/har.js";
import { nameEndpoints } from "../../lib/traffic/type-names.js";
import type { Draft, Hint, SourceFile } from "./messages.js";
import { itemsOfFile, unpack } from "./sources.js";

export interface Outcome {
  readonly roots: readonly NamedRoot[];
  readonly notes: readonly Note[];
  readonly output: string;
  readonly recipe: string;
  readonly summary: string;
  readonly hasLists: boolean;
}

type Settings = Omit<Draft, "files" | "trial">;

function hintsOf(hints: readonly Hint[]): Hints {
  const byPath = new Map<string, string[]>();
  for (const { path, kind } of hints) addTo(byPath, path, kind);
  return Object.fromEntries(byPath) as Hints;
}

function eagerLearner(hints: readonly Hint[]): Learner {
  return newLearner({ guess: "eager", hints: hintsOf(hints) });
}

function counted(count: number, one: string, many: string): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

export async function learnFiles(
  files: readonly SourceFile[],
  { name, format, each, hints }: Settings,
): Promise<Outcome> {
  const remarks = new Remarks();
  const batches: Item[][] = [];
  for (const file of files) batches.push(await itemsOfFile(file.name, file.text, remarks));
  const items = batches.flat();
  // `--each` leaves JSON Lines alone, and needs every other file to be a list.
  const documents = items.filter(({ line }) => line === undefined);
  const hasLists = documents.length > 0 && documents.every(({ value }) => Array.isArray(value));
  const splits = each && hasLists;
  const examples = items.flatMap(({ value, line }) =>
    splits && line === undefined ? (value as unknown[]) : [value],
  );
  if (examples.length === 0) throw new Failure("There are no examples, as the list is empty.");

  const learner = eagerLearner(hints);
  const add = learner.addType([]);
  for (const example of examples) add(example);
  const { shapes, notes } = learner.finish();
  const flags = [
    ...files.map((file) => (file.name.startsWith("-") ? `./${file.name}` : file.name)),
    "--eager",
    ...(splits ? ["--each"] : []),
    ...(name ? ["--name", name] : []),
    ...(format === "ts" ? [] : ["--format", format]),
    ...hints.flatMap(({ path, kind }) => ["--hint", `${path}=${kind}`]),
  ];
  return {
    roots: [{ name, shape: shapes[0] }],
    notes,
    output: writeOne(format, shapes[0], name || undefined),
    recipe: `npx looks-like generate ${flags.map(shellWord).join(" ")}`,
    summary: [
      `Learnt from ${counted(examples.length, "example", "examples")}`,
      ...remarks.lines.slice(0, 2),
    ].join("; "),
    hasLists,
  };
}

export async function learnTraffic(
  files: readonly SourceFile[],
  { format, hints }: Settings,
): Promise<Outcome> {
  const traffic = await Promise.all(files.map(({ name, text }) => trafficIn(text, name, unpack)));
  const replies: Reply[] = traffic.flatMap((one) => one.replies).filter(isSuccess);
  const endpoints = [...nameEndpoints(replies)];
  if (endpoints.length === 0) throw new Failure("The HAR has no JSON reply with a 2xx status.");
  const learner = eagerLearner(hints);
  for (const [request, name] of endpoints) {
    const add = learner.addType([name]);
    for (const { value } of repliesFor(replies, request)) add(value);
  }
  const { shapes, notes } = learner.finish();
  const roots = endpoints.map(([, name], i) => ({ name, shape: shapes[i] }));
  const types = endpoints.map(([request, name]) => {
    const own = hints
      .filter(({ path }) => path.split(/[.[]/)[0] === name)
      .map(({ path, kind }) => ({ path: path.slice(name.length).replace(/^\./, "") || ".", kind }));
    return [
      name,
      {
        from: files.map((file) => file.name),
        request,
        ...(own.length > 0 && { hints: hintsOf(own) }),
      },
    ];
  });
  const out = format === "json-schema" ? "api.schema.json" : "src/api.ts";
  return {
    roots,
    notes,
    output: writeModule(format, roots),
    recipe: `// looks-like.config.json, for: npx looks-like generate\n${JSON.stringify({ out, format, types: Object.fromEntries(types) }, undefined, 2)}`,
    summary: [
      `Learnt from ${counted(replies.length, "reply", "replies")} to ${counted(endpoints.length, "endpoint", "endpoints")}`,
      ...traffic.flatMap((one) => describeSkipped(one) ?? []),
    ].join("; "),
    hasLists: false,
  };
}
