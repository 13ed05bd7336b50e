import { issueOf } from "../core/issue.js";
import { preview } from "../core/preview.js";
import { leadsToSecret } from "../core/secrets.js";
import type { CheckResult } from "./result.js";

export function parseText(text: unknown): CheckResult<unknown> {
  let cause = "";
  try {
    if (typeof text === "string")
      return { ok: true, value: JSON.parse(text.replace(/^\uFEFF/, "")) };
  } catch (error) {
    // From its first quotation mark on, the engine's message repeats the text.
    cause = ` (${(error as Error).message.replace(/[,. ]*".*/s, "") || "it does not parse"})`;
  }
  const namesSecret = typeof text === "string" && leadsToSecret(text.slice(0, 100).split(/\W/));
  const issue = issueOf("bad_json", [], "JSON text", namesSecret ? "a string" : preview(text));
  return { ok: false, issues: [{ ...issue, message: issue.message + cause }] };
}
