// The one rule for which texts from the examples may be written down, in a module, a snapshot, a configuration or a report.

/** Nobody gives a field or a tag a longer name. */
const MAX_LENGTH = 200;

const DATE = /\d{4}[-/.]\d\d[-/.]\d\d|\b\d\d?[/.-]\d\d?[/.-]\d{4}\b|\d{8}T\d{4}/;
const EMAIL = /[^\s@]@[^\s@]+\.\p{L}{2}/u;
const URL = /[a-z]:\/\/|^www\./i;
/** Seven digits or more, with at most the marks of a phone number between them. */
const PHONE = /^\+?(?:[ ().-]*\d){7,}$/;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}/i;

/**
 * Whether a text has a date, an email address, a URL, a phone number, a token or a hash in it, or is a sentence.
 * Such a text is no tag and no name, and such a key or part of a path is data.
 */
export function isPrivate(text: string): boolean {
  return (
    text.length > MAX_LENGTH ||
    [DATE, EMAIL, URL, PHONE, UUID].some((pattern) => pattern.test(text)) ||
    isSentence(text) ||
    text.split(/[^A-Za-z\d]+/).some(isRandom)
  );
}

/** `Ann is off sick` and `Ann is sick` are sentences. `Date of birth` is not. */
function isSentence(text: string): boolean {
  const words = text.split(/\s+/).filter((word) => /\p{L}/u.test(word));
  const hasVerb = / (?:is|are|was|were|has|have|had|will) |[.!?]$/.test(text);
  return words.length >= (hasVerb ? 3 : 4);
}

/** A hash or a token is not made of words: `9f86d081884c` and `NffrFeUfNV2Hib` are random, and `x509Certificate` is not. */
function isRandom(run: string): boolean {
  if (run.length < 8) return false;
  if (/^(?=.*\d)[\da-f]{12,}$/i.test(run)) return true;
  const switches = run.match(/[a-z](?=\d)|\d(?=[a-z])/gi)?.length ?? 0;
  if (run.length < 14) return switches >= 5;
  const words = run.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? [];
  const vowels = run.match(/[aeiouy]/gi)?.length ?? 0;
  return (
    switches >= 3 ||
    words.length * 2.6 > run.length ||
    (run.length >= 16 && vowels * 6 < run.length)
  );
}
