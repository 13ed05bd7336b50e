import { type Command, type Option, OWN_OPTIONS } from "./arguments.js";

/** For each option: what follows it, and what it does. */
const OPTION_HELP: Record<
  Exclude<Option, "help" | "version">,
  readonly [value: string, text: string]
> = {
  name: ["<Name>", "the name of the type (default: Root)"],
  out: ["<file>", "where the module goes"],
  format: [
    "<format>",
    "ts (default), guards, zod, example or json-schema;\nin a configuration, openapi too",
  ],
  target: ["<draft>", "for json-schema: draft-2020-12 (default) or draft-07"],
  check: ["", "write nothing, and fail if the module is stale"],
  watch: ["", "write again whenever an input changes"],
  config: ["<file>", "the configuration (default: looks-like.config.json)"],
  update: ["", "add types for new endpoints, and remove those with no example"],
  host: ["<host>", "keep only this host's traffic; may be repeated"],
  like: ["<fixtures...>", "the examples to learn from, in place of a configuration"],
  since: ["<ref>", "compare the sources at a git ref with the working tree"],
  "fail-on": [
    "<what>",
    "proven, breaking, any or none (default: proven, but breaking\nfor two arguments that are the same files, and no HARs)",
  ],
  "min-examples": [
    "<n>",
    "a change with fewer different examples on a side is unproven\n(default: 1 if the new side repeats the old calls, else 3)",
  ],
  ignore: ["<path>", "pass over the changes there, as in User.etag; may be repeated"],
  report: ["<kind>", "markdown, for a pull request, or github, for annotations"],
  json: ["", "report as JSON"],
  delete: ["", "delete them too"],
  each: ["", "the items of a top-level array are the examples"],
  at: ["<path>", "the values there are the examples, as in 'data[]'"],
  request: ["<request>", "read the replies in a HAR, as in 'GET /users/:id'"],
  hint: [
    "<path=kind>",
    "overrule a guess; may be repeated. Kinds: record, object,\ntuple, array, enum, tag, open, string, optional, nullable,\nor a format such as url, date or email",
  ],
  strict: ["", "refuse keys that no example has"],
  "no-guess": ["", "guess no records, tuples, tags, recursion or formats"],
  eager: ["", "guess, even if the configuration says not to"],
  verbose: ["", "print every note"],
  quiet: ["", "print no notes"],
};

interface Page {
  readonly summary: string;
  readonly usage: readonly string[];
  readonly examples: readonly [string, string];
}

const PAGES: Record<Command, Page> = {
  init: {
    summary: "find the types in recordings and fixtures, and write a configuration",
    usage: ["<HARs, folders or files...> [options]", "--update [more sources...] [options]"],
    examples: ["traffic.har --host api.shop.example", "fixtures --format zod"],
  },
  generate: {
    summary: "write types and guards",
    usage: [
      "[options]              all that the configuration describes",
      "--format F --out FILE  the same types in a second file",
      "<files...> [options]   one type",
    ],
    examples: ["fixtures/users --name User --out src/user.ts", "--check"],
  },
  check: {
    summary: "say whether the guards accept some data",
    usage: ["<files...> [options]", "<files...> --like <fixtures...> [options]"],
    examples: ["today.har", "reply.json --like fixtures/users"],
  },
  diff: {
    summary: "say whether the API has changed",
    usage: [
      "<new> [options]           against the configuration",
      "--since <ref> [options]   against an earlier commit",
      "<old> <new> [options]",
    ],
    examples: ["today.har --report markdown", "last-week.har today.har"],
  },
  unused: {
    summary: "run the tests, and list the shape snapshots that they did not use",
    usage: ["[options] -- <test command...>"],
    examples: ["-- npm test", "--delete -- npx vitest run"],
  },
};

const COLUMN = 24;

function section(title: string, lines: readonly string[]): string {
  return `${title}\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

export function helpFor(command: Command | undefined): string {
  const exits = section("Exit codes", [
    "0 fine, 1 a mismatch, a breaking change or a stale file, 2 bad usage or input",
  ]);
  if (!command)
    return [
      "looks-like: show it JSON, get a TypeScript type guard\n",
      section(
        "Commands",
        Object.entries(PAGES).map(([name, { summary }]) => name.padEnd(10) + summary),
      ),
      "Files are JSON, JSON Lines, JSON5, YAML, server-sent events or HAR. Folders, globs and - (standard input) work too.\nlooks-like <command> --help shows a command's options, and --version the version.\n",
      section("Examples", [
        "looks-like generate fixtures/users --name User",
        "looks-like init traffic.har && looks-like generate",
      ]),
      exits,
    ].join("\n");
  const { summary, usage, examples } = PAGES[command];
  const called = (line: string): string => `looks-like ${command} ${line}`;
  const options = Object.entries(OPTION_HELP)
    .filter(([name]) => OWN_OPTIONS[command].includes(name as Option))
    .map(
      ([name, [value, text]]) =>
        `--${name} ${value}`.padEnd(COLUMN - 2) + text.replaceAll("\n", `\n${" ".repeat(COLUMN)}`),
    );
  return [
    `looks-like ${command}: ${summary}\n`,
    section("Usage", usage.map(called)),
    section("Options", options),
    section("Examples", examples.map(called)),
    exits,
  ].join("\n");
}
