// From a stored text to a value, and back.
import { explain } from "../core/explain.js";
import { accepts, passes } from "../core/guard.js";
import { type Issue, issueOf } from "../core/issue.js";
import { formatPath } from "../core/paths.js";
import { preview } from "../core/preview.js";
import { firstDifference } from "../support/copy.js";
import { parseText } from "../verify/parse-text.js";
import { encode, newDecoder, type Spellings } from "./codec.js";
import type { Contract, Reading } from "./contract.js";
import { stepInto } from "./data.js";
import { initialReading, interpret, issueFrom, remarked } from "./read/reading.js";

/** What `stored` keeps under a key. */
export interface TextContract extends Contract {
  /** The text is the value itself, and no JSON. */
  readonly raw: boolean;
}

export interface TextReading extends Reading {
  readonly spellings?: Spellings;
}

export function readingOfText(contract: TextContract, text: string | null): TextReading {
  if (text === null) return initialReading(contract, "missing");
  const spellings: Spellings = new Map();
  const parsed = contract.raw ? { ok: true as const, value: text } : parseText(text);
  const reading = parsed.ok
    ? interpret(contract, parsed.value, newDecoder(spellings))
    : initialReading(contract, "invalid", parsed.issues);
  const isUnquoted = reading.status === "invalid" && !contract.raw && passes(contract.shape, text);
  const issues = isUnquoted
    ? remarked(reading.issues, "for a text with no quotes, pass raw: true")
    : reading.issues;
  return { ...reading, issues, spellings };
}

/** Whether parsing rounds a number, which another program wrote with more digits than JavaScript holds. */
export function losesDigits(text: string): boolean {
  return /\d{16}|\d[eE]\+?\d{3}/.test(text) && JSON.stringify(JSON.parse(text.trim())) !== text;
}

/** A write that did not happen. `lossy` means that the value would not read back equal. */
export interface WriteFailure {
  readonly ok: false;
  readonly reason: "invalid" | "lossy" | "full" | "unavailable";
  readonly issues: readonly Issue[];
}

/** The outcome of a write. After a failure the old text is still stored. */
export type WriteResult =
  | {
      readonly ok: true;
      /** The paths of the unknown keys that `update` put back, if there were any. */
      readonly kept?: readonly PropertyKey[][];
    }
  | WriteFailure;

const EXPECTED = "a value that JSON brings back equal";

/** The text for a value, and what reading it gives, if the value is valid and would read back equal. */
export function textFor(
  { shape, initial, raw }: TextContract,
  value: unknown,
  old?: Spellings,
): (TextReading & { readonly text: string }) | WriteFailure {
  if (!accepts(shape, value))
    return { ok: false, reason: "invalid", issues: explain(shape, value) };
  const lossy = (issues: Issue[]): WriteFailure => ({ ok: false, reason: "lossy", issues });
  if (raw && typeof value !== "string")
    return lossy([issueOf("mismatch", [], "a string, under raw", preview(value))]);
  try {
    const text = raw ? (value as string) : encode(value, old);
    const spellings: Spellings = new Map();
    const back = raw ? value : text && newDecoder(spellings)(shape, JSON.parse(text));
    const path = firstDifference(value, back);
    if (text !== undefined && !path && accepts(shape, back))
      return { status: "ok", value: back, issues: [], lost: 0, spellings, text };
    const at = [...(path ?? [])];
    const lost = at.reduce(stepInto, value);
    const issues = [issueOf("mismatch", at, EXPECTED, preview(lost))];
    const isInitial = path && !firstDifference(lost, at.reduce(stepInto, initial));
    return lossy(
      isInitial
        ? remarked(issues, `${formatPath(path) || "it"} came from the initial value`)
        : issues,
    );
  } catch (error) {
    return lossy([issueFrom("mismatch", EXPECTED, error)]);
  }
}
