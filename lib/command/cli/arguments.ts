import { parseArgs } from "node:util";
import { OUTPUT_FORMATS, type OutputFormat, type ProjectFormat } from "../../codegen/modules.js";
import { quote } from "../../core/preview.js";
import type { HintKind } from "../../infer/hints.js";
import type { AnyLearnOptions } from "../../infer/options.js";
import { Failure } from "../input/failure.js";
import type { SourceOptions } from "../project/project.js";
import { addTo } from "../../support/lists.js";
import { closestTo } from "../../support/spelling.js";

const OPTIONS = {
  name: { type: "string" },
  out: { type: "string" },
  format: { type: "string" },
  target: { type: "string" },
  check: { type: "boolean" },
  config: { type: "string" },
  watch: { type: "boolean" },
  update: { type: "boolean" },
  delete: { type: "boolean" },
  at: { type: "string" },
  request: { type: "string" },
  like: { type: "string", multiple: true },
  host: { type: "string", multiple: true },
  since: { type: "string" },
  "fail-on": { type: "string" },
  "min-examples": { type: "string" },
  ignore: { type: "string", multiple: true },
  report: { type: "string" },
  json: { type: "boolean" },
  each: { type: "boolean" },
  hint: { type: "string", multiple: true },
  strict: { type: "boolean" },
  "no-guess": { type: "boolean" },
  eager: { type: "boolean" },
  verbose: { type: "boolean" },
  quiet: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export type Option = keyof typeof OPTIONS;

const READING = ["each", "at", "request", "hint", "strict", "no-guess", "eager"] as const;
const NOTES = ["verbose", "quiet"] as const;

/** The flags that a configuration replaces, and so cannot be given with one. */
export const FLAGS_OF_A_TYPE: readonly string[] = ["name", ...READING].filter(
  (flag) => flag !== "eager",
);

export const OWN_OPTIONS: Record<Command, readonly Option[]> = {
  init: ["update", "host", "out", "format", "config", "quiet"],
  generate: ["name", "out", "format", "target", "check", "watch", "config", ...READING, ...NOTES],
  check: ["like", "json", "config", ...READING, ...NOTES],
  diff: [
    "since",
    "fail-on",
    "min-examples",
    "ignore",
    "report",
    "json",
    "config",
    ...READING,
    ...NOTES,
  ],
  unused: ["delete"],
};

const CONFLICTS = [
  ["eager", "no-guess"],
  ["verbose", "quiet"],
  ["check", "watch"],
  ["json", "report"],
  ["like", "config"],
  ["update", "out"],
  ["update", "format"],
] as const;

export type Command = "init" | "generate" | "check" | "diff" | "unused";

type Values = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];
type Tokens = ReturnType<typeof parse>["tokens"];

export interface Arguments {
  readonly command: Command | "help" | "version";
  /** The command that help is asked for. */
  readonly topic?: Command | undefined;
  readonly files: readonly string[];
  /** All that follows `--like`, up to the next option. */
  readonly fixtures: readonly string[];
  readonly values: Values;
  readonly sourceOptions: SourceOptions;
  readonly learning: AnyLearnOptions;
}

export function usage(problem: string): Failure {
  return new Failure(`${problem} (see looks-like --help)`);
}

function unknown(what: string, word: string, known: readonly string[]): Failure {
  const near = closestTo(word, known);
  return usage(`unknown ${what} ${quote(word)}${near ? `; did you mean ${near}?` : ""}`);
}

