// looks-like.config.json. Every later release must read it: see docs/configuration.md.
import { dirname, isAbsolute, join } from "node:path";
import { OUTPUT_FORMATS } from "../codegen/modules.js";
import { anyOf } from "../combiners.js";
import { shapeOf } from "../core/example.js";
import type { Issue } from "../core/issue.js";
import { atPath } from "../core/paths.js";
import { quote } from "../core/preview.js";
import type { Guard, Infer } from "../core/types.js";
import { allHintNames } from "../infer/hints.js";
import { typeName } from "../input/endpoints.js";
import { failureAt } from "../input/failure.js";
import { parse, Remarks } from "../input/parse.js";
import { arrayOf, record } from "../modifiers/collections.js";
import { optional } from "../modifiers/nullable.js";
import { inRange } from "../modifiers/refinements.js";
import { strict } from "../modifiers/strict.js";
import { oneOf } from "../modifiers/values.js";
import { facetsAt, literalsOf } from "../shapes/inspect.js";
import { keysOf } from "../shapes/keys.js";
import { closestTo } from "../support/spelling.js";
import { formatIssues } from "../verify/issues.js";
import { issuesOf } from "../verify/near-miss.js";
import { readWhole } from "./read.js";

export const CONFIG_FILE = "looks-like.config.json";

const oneOrMany = <E>(example: E): Guard<Infer<E> | Infer<E>[]> =>
  anyOf(example, arrayOf(example)) as Guard<Infer<E> | Infer<E>[]>;

/** The package's `config.schema.json` is made of this. */
export const isConfig = strict({
  $schema: optional(""),
  out: "src/api.ts",
  format: optional(oneOf(OUTPUT_FORMATS)),
  target: optional(oneOf(["draft-2020-12", "draft-07"])),
  guess: optional(oneOf(["eager", true, false])),
  strict: optional(true),
  types: record("User", {
    from: oneOrMany("fixtures/users"),
    at: optional("data[]"),
    request: optional("GET /users/:id"),
    status: optional(oneOrMany(inRange(100, 599, { step: 1 }))),
    hints: optional(record("role", oneOrMany(oneOf(allHintNames())))),
  }),
  names: optional(record("Order.total", "Money")),
});

export type Config = Infer<typeof isConfig>;

/** Its paths come back relative to the working folder. */
export async function readConfig(file: string): Promise<Config> {
  const value = parse((await readWhole(file)).trimEnd(), { file, line: 1 }, new Remarks());
  if (!isConfig(value)) {
    const issues = issuesOf(shapeOf(isConfig), value).map((issue) => withSpelling(issue, value));
    throw failureAt({ file }, formatIssues(issues.slice(0, 5)).replaceAll("\n", "; "));
  }
  if (Object.keys(value.types).length === 0) throw failureAt({ file }, "types: name at least one");
  const chosen = [
    ...Object.keys(value.types).map((name) => ["types", name, name]),
    ...Object.entries(value.names ?? {}).map((entry) => ["names", ...entry]),
  ];
  for (const [section, key, name] of chosen) {
    if (!/^[\p{Lu}\p{Lo}][\p{L}\d]*$/u.test(name))
      throw failureAt(
        { file },
        atPath(
          [section, key],
          `a type's name is a word like User; did you mean ${quote(typeName(name))}?`,
        ),
      );
  }
  const beside = (path: string): string => (isAbsolute(path) ? path : join(dirname(file), path));
  const types = Object.entries(value.types).map(
    ([name, type]) => [name, { ...type, from: [type.from].flat().map(beside) }] as const,
  );
  return { ...value, out: beside(value.out), types: Object.fromEntries(types) };
}

/** Adds the nearest right spelling of a key that is not known, or of a word that is not listed. */
function withSpelling(issue: Issue, config: unknown): Issue {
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
