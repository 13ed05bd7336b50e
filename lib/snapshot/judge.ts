import { accepts } from "../core/guard.js";
import type { Issue } from "../core/issue.js";
import { quote } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { type HintError, parseHints } from "../infer/hints.js";
import type { Hints } from "../infer/options.js";
import { shapeOfOutline } from "../snapshot-format/shapes.js";
import { tryValue } from "../snapshot-format/trial.js";
import { ANY_DEPTH, matches } from "../introspect/patterns.js";
import { formatPlace, type Place } from "../introspect/places.js";
import { requireArgument } from "../support/arguments.js";
import { once } from "../core/once.js";
import { printable } from "../support/printable.js";
import { listIssues } from "../verify/issues.js";
import { issuesOf } from "../verify/near-miss.js";
import { breaksOf, listed } from "./changes.js";
import { fileFor, readSnapshot, type Snapshot } from "./file.js";
import { examplesTake, shapeOfExamples } from "./format-1/examples.js";
import { mayHaveCreated, type Writing } from "./journal.js";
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
  /** Whether the runner will try the assertion again if it fails. */
  readonly willRetry?: boolean;
}

/** Why a value fails its snapshot, if it does. */
interface Objection {
  readonly issues: readonly Issue[];
  readonly message: string;
}

const WORDS_FOR_NO = ["", "0", "false", "off", "no"];

/** What the user has asked this run to do with snapshots that exist. */
function askedFor(mode: RunnerMode | undefined): Exclude<Writing, "create"> | undefined {
  const given = process.env.UPDATE_SHAPES ?? "";
  const word = given.trim().toLowerCase();
  if (WORDS_FOR_NO.includes(word)) return mode === "all" ? "update" : undefined;
  if (word === "update" || word === "replace") return word;
  if (["1", "true", "on", "yes", "widen"].includes(word)) return "widen";
  throw new TypeError(`UPDATE_SHAPES is update, replace, 1 or 0, not ${quote(given)}`);
}

function isInCi(): boolean {
  return !["", "0", "false"].includes(process.env.CI ?? "");
}

export function namedFile(name: string, dir = "__shapes__"): string {
  requireArgument(typeof name === "string" && name !== "", "a shape snapshot", "a name", name);
  return fileFor(dir, name);
}

/** The files that were created since the last `await`, by calls whose test is not known. */
const justCreated = /* @__PURE__ */ new Set<string>();

/** Checks a value against its snapshot. The snapshot is written first if it is missing, or if an update was asked for. */
export function judgeShape(
  given: unknown,
  target: Target,
  { strict = false, hints }: ShapeOptions,
): Objection | undefined {
  const { file, formerFile, source, mode } = target;
  const value = asSent(given);
  const asked = askedFor(mode);
  const own = readSnapshot(file);
  const former = own ? undefined : formerSnapshot(formerFile);
  const old = own ?? former;
  noteUse(asked || !old ? file : old.file);
  if (!old && !asked && (isInCi() || mode === "none"))
    return {
      issues: [],
      message: `${file} is missing, and is not written in CI: run the test elsewhere, and commit the file`,
    };

  const isCreating = !old || mayHaveCreated(file);
  if (old && asked !== "replace" && !isCreating) requireHints(old, value, hints);
  const { learnt, refusals } = learnWithHints(value, hints, !!old);
  if (refusals.length > 0) return { issues: [], message: refusals.join("\n") };

  const failsOld = (): boolean => !!old && !!objectionTo(value, old, strict);
  const snapshot = shouldWrite(target, !!asked, isCreating, failsOld)
    ? updateSnapshot({ file, source, value, learnt, strict, hints }, asked, former)
    : old;
  if (!old && source === undefined) noteJustCreated(file);
  const objection = snapshot && objectionTo(value, snapshot, strict);
  const advice =
    asked && target.willRetry
      ? "The poll ended before its last value could be taken. Wait for the value first, and then match its shape."
      : `If this change is meant, run with ${mode ? "-u" : "UPDATE_SHAPES=update"}. To take the old shape as well, use UPDATE_SHAPES=1.`;
  return objection && { ...objection, message: `${objection.message}\n${advice}` };
}

/**
 * Learns the value when its shape is first needed, or at once if there are hints, to see whether a guard among
 * them refuses it. A hint that matches no path is an error only while there is no snapshot.
 */
function learnWithHints(
  value: unknown,
  hints: Hints | undefined,
  hasSnapshot: boolean,
): { learnt: () => Shape; refusals: string[] } {
  const refusals: string[] = [];
  const onMisfit = ({ isRefusal, message }: HintError): void => {
    if (isRefusal) refusals.push(message);
  };
  const learnt = once(() => learnValue(value, hints, hasSnapshot ? onMisfit : undefined));
  if (hints) learnt();
  return { learnt, refusals };
}

function shouldWrite(
  { file, willRetry }: Target,
  isAsked: boolean,
  isCreating: boolean,
  failsOld: () => boolean,
): boolean {
  // Under `expect.poll`, a reply that is not ready yet must not replace the one that the test waits for.
  if (!isCreating) return isAsked && !(willRetry && failsOld());
  // Calls with no `await` between them are of one test. If its second value breaks the shape of its first, it must fail.
  return isAsked || !(justCreated.has(file) && failsOld());
}

function noteJustCreated(file: string): void {
  justCreated.add(file);
  void Promise.resolve().then(() => justCreated.delete(file));
}

function formerSnapshot(file: string | undefined): Snapshot | undefined {
  const snapshot = file === undefined ? undefined : readSnapshot(file);
  // A file of format 2 at that path is a named snapshot, whose name happens to be this test's title.
  return snapshot && "examples" in snapshot ? snapshot : undefined;
}

/** Throws if the value reaches a place that says `hinted` and has no guard among the hints, as nothing would check it. */
function requireHints(snapshot: Snapshot, value: unknown, hints: Hints | undefined): void {
  if ("examples" in snapshot || !snapshot.text.includes("hinted")) return;
  const guards = parseHints(hints).filter(({ kind }) => kind === "guard");
  const isGuarded = (place: Place): boolean =>
    guards.some((hint) => matches([...hint.place, ANY_DEPTH], place));
  const unguarded = tryValue(snapshot.outline, value, false).hinted.find(
    (place) => !isGuarded(place),
  );
  if (unguarded)
    throw new TypeError(
      `${snapshot.file} says "hinted" at ${printable(formatPlace(unguarded)) || "the top"}, but the test has no guard for that among its hints: give it one, or write a type in the file`,
    );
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
