import { accepts } from "../core/guard.js";
import type { Issue } from "../core/issue.js";
import type { Hints } from "../infer/options.js";
import { shapeOfOutline } from "../notation/shapes.js";
import { requireArgument } from "../support/arguments.js";
import { listIssues } from "../verify/issues.js";
import { issuesOf } from "../verify/near-miss.js";
import { breaksOf, listed } from "./changes.js";
import { fileFor, readSnapshot, type Snapshot } from "./file.js";
import { examplesTake, shapeOfExamples } from "./format-1/examples.js";
import { learnValue } from "./learn.js";
import { noteUse } from "./run.js";
import { asSent } from "./sent.js";
import { type Call, updateSnapshot } from "./update.js";

/** The options of a shape snapshot. */
export interface ShapeOptions {
  /** The folder of the snapshots: `__shapes__` unless given, which in Jest and Vitest is beside the test file. */
  readonly dir?: string | undefined;
  /** Refuses keys that the snapshot does not have. */
  readonly strict?: boolean | undefined;
  /** As in `fromExamples`. They count when the snapshot is written, and a hint that is a guard counts in every run. */
  readonly hints?: Hints | undefined;
}

/** What Jest or Vitest was told to do with snapshots: `-u` is `all`, and `--ci` is `none`. */
export type RunnerMode = "all" | "new" | "none";

/** Which snapshot a call is for. */
export interface Target extends Pick<Call, "file" | "source"> {
  /** Where an earlier release kept it, in format 1. */
  readonly formerFile?: string;
  readonly mode?: RunnerMode | undefined;
}

/** Why a value fails its snapshot, if it does. */
export interface Objection {
  readonly issues: readonly Issue[];
  readonly message: string;
}

function isSet(name: string): boolean {
  return !["", "0", "false"].includes(process.env[name] ?? "");
}

export function namedFile(name: string, dir = "__shapes__"): string {
  requireArgument(typeof name === "string" && name !== "", "a shape snapshot", "a name", name);
  return fileFor(dir, name);
}

export function judgeShape(
  given: unknown,
  { file, formerFile, source, mode }: Target,
  { strict = false, hints }: ShapeOptions,
): Objection | undefined {
  const value = asSent(given);
  const own = readSnapshot(file);
  const former = !own && formerFile !== undefined ? readSnapshot(formerFile) : undefined;
  let snapshot = own ?? (former && "examples" in former ? former : undefined);
  const how =
    process.env.UPDATE_SHAPES === "replace"
      ? "replace"
      : isSet("UPDATE_SHAPES")
        ? "widen"
        : mode === "all"
          ? "replace"
          : undefined;
  noteUse(how || !snapshot ? file : snapshot.file);
  if (!snapshot && !how && (isSet("CI") || mode === "none"))
    return {
      issues: [],
      message: `${file} is missing, and is not written in CI: run the test elsewhere, and commit the file`,
    };

  // A later value need not have every hinted path, but a guard has to take what is there.
  const refusals: string[] = [];
  const learnt =
    (hints || how || !snapshot) &&
    learnValue(
      value,
      hints,
      snapshot && (({ message }) => message.includes("it refuses") && refusals.push(message)),
    );
  if (refusals.length > 0) return { issues: [], message: refusals.join("\n") };
  if (learnt && (how || !snapshot))
    snapshot = updateSnapshot({ file, source, value, learnt, strict }, how, snapshot);
  const objection = snapshot && objectionTo(value, snapshot, strict);
  const advice = `If this change is meant, run with ${mode ? "-u" : "UPDATE_SHAPES=replace"}. To take the old shape as well, use UPDATE_SHAPES=1.`;
  return objection && { ...objection, message: `${objection.message}\n${advice}` };
}

function objectionTo(value: unknown, snapshot: Snapshot, strict: boolean): Objection | undefined {
  const heading = `the value does not have the shape in ${snapshot.file}`;
  if ("examples" in snapshot) {
    if (examplesTake(snapshot.examples, value, strict)) return undefined;
    const issues = issuesOf(shapeOfExamples(snapshot.examples, strict), value);
    return { issues, message: listIssues(heading, issues) };
  }
  const shape = shapeOfOutline(snapshot.outline, strict);
  if (accepts(shape, value)) return undefined;
  const issues = issuesOf(shape, value);
  return { issues, message: listed(heading, breaksOf(shape, value, issues)) };
}
