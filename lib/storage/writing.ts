import { accepts } from "../core/guard.js";
import { type Issue, issueOf, type Path } from "../core/issue.js";
import { preview } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { firstDifference } from "../support/copy.js";
import { issuesOf } from "../verify/near-miss.js";
import { encode, newDecoder } from "./codec.js";
import { issueFrom, type Reading } from "./reading.js";
import { carryUnknownKeys, losesUnknownKeys } from "./unknown-keys.js";

/** A write that did not happen. `lossy` means that the value would not read back equal. */
export interface WriteFailure {
  readonly ok: false;
  readonly reason: "invalid" | "lossy" | "full" | "unavailable";
  readonly issues: readonly Issue[];
}

/** The outcome of `set`, `update` and `remove`. After a failure the old text is still stored. */
export type WriteResult = { readonly ok: true } | WriteFailure;

const EXPECTED = "a value that JSON brings back equal";

/** The text for a value, if it is valid and would read back equal. */
export function textFor(shape: Shape, value: unknown): string | WriteFailure {
  if (!accepts(shape, value))
    return { ok: false, reason: "invalid", issues: issuesOf(shape, value) };
  try {
    const text = encode(value);
    const back = text === undefined ? undefined : newDecoder()(shape, JSON.parse(text));
    const path = firstDifference(value, back);
    if (text !== undefined && !path && accepts(shape, back)) return text;
    return { ok: false, reason: "lossy", issues: [lossAt(value, path ?? [])] };
  } catch (error) {
    return { ok: false, reason: "lossy", issues: [issueFrom("mismatch", EXPECTED, error)] };
  }
}

function lossAt(value: unknown, path: Path): Issue {
  const step = (owner: unknown, key: PropertyKey): unknown =>
    Object(owner instanceof Set || owner instanceof Map ? [...owner] : owner)[key];
  return issueOf("mismatch", [...path], EXPECTED, preview(path.reduce(step, value)));
}

/** The text with the unknown keys of the old one put back, unless the shape refuses them. */
export function withUnknownKeys(shape: Shape, old: Reading, text: string): string {
  const json: unknown = JSON.parse(text);
  carryUnknownKeys(old.shapes, old.json, json);
  return accepts(shape, newDecoder()(shape, json)) ? JSON.stringify(json) : text;
}

/** Whether replacing the old text would lose something that the app has not seen. */
export function wouldLose(old: Reading, oldText: string, text: string | null): boolean {
  if (old.status === "invalid" || old.status === "repaired") return true;
  // Parsing rounds a number that another program wrote with more digits than JavaScript holds.
  if (/\d{16}|\d[eE]\+?\d{3}/.test(oldText) && JSON.stringify(old.json) !== oldText) return true;
  return losesUnknownKeys(old.shapes, old.json, text === null ? undefined : JSON.parse(text));
}
