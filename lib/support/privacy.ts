// The one rule for which texts from the examples may be written down, in a module, a snapshot, a configuration or a report.

/** Nobody gives a field or a tag a longer name. */
const MAX_LENGTH = 200;

const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";

const PATTERNS = [
  // Dates: 2031-01-05, 5/1/2031, 20310105T0930, 5 Jan 2031 and January 5, 2031.
  /\d{4}[-/.年]\d\d?[-/.月]\d|\b\d\d?[/.-]\d\d?[/.-]\d{4}\b|\d{8}T\d{4}/,
  /* @__PURE__ */ new RegExp(`\\d[ -]?${MONTH}[ ,-]*\\d{4}|\\b${MONTH}\\.? \\d\\d?,? \\d{4}`, "i"),
  // Email addresses, but not `value@odata.count` or `logo@2x.png`.
  /[^\s@](?:@|%40)(?!odata\.|redfish\.|\dx\.)[^\s@]+[.,]\p{L}{2}/iu,
  // URLs.
  /\w:\/\/|^\/\/|^www\./i,
  // Phone numbers: seven digits or more, alone or with a prefix or an extension.
  /^\+?(?:[ ()./-]*\d){7,}$|\+\d{7}|\d{3}-\d{3}-\d{4}/,
  // UUIDs, hashes, and the prefixes of well-known keys.
  /[\da-f]{8}(?:-[\da-f]{4}){3}|(?<![a-z\d])(?=[a-f]*\d)[\da-f]{12,}(?![a-z\d])/i,
  /\b(?:AKIA|AIza|eyJ|glpat-|gh[opsu]_|[prs]k_(?:live|test)_|xox[a-z]-)[\w-]{10}/,
];

/**
 * Whether a text has a date, an email address, a URL, a phone number, a token or a hash in it, or is a sentence.
 * Such a text is no tag and no name, and such a key or part of a path is data.
 */
export function isPrivate(text: string): boolean {
  return holdsData(text) || isSentence(text);
}

/**
 * As `isPrivate`, for the value of a tag. Under a key such as `detail-type`, a title is a name and no sentence:
 * `AWS API Call via CloudTrail` is not private, and `Ann left the building` is.
 */
export function isPrivateTag(key: string, tag: unknown): boolean {
  const text = String(tag);
  const isTitle =
    /(?:type|kind)$/i.test(key) &&
    text.split(" ").every((word) => /^(?:[A-Z\d][\w-]*|via|of|to|for|from|in|on|and)$/.test(word));
  return isTitle ? holdsData(text) : isPrivate(text);
}

function holdsData(text: string): boolean {
  return (
    text.length > MAX_LENGTH ||
    PATTERNS.some((pattern) => pattern.test(text)) ||
    text.split(/[^\w+/=-]+/).some(isToken)
  );
}

/** `Ann is off sick` and `Ann is sick` are sentences. `Date of birth` is not. Some scripts have no spaces, and go by length. */
function isSentence(text: string): boolean {
  const words = text.split(/[\s+]+/).filter((word) => /\p{L}/u.test(word));
  const hasVerb = / (?:is|are|was|were|has|have|had|will) |[.!?]$/.test(text);
  const isUnspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ー，、]{16}|。/u.test(
    text,
  );
  return words.length >= (hasVerb ? 3 : 4) || isUnspaced;
}

/** A token is not made of words: `cus_NffrFeUfNV2Hib` is one, and `is3DSecure2Enabled` is not. */
function isToken(text: string): boolean {
  const runs = text.split(/[^A-Za-z\d]+/);
  const isMixed = /[A-Z]/.test(text) && /[a-z]/.test(text);
  // A nanoid has dashes anywhere in it, so the whole is tried too.
  return runs.some(isRandomRun) || (isMixed && runs.join("").length >= 16 && isJumbled(text));
}

function isRandomRun(run: string): boolean {
  const switches = run.match(/[a-z](?=\d)|\d(?=[a-z])/gi)?.length ?? 0;
  if (run.length < 14) return run.length >= 8 && switches >= 5;
  const hasOneCase = run === run.toLowerCase() || run === run.toUpperCase();
  if (hasOneCase)
    return (
      switches >= 3 ||
      (run.length >= 16 && (hasFewVowels(run) || (switches > 1 && /[A-Z]/.test(run))))
    );
  return isJumbled(run);
}

/** Cut where its case changes or a digit comes, it falls into very short parts, or into few that could be words. */
function isJumbled(text: string): boolean {
  const parts = text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? [];
  const words = parts.filter((part) => part.length >= 3 && !hasFewVowels(part));
  const letters = text.replace(/[^a-z]/gi, "").length;
  return parts.join("").length < parts.length * 2.5 || words.join("").length * 2 < letters;
}

function hasFewVowels(text: string): boolean {
  return (text.match(/[aeiouy]/gi)?.length ?? 0) * 6 < text.length;
}