export function parseArguments(args: string[]): Arguments {
  const { values, tokens } = parse(args);
  refuseRepeats(tokens);
  const { words, fixtures } = positionalsIn(tokens);
  const [word, ...files] = words;
  const learning = {
    hints: parseHintFlags(values.hint ?? []),
    strict: values.strict,
    guess: !values["no-guess"],
  };
  for (const [a, b] of CONFLICTS)
    if (values[a] && values[b]) throw usage(`--${a} and --${b} do not go together`);
  const { each, at, request } = values;
  const parsed = { files, fixtures, values, learning, sourceOptions: { each, at, request } };
  const commands = Object.keys(OWN_OPTIONS) as Command[];
  const topic = commands.find((known) => known === (word === "help" ? files[0] : word));
  if (values.help || word === "help") return { ...parsed, command: "help", topic };
  if (values.version) return { ...parsed, command: "version" };
  if (word === undefined) throw usage("name a command: init, generate, check, diff or unused");
  const command = commands.find((known) => known === word);
  if (!command) throw unknown("command", word, commands);

  const misplaced = (Object.keys(values) as Option[]).find(
    (name) => !OWN_OPTIONS[command].includes(name),
  );
  const owner = commands.find((other) => misplaced && OWN_OPTIONS[other].includes(misplaced));
  if (misplaced) throw usage(`--${misplaced} is an option of ${owner}, not of ${command}`);
  requireFiles({ ...parsed, command });
  return { ...parsed, command };
}

/** In `check a --like b c --json d`, the fixtures are `b` and `c`, and the words are `check`, `a` and `d`. */
function positionalsIn(tokens: Tokens): { words: string[]; fixtures: string[] } {
  const words: string[] = [];
  const fixtures: string[] = [];
  let target = words;
  for (const token of tokens) {
    const isLike = token.kind === "option" && token.name === "like";
    if (token.kind !== "positional") target = isLike ? fixtures : words;
    if (token.kind === "positional" || isLike) target.push(token.value ?? "");
  }
  return { words, fixtures };
}

function requireFiles({ command, files, fixtures, values }: Arguments): void {
  if (files.length === 0 && command === "unused")
    throw usage("unused needs the command that runs all the tests, as in: unused -- npm test");
  if (files.length === 0 && command !== "generate" && values.since === undefined && !values.update)
    throw usage(`${command} needs a file, a folder, a glob, or - for standard input`);
  if (files.length > 0 && command === "generate" && values.config !== undefined)
    throw usage("--config names the files itself");
  if ([...files, ...fixtures].filter((file) => file === "-").length > 1)
    throw usage("standard input (-) can be read only once");
}

function parse(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true; tokens: true }>> {
  const config = { args, options: OPTIONS, allowPositionals: true, tokens: true } as const;
  for (const token of parseArgs({ ...config, strict: false }).tokens) {
    if (token.kind === "option" && !Object.hasOwn(OPTIONS, token.name)) {
      throw unknown(
        "option",
        token.rawName,
        Object.keys(OPTIONS).map((name) => `--${name}`),
      );
    }
  }
  try {
    return parseArgs(config);
  } catch (error) {
    throw usage((error as Error).message.split("\n")[0]);
  }
}

export function formatNamed(name = "ts"): OutputFormat {
  const format = OUTPUT_FORMATS.find((known) => known === name);
  if (name === "openapi")
    throw usage("the format openapi needs routes: run init on a HAR with it, and then generate");
  if (!format)
    throw usage(`--format is ts, example or json-schema, or guards or zod, not ${quote(name)}`);
  return format;
}

/** With a configuration there are routes, so `openapi` is a format too. */
export function projectFormatNamed(name: string | undefined): ProjectFormat {
  return name === "openapi" ? name : formatNamed(name);
}

function refuseRepeats(tokens: Tokens): void {
  const given = new Map<string, string | undefined>();
  for (const token of tokens) {
    if (token.kind !== "option" || "multiple" in OPTIONS[token.name]) continue;
    const earlier = given.get(token.name) ?? token.value;
    if (earlier !== token.value)
      throw usage(
        `--${token.name} is given twice, as ${quote(String(earlier))} and ${quote(String(token.value))}`,
      );
    given.set(token.name, token.value);
  }
}

/** `fromExamples` checks the paths and kinds. */
function parseHintFlags(flags: readonly string[]): Record<string, HintKind[]> {
  const hints = new Map<string, HintKind[]>();
  for (const flag of flags) {
    const split = flag.lastIndexOf("=");
    if (split < 0) throw usage(`--hint needs path=kind, as in byDay=record, got ${quote(flag)}`);
    addTo(hints, flag.slice(0, split), flag.slice(split + 1) as HintKind);
  }
  return Object.fromEntries(hints);
}
