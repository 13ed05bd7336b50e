// Parses, validates and creates looks-like.config.json. The format must stay backward compatible:
// see docs/apis/configuration.md.

import { PROJECT_FORMATS, type ProjectFormat } from "../../../codegen/modules.js";
import { anyOf } from "../../../combiners.js";
import { shapeOf } from "../../../core/example.js";
import type { Issue, Path } from "../../../core/issue.js";
import { atPath } from "../../../core/paths.js";
import { quote } from "../../../core/preview.js";
import type { Guard, Infer } from "../../../core/types.js";
import { allHintNames, ConfiguredHint, needsValues } from "../../../infer/hints.js";
import { Failure, failureAt } from "../../input/failure.js";
import { parse, Remarks } from "../../input/parse.js";
import { arrayOf, record } from "../../../modifiers/collections.js";
import { optional } from "../../../modifiers/nullable.js";
import { inRange } from "../../../modifiers/refinements.js";
import { strict } from "../../../modifiers/strict.js";
import { oneOf } from "../../../modifiers/values.js";
import { facetsAt, literalsOf } from "../../../introspect/inspect.js";
import { keysOf } from "../../../introspect/keys.js";
import { parsePlace } from "../../../introspect/patterns.js";
import { addTo } from "../../../support/lists.js";
import { memoize } from "../../../support/memoize.js";
import { closestTo } from "../../../support/spelling.js";
import { isHarFile } from "../../traffic/har.js";
import { typeName } from "../../traffic/type-names.js";
import { formatIssues } from "../../../verify/issues.js";
import { issuesOf } from "../../../verify/near-miss.js";
import type { FoundType } from "./discover.js";
import { type Files, findAll, type FolderKinds, mapPath } from "../sources/files.js";
import {
  IF_GONE,
  isAnywhere,
  typeNameIn,
  withConfigPath,
  type Project,
  type TypeSource,
  qualifiedPath,
} from "../project.js";

const oneOrMany = <E>(example: E): Guard<Infer<E> | Infer<E>[]> =>
  anyOf(example, arrayOf(example)) as Guard<Infer<E> | Infer<E>[]>;

const hintsExample = record(
  "role",
  oneOrMany(anyOf(oneOf(allHintNames()), { enum: arrayOf(anyOf("on", 1, true)) })),
);

/** The guard for a configuration. The build also generates the package's `config.schema.json` from it. */
export const isConfig = strict({
  $schema: optional(""),
  out: "src/api.ts",
  format: optional(oneOf(PROJECT_FORMATS)),
  target: optional(oneOf(["draft-2020-12", "draft-07"])),
  guess: optional(oneOf(["eager", true, false])),
  strict: optional(true),
  types: record("User", {
    from: oneOrMany("fixtures/users"),
    at: optional("data[]"),
    request: optional("GET /users/:id"),
    status: optional(oneOrMany(inRange(100, 599, { step: 1 }))),
    of: optional(oneOf(["request", "reply"])),
    hints: optional(hintsExample),
  }),
  hints: optional(hintsExample),
  names: optional(record("Order.total", "Money")),
  routes: optional(true),
  ignore: optional(arrayOf("User.etag")),
  minExamples: optional(inRange(1, Infinity, { step: 1 })),
});

export type Config = Infer<typeof isConfig>;
export type ConfigType = Config["types"][string];

type WrittenHints = NonNullable<Config["hints"]>;

/** Parses and validates a configuration. `resolvePath` converts a path that is relative to `file` into one that can be opened. */
export function parseConfig(
  text: string,
  file: string,
  resolvePath: (path: string) => string,
): Config {
  const value = parse(text.trimEnd(), { file, line: 1 }, new Remarks());
  if (!isConfig(value)) {
    const issues = issuesOf(shapeOf(isConfig), value).map((issue) => withSuggestion(issue, value));
    throw failureAt({ file }, formatIssues(issues.slice(0, 5)).replaceAll("\n", "; "));
  }
  const mistake = mistakesIn(value).next().value;
  if (mistake) throw failureAt({ file }, mistake);
  const types = Object.entries(value.types).map(([name, type]) => {
    const from = [type.from].flat().map((pattern) => mapPath(pattern, resolvePath));
    return [name, { ...type, from }] as const;
  });
  return {
    ...value,
    out: resolvePath(value.out.replaceAll("\\", "/")),
    types: Object.fromEntries(types),
  };
}

/** Yields a message for each mistake that the `isConfig` guard cannot detect, such as an invalid type name. */
function* mistakesIn({
  types,
  hints = {},
  names = {},
  ignore = [],
}: Config): Generator<string, undefined> {
  if (Object.keys(types).length === 0) yield "types: name at least one";
  for (const name of Object.keys(types)) yield* mistakesInName(["types", name], name);
  for (const [path, name] of Object.entries(names)) yield* mistakesInName(["names", path], name);
  for (const [i, path] of ignore.entries())
    if (!parsePlace(path)) yield atPath(["ignore", i], "write a path like User.etag or **.debug");
  for (const [name, type] of Object.entries(types)) {
    if (type.of === "request" && type.request === undefined)
      yield atPath(["types", name, "of"], 'it needs a "request", such as "POST /orders"');
    yield* mistakesInHints(["types", name, "hints"], type.hints ?? {}, type);
  }
  for (const [path, hint] of Object.entries(hints)) {
    const name = typeNameIn(path) ?? "";
    const isInType = Object.hasOwn(types, name);
    const near = closestTo(name, Object.keys(types));
    const named = Object.keys(names).find((place) => names[place] === name);
    const help = named
      ? `${name} is one of the names, so go by its path, ${quote(named)}`
      : near
        ? `did you mean ${quote(near)}?`
        : `for that key anywhere, write ${quote(qualifiedPath("**", path))}`;
    if (!isInType && !isAnywhere(path))
      yield atPath(["hints", path], `a path here starts with a type's name or with **; ${help}`);
    yield* mistakesInHints(["hints"], { [path]: hint }, isInType ? types[name] : undefined);
  }
}

