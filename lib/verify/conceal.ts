import type { Issue, Path } from "../core/issue.js";
import { leadsToSecret, withoutEcho } from "../core/secrets.js";

/** The preview of a card's number, which is a secret under any key. */
const CARD_NUMBER = /^"?\d{4}(?:[ -]?\d){10,15}"?$/;

/**
 * Applies the rule for secrets where `explain` could not: `within` is what leads to the checked value itself, such as its
 * key in a storage. It also hides a card's number, and a text that holds a secret's key, as JSON that was stringified twice does.
 */
export function concealed(issue: Issue, within: Path = []): Issue {
  const isUnderSecret = leadsToSecret(within);
  const keysInText = issue.received.match(/\w+(?=\\":|=)/g) ?? [];
  if (!isUnderSecret && !CARD_NUMBER.test(issue.received) && !leadsToSecret(keysInText))
    return issue;
  const received = typeOfPreview(issue.received) ?? issue.received;
  const tellsRightValue =
    isUnderSecret && /^(?:"(?!.*" or ")|a value equal to)/.test(issue.expected);
  const expected = tellsRightValue ? "another value" : issue.expected;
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
