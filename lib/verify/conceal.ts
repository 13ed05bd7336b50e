import type { Issue, Path } from "../core/issue.js";
import { leadsToSecret, withoutEcho } from "../core/secrets.js";

/**
 * Applies the rule for secrets to an issue that was worded before its whole path was known. `within` is what leads to
 * the checked value itself, such as its key in a storage.
 */
export function concealed(issue: Issue, within: Path = []): Issue {
  if (!leadsToSecret([...within, ...issue.path])) return issue;
  const received = typeOfPreview(issue.received) ?? issue.received;
  const expected = /^"[^"]*"$/.test(issue.expected) ? "another string" : issue.expected;
  const message = issue.message
    .replace(`expected ${issue.expected}`, () => `expected ${expected}`)
    .replace(`got ${issue.received}`, () => `got ${received}`);
  return { ...issue, expected, received, message: withoutEcho(message, received) ?? message };
}

function typeOfPreview(preview: string): string | undefined {
  if (preview.startsWith('"')) return "a string";
  if (preview.startsWith("{")) return "an object";
  return /^-?\d/.test(preview) ? "a number" : undefined;
}
