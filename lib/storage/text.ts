// Converts stored text to a value, and a value to text.
import { explain } from "../core/explain.js";
import { accepts, passes } from "../core/guard.js";
import { type Issue, issueOf, type Path } from "../core/issue.js";
import { once } from "../core/once.js";
import { formatPath } from "../core/paths.js";
import { preview } from "../core/preview.js";
import { firstDifference } from "../support/copy.js";
import { concealed } from "../verify/conceal.js";
import { parseText } from "../verify/parse-text.js";
import { encode, newDecoder, type DateTexts } from "./codec.js";
import type { Contract } from "./contract.js";
import { stepInto } from "./data.js";
import { NO_LOSSES, type ParseLosses, parseLossesIn } from "./parse-losses.js";
import { issueFrom, remarked } from "./read/issues.js";
import type { Recall } from "./read/memory.js";
import { initialReading, okReading, readData, type Reading } from "./read/reading.js";
import { type FullWalk, newWalk } from "./read/walk.js";
import type { WriteFailure } from "./write/result.js";

/** A `Contract` for a value that is stored as text. */
export interface TextContract extends Contract {
  /** If true, the value is a string that is stored as it is, not as JSON. */
  readonly raw: boolean;
  /** Its key in the storage, which may name a secret. */
  readonly key: string;
}

/** A stored text, with the result of reading it. */
export interface TextReading<Text = string | null> extends Reading {
  readonly text: Text;
  readonly dateTexts: DateTexts;
  readonly losses: () => ParseLosses;
  /** Whether the next write has to back up the whole text, as no part of it can be put back. */
  readonly needsWholeCopy: boolean;
}

export function readText<Text extends string | null>(
  contract: TextContract,
  text: Text,
  recall: Recall,
): TextReading<Text> {
  const dateTexts: DateTexts = new Map();
  const reading =
    text === null
      ? initialReading(contract, "missing")
      : readingOf(contract, text, newWalk(newDecoder(dateTexts), recall));
  const isInvalid = reading.status === "invalid";
  const losses = once(() =>
    text === null || contract.raw || isInvalid ? NO_LOSSES : parseLossesIn(text),
  );
  const conceal = (issue: Issue): Issue => concealed(issue, [contract.key]);
  return {
    ...reading,
    issues: reading.issues.map(conceal),
    failures: reading.failures.map(({ label, issue }) => ({ label, issue: conceal(issue) })),
    text,
    dateTexts,
    losses,
    needsWholeCopy: isInvalid,
  };
}

function readingOf(contract: TextContract, text: string, walk: FullWalk): Reading {
  if (contract.raw) return readData(contract, text, walk);
  const parsed = parseText(text);
  const reading = parsed.ok
    ? readData(contract, parsed.value, walk)
    : initialReading(contract, "invalid", parsed.issues);
  const isUnquoted = reading.status === "invalid" && passes(contract.shape, text);
  return isUnquoted
    ? { ...reading, issues: remarked(reading.issues, "for a text with no quotes, pass raw: true") }
    : reading;
}

const EXPECTED = "a value that JSON brings back equal";

/**
 * Serialises `value`. Returns a failure if it is invalid or would not read back equal. An unchanged Date or long
 * number is written as it stands in the `old` text. Under `raw`, `null` has no text.
 */
export function textFor(
  contract: TextContract,
  value: unknown,
  old: TextReading,
): TextReading | WriteFailure {
  const { shape, raw } = contract;
  if (!accepts(shape, value))
    return { ok: false, reason: "invalid", issues: explain(shape, value) };
  if (raw && typeof value !== "string" && value !== null)
    return lossy([issueOf("mismatch", [], "a string, under raw", preview(value))]);
  try {
    const losses = { ...old.losses(), needsBackup: false };
    const json = raw ? undefined : encode(value, old.dateTexts);
    const text = raw ? (value as string | null) : json && losses.withDigits(json);
    const dateTexts: DateTexts = new Map();
    const back = raw ? value : json && newDecoder(dateTexts)(shape, JSON.parse(json));
    const path = firstDifference(value, back);
    if (text === undefined || path || !accepts(shape, back))
      return lossy(issuesOfLoss(value, path, contract.initial));
    return { ...okReading(back), text, dateTexts, losses: () => losses, needsWholeCopy: false };
  } catch (error) {
    return lossyFrom(error);
  }
}

function issuesOfLoss(value: unknown, path: Path | undefined, initial: unknown): Issue[] {
  const at = [...(path ?? [])];
  const lost = at.reduce(stepInto, value);
  const issues = [issueOf("mismatch", at, EXPECTED, preview(lost))];
  const isInitial = path && !firstDifference(lost, at.reduce(stepInto, initial));
  return isInitial
    ? remarked(issues, `${formatPath(path) || "it"} came from the initial value`)
    : issues;
}

/** The failure for a value that is cyclic, or deeper than the stack. */
export function lossyFrom(error: unknown): WriteFailure {
  return lossy([issueFrom("mismatch", EXPECTED, error)]);
}

function lossy(issues: Issue[]): WriteFailure {
  return { ok: false, reason: "lossy", issues };
}
