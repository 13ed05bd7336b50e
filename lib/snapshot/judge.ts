import type { Issue } from "../core/issue.js";
import { requireArgument } from "../support/arguments.js";
import { listIssues } from "../verify/issues.js";
import { issuesOf } from "../verify/near-miss.js";
import { learnFromSnapshot, requireJson, takes, widened } from "./examples.js";
import { changeExamples, fileFor, readExamples } from "./file.js";

/** The options of a shape snapshot. */
export interface ShapeOptions {
  /** The folder of the snapshots: `__shapes__` unless given, which in Jest and Vitest is beside the test file. */
  readonly dir?: string | undefined;
  /** Refuses keys that the snapshot does not have. */
  readonly strict?: boolean | undefined;
}

/** What Jest or Vitest was told to do with snapshots: `-u` is `all`, and `--ci` is `none`. */
export type RunnerMode = "all" | "new" | "none";

/** Why a value fails its snapshot, if it does. */
export interface Objection {
  readonly issues: readonly Issue[];
  readonly message: string;
}

function isSet(name: string): boolean {
  return !["", "0", "false"].includes(process.env[name] ?? "");
}

export function judgeShape(
  value: unknown,
  name: string,
  { dir = "__shapes__", strict = false }: ShapeOptions,
  mode?: RunnerMode,
): Objection | undefined {
  requireArgument(typeof name === "string" && name !== "", "a shape snapshot", "a name", name);
  requireJson(value);
  const file = fileFor(dir, name);
  const updates = mode === "all" || isSet("UPDATE_SHAPES");
  const issuesAgainst = (examples: readonly unknown[]): Issue[] =>
    takes(examples, value, strict)
      ? []
      : issuesOf(learnFromSnapshot(examples, strict).shape, value);

  const examples = readExamples(file);
  if (!examples && !updates && (isSet("CI") || mode === "none"))
    return {
      issues: [],
      message: `${file} is missing, and is not written in CI: run the test elsewhere, and commit the file`,
    };
  let issues = examples && issuesAgainst(examples);
  if (!issues || (updates && issues.length > 0)) {
    // Another worker may have written it meanwhile.
    changeExamples(file, (now) => {
      issues = now ? issuesAgainst(now) : [];
      if (now && (!updates || issues.length === 0)) return undefined;
      issues = [];
      return widened(now ?? [], value, strict);
    });
  }
  if (!issues?.length) return undefined;
  const how = `To accept it as well, run with ${mode ? "-u or " : ""}UPDATE_SHAPES=1. To start anew, delete the file.`;
  return {
    issues,
    message: `${listIssues(`the value does not have the shape in ${file}`, issues)}\n${how}`,
  };
}
