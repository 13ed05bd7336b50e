// What the environment of a test run says about writing snapshots.
import { quote } from "../core/preview.js";
import { isCiDenied, isInCi } from "../support/ci.js";
import type { WriteMode } from "./journal.js";

/** The snapshot update mode of Jest or Vitest: `all` under `-u`, and `none` under `--ci`. */
export type RunnerMode = "all" | "new" | "none";

const WORDS_FOR_NO = ["", "0", "false", "off", "no"];
const WORDS_FOR_UPDATE = ["1", "true", "on", "yes", "update"];

/** The write mode that `UPDATE_SHAPES` or `-u` requests for existing snapshots, or undefined if neither does. */
export function requestedMode(
  mode: RunnerMode | undefined,
): Exclude<WriteMode, "create"> | undefined {
  const given = process.env.UPDATE_SHAPES ?? "";
  const word = given.trim().toLowerCase();
  if (WORDS_FOR_NO.includes(word)) return mode === "all" ? "update" : undefined;
  if (WORDS_FOR_UPDATE.includes(word)) return "update";
  if (word === "widen" || word === "replace") return word;
  throw new TypeError(`UPDATE_SHAPES is 1, widen, replace or 0, not ${quote(given)}`);
}

/** Whether a missing snapshot is written without being asked for. */
export function mayCreate(mode: RunnerMode | undefined): boolean {
  // Vitest takes any value of `CI` for a yes, so its mode then says nothing.
  if (process.env.VITEST && isCiDenied()) return true;
  return mode !== "none" && !isInCi();
}