function* mistakesInName(path: Path, name: string): Generator<string> {
  if (!/^[\p{Lu}\p{Lo}][\p{L}\d]*$/u.test(name))
    yield atPath(path, `a type's name is a word like User; did you mean ${quote(typeName(name))}?`);
}

function* mistakesInHints(
  path: Path,
  hints: WrittenHints,
  type: ConfigType | undefined,
): Generator<string> {
  for (const [key, given] of Object.entries(hints))
    for (const hint of [given].flat()) {
      if (typeof hint === "object" && hint.enum.length === 0)
        yield atPath([...path, key, "enum"], "list at least one value");
      if (type?.of === "request" && needsValues(hint))
        yield atPath(
          path,
          `${quote(typeof hint === "string" ? hint : "enum")} needs values, and those of a request are never read`,
        );
    }
}

/** Merges the per-type and top-level hints into one map, keyed by full path: `role` under `User` becomes `User.role`. */
function hintsOf(config: Config): Record<string, ConfiguredHint[]> {
  const byPath = new Map<string, ConfiguredHint[]>();
  const add = (name: string | undefined, hints: WrittenHints = {}): void => {
    for (const [path, given] of Object.entries(hints))
      for (const hint of [given].flat())
        addTo(byPath, qualifiedPath(name, path), new ConfiguredHint(hint, name === undefined));
  };
  for (const [name, type] of Object.entries(config.types)) add(name, type.hints);
  add(undefined, config.hints);
  return Object.fromEntries(byPath);
}

/**
 * Builds the project for a configuration by finding each type's files. Throws if files are
 * missing, unless `allowsMissing` is set.
 */
export async function projectOf(
  config: Config,
  file: string | undefined,
  files: Files,
  allowsMissing = false,
): Promise<Project> {
  const cached = { ...files, find: (pattern: string, kinds: FolderKinds) => found(kinds)(pattern) };
  const found = memoize((kinds: FolderKinds) =>
    memoize((pattern: string) =>
      allowsMissing ? files.find(pattern, kinds).catch(() => []) : files.find(pattern, kinds),
    ),
  );
  const types: TypeSource[] = [];
  for (const [name, { from: given, hints: _hints, ...source }] of Object.entries(config.types)) {
    const from = [given].flat();
    await withConfigPath({ file }, ["types", name], async () => {
      const own = await findAll(
        cached,
        from,
        source.request === undefined ? "data" : "traffic",
      ).catch((error: unknown) => {
        if (allowsMissing) return [];
        throw new Failure(`${(error as Error).message}; ${IF_GONE}`);
      });
      if (source.request === undefined && own.some(isHarFile))
        throw new Failure('a HAR needs a "request", such as "GET /users/:id"');
      types.push({ ...source, name, from, files: own });
    });
  }
  const { guess, strict, names } = config;
  return { file, types, names, options: { guess, strict, hints: hintsOf(config) } };
}

export function defaultOut(format: ProjectFormat): string {
  if (format === "json-schema") return "api.schema.json";
  return format === "openapi" ? "openapi.json" : "src/api.ts";
}

/** Builds the configuration that `init` writes. `toRelative` makes a path relative to the configuration file. */
export function configFor(
  types: readonly FoundType[],
  format: ProjectFormat,
  out = defaultOut(format),
  toRelative = (path: string): string => path,
): Config {
  const entries = types.map((type) => [type.name, entryFor(type, toRelative)] as const);
  const hasRoutes = types.some(({ request }) => request !== undefined);
  return {
    out: toRelative(out),
    format,
    ...(hasRoutes && { routes: true }),
    types: Object.fromEntries(entries),
  };
}

/** Builds a type's entry in the configuration's `types` object. */
export function entryFor(
  { from, at, request, status, of }: FoundType,
  toRelative: (path: string) => string,
): ConfigType {
  const paths = from.map((pattern) => mapPath(pattern, toRelative));
  return {
    from: paths.length > 1 ? paths : paths[0],
    at,
    request,
    status,
    of,
  } as ConfigType;
}

/** Adds a "did you mean" suggestion to an issue about a misspelt key or value, such as `fromat` for `format`. */
function withSuggestion(issue: Issue, config: unknown): Issue {
  const { code, path } = issue;
  const isKey = code === "extra_key";
  const facets = facetsAt(shapeOf(isConfig), isKey ? path.slice(0, -1) : path);
  const known = facets.flatMap((facet) => (isKey ? keysOf(facet) : (literalsOf(facet) ?? [])));
  const word = isKey
    ? path.at(-1)
    : path.reduce((owner, key) => Object(owner)[key] as unknown, config);
  const words = known.filter((one) => typeof one === "string");
  const near = typeof word === "string" ? closestTo(word, words) : undefined;
  const help = near
    ? `; did you mean ${quote(near)}?`
    : isKey
      ? `; the keys are ${words.join(", ")}`
      : "";
  return {
    ...issue,
    message: (isKey ? "no such key" : issue.message.replace(" or undefined", "")) + help,
  };
}
