import { accepts } from "../core/guard.js";
import type { Issue } from "../core/issue.js";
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
import { isPrivate } from "../support/privacy.js";
import { listIssues } from "../verify/issues.js";
import { issuesOf } from "../verify/near-miss.js";
import { describeBreaks, withHeading } from "./changes.js";
import { mayCreate, requestedMode, type RunnerMode } from "./environment.js";
import { fileFor, readSnapshot, type Snapshot } from "./file.js";
import { examplesAccept, shapeOfExamples } from "./format-1/examples.js";
import { mayHaveCreated } from "./journal.js";
import { learnValue } from "./learn-value.js";
import { noteUse } from "./run.js";
import { asJsonValue } from "./sent.js";
import { type SnapshotCall, updateSnapshot } from "./write-file.js";

/** The options of a shape snapshot. */
export interface ShapeOptions {
  /**
   * The folder for snapshot files. Defaults to `__shapes__`: beside the test file for `toMatchShape`, else in the
   * working folder.
   */
  readonly dir?: string | undefined;
  /** `false` lets new keys and new tags pass, for an API that is not yours. */
  readonly strict?: boolean | undefined;
  /**
   * Overrides what is guessed for given paths, as in `fromExamples`. Hints apply when the snapshot is written. A guard
   * that is given as a hint also checks the value in every run.
   */
  readonly hints?: Hints | undefined;
}

/** The snapshot file that an assertion uses, and what the test runner says about that assertion. */
export interface Target extends Pick<SnapshotCall, "file" | "source"> {
  /** The path that this snapshot would have in format 1. It is read if `file` is missing. */
  readonly legacyFile?: string;
  readonly mode?: RunnerMode | undefined;
  /** Whether the runner will try the assertion again if it fails. */
  readonly willRetry?: boolean;
}

/** Why a value does not match its snapshot. */
interface Failure {
  readonly issues: readonly Issue[];
  readonly message: string;
}

export function namedFile(name: string, dir = "__shapes__"): string {
  requireArgument(typeof name === "string" && name !== "", "a shape snapshot", "a name", name);
  return fileFor(dir, name);
}

/**
 * The snapshot files created since the last `await`. Only assertions that cannot identify their test, such as
 * `assertShape`, add files here.
 */
const justCreated = /* @__PURE__ */ new Set<string>();

/** Checks a value against its snapshot. The snapshot is written first if it is missing, or if an update was asked for. */
export function judgeShape(
  given: unknown,
  target: Target,
  { strict = true, hints }: ShapeOptions,
): Failure | undefined {
  const { file, legacyFile, source, mode: runnerMode } = target;
  const value = asJsonValue(given);
  const asked = requestedMode(runnerMode);
  const onDisk = readSnapshot(file);
  const legacy = onDisk ? undefined : readLegacySnapshot(legacyFile);
  const old = onDisk ?? legacy;
  // An update moves a format 1 snapshot to `file`, which leaves the old one unused.
  noteUse(asked || !old ? file : old.file);
  if (!old && !asked && !mayCreate(runnerMode))
    return {
      issues: [],
      message: `${file} is missing, and is not written in CI: run the test elsewhere, and commit the file`,
    };

  const isCreating = !old || mayHaveCreated(file);
  if (old && asked !== "replace" && !isCreating) requireHints(old, value, hints);
  const { learnt, refusals } = learnWithHints(value, hints, !!old);
  if (refusals.length > 0) return { issues: [], message: refusals.join("\n") };

  const failsOld = (): boolean => !!old && !!failureOf(value, old, strict);
  const snapshot = shouldWrite(target, !!asked, isCreating, failsOld)
    ? updateSnapshot({ file, source, value, learnt, strict, hints }, asked, legacy)
    : old;
  if (!old && source === undefined) noteJustCreated(file);
  const failure = snapshot && failureOf(value, snapshot, strict);
  return failure && { ...failure, message: `${failure.message}\n${adviceFor(target, !!asked)}` };
}

function adviceFor({ mode, willRetry }: Target, isUpdating: boolean): string {
  return isUpdating && willRetry
    ? "The poll ended before its last value could be taken. Wait for the value first, and then match its shape."
    : `If this change is meant, run with ${mode ? "-u" : "UPDATE_SHAPES=1"}. To take the old shape as well, use UPDATE_SHAPES=widen.`;
}

/**
 * Returns `learnt`, which learns the value's shape on demand. `refusals` has a message for each guard in `hints` that
 * rejects the value. If there is no snapshot yet, any hint that does not fit the value throws instead.
 */
function learnWithHints(
  value: unknown,
  hints: Hints | undefined,
  hasSnapshot: boolean,
): { learnt: () => Shape; refusals: string[] } {
  const refusals: string[] = [];
  const onHintError = ({ isRefusal, message }: HintError): void => {
    if (isRefusal) refusals.push(message);
  };
  const learnt = once(() => learnValue(value, hints, hasSnapshot ? onHintError : undefined));
  if (hints) learnt();
  return { learnt, refusals };
}

function shouldWrite(
  { file, willRetry }: Target,
  isAsked: boolean,
  isCreating: boolean,
  failsOld: () => boolean,
): boolean {
  // While `expect.poll` is still retrying, a failing value may just be "not ready yet", so do not write it.
  if (!isCreating) return isAsked && !(willRetry && failsOld());
  // A new snapshot normally grows to accept every value of the run. But calls with no `await` between them belong to
  // one test. There, a value that does not match the earlier ones must fail, so do not write it.
  return isAsked || !(justCreated.has(file) && failsOld());
}

function noteJustCreated(file: string): void {
  justCreated.add(file);
  void Promise.resolve().then(() => justCreated.delete(file));
}

function readLegacySnapshot(file: string | undefined): Snapshot | undefined {
  const snapshot = file === undefined ? undefined : readSnapshot(file);
  // Only format 1 has `examples`. Ignore a format 2 file: it is another snapshot, whose name equals this test's title.
  return snapshot && "examples" in snapshot ? snapshot : undefined;
}

/**
 * Throws if a guard is missing from `hints`. A snapshot cannot store a guard, so it has the word `hinted` in that
 * place. The test must pass the guard again whenever the value has data in that place.
 */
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

function failureOf(value: unknown, snapshot: Snapshot, strict: boolean): Failure | undefined {
  const isExamples = "examples" in snapshot;
  const passes = (isStrict: boolean): boolean =>
    isExamples
      ? examplesAccept(snapshot.examples, value, isStrict)
      : accepts(shapeOfOutline(snapshot.outline, isStrict), value);
  if (passes(strict)) return undefined;

  const shape = isExamples
    ? shapeOfExamples(snapshot.examples, strict)
    : shapeOfOutline(snapshot.outline, strict);
  const issues = issuesOf(shape, value).filter((issue) => !isPrivateKey(issue));
  // Only private keys were new.
  if (issues.length === 0 && passes(false)) return undefined;
  const heading = `the value does not have the shape in ${snapshot.file}`;
  const message = isExamples
    ? listIssues(heading, issues)
    : withHeading(heading, describeBreaks(shape, value, issues));
  return { issues, message };
}

/** A private key, such as an email address, is never written to a snapshot, and so cannot be new to one. */
function isPrivateKey({ code, path }: Issue): boolean {
  return code === "extra_key" && isPrivate(String(path.at(-1)));
}
