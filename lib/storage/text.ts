// Converts stored text to a value, and a value to text.
import { explain } from "../core/explain.js";
import { accepts, passes } from "../core/guard.js";
import { type Issue, issueOf, type Path } from "../core/issue.js";
import { formatPath } from "../core/paths.js";
import { preview } from "../core/preview.js";
import { firstDifference } from "../support/copy.js";
import { parseText } from "../verify/parse-text.js";
import { encode, newDecoder, type DateTexts } from "./codec.js";
import type { Contract } from "./contract.js";
import { stepInto } from "./data.js";
import { unknownKeysIn } from "./hidden.js";
import { issueFrom, remarked } from "./read/mended.js";
import { initialReading, readData, type Reading } from "./read/reading.js";
import type { WriteFailure } from "./write/result.js";

/** A `Contract` for a value that is stored as text. */
export interface TextContract extends Contract {
  /** If true, the value is a string that is stored as it is, not as JSON. */
  readonly raw: boolean;
}

/** A stored text, with the result of reading it. */
export interface TextReading<Text = string | null> extends Reading {
  readonly text: Text;
  readonly dateTexts: DateTexts;
}

export function readText<Text extends string | null>(
  contract: TextContract,
  text: Text,
): TextReading<Text> {
  const dateTexts: DateTexts = new Map();
  if (text === null) return { ...initialReading(contract, "missing"), text, dateTexts };
  const decode = newDecoder(dateTexts);
  if (contract.raw) return { ...readData(contract, text, decode), text, dateTexts };

  const parsed = parseText(text);
  const reading = parsed.ok
    ? readData(contract, parsed.value, decode)
    : initialReading(contract, "invalid", parsed.issues);
  const isUnquoted = reading.status === "invalid" && passes(contract.shape, text);
  const issues = isUnquoted
    ? remarked(reading.issues, "for a text with no quotes, pass raw: true")
    : reading.issues;
  const needsWholeCopy = reading.needsWholeCopy || losesDigits(text);
  return { ...reading, issues, needsWholeCopy, text, dateTexts };
}

/** Whether `JSON.parse` may round a number in this text, such as a 20-digit id from another program. */
function losesDigits(json: string): boolean {
  try {
    return (
      /\d(?:\.?\d){15}|\d[eE][+-]?\d{3}/.test(json) &&
      JSON.stringify(JSON.parse(json.trim())) !== json
    );
  } catch {
    // The data is too deep to compare, so assume that digits are lost.
    return true;
  }
}

const EXPECTED = "a value that JSON brings back equal";

/**
 * Serialises `value`. Returns a failure if it is invalid or would not read back equal. An unchanged Date is
 * written with its original text, from `old`.
 */
export function textFor(
  contract: TextContract,
  value: unknown,
  old: DateTexts,
): TextReading<string> | WriteFailure {
  const { shape, known, raw } = contract;
  if (!accepts(shape, value))
    return { ok: false, reason: "invalid", issues: explain(shape, value) };
  if (raw && typeof value !== "string")
    return lossy([issueOf("mismatch", [], "a string, under raw", preview(value))]);
  try {
    const text = raw ? (value as string) : encode(value, old);
    const dateTexts: DateTexts = new Map();
    const back = raw ? value : text && newDecoder(dateTexts)(shape, JSON.parse(text));
    const path = firstDifference(value, back);
    if (text === undefined || path || !accepts(shape, back))
      return lossy(issuesOfLoss(value, path, contract.initial));
    const hidden = unknownKeysIn(known, back);
    return {
      status: "ok",
      value: back,
      issues: [],
      hidden,
      needsWholeCopy: false,
      text,
      dateTexts,
    };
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
