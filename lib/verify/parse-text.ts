import { issueOf } from "../core/issue.js";
import { preview } from "../core/preview.js";
import type { CheckResult } from "./result.js";

export function parseText(text: unknown): CheckResult<unknown> {
  let cause = "";
  try {
    if (typeof text === "string")
      return { ok: true, value: JSON.parse(text.replace(/^\uFEFF/, "")) };
  } catch (error) {
    cause = ` (${(error as Error).message})`;
  }
  const issue = issueOf("bad_json", [], "JSON text", preview(text));
  return { ok: false, issues: [{ ...issue, message: issue.message + cause }] };
}
