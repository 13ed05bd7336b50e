// What the spelling of a key suggests.
import { compareText, wordsOf } from "../support/words.js";

const DATA_KEYS = [
  /^-?\d+(?:[.:/-]\d+)*$/, // numbers, times, versions, addresses
  /^\d{4}-(?:\d\d|[QW]\d)/, // dates
  /^v\d+(?:\.\d+)+/,
  /^(?=.*\d)[\da-f-]{12,}$/i, // UUIDs and hashes
  /^[a-z]+(?:[-_:#]\d+|\d{4,})$/i, // user_17, Q90210

  /^\S*\/\S*$/, // URLs, paths, media types
];

const MAX_KEY_LENGTH = 200;

/** Whether a key looks like a piece of data, such as an id or a date, rather than a field's name. */
export function isDataKey(key: string): boolean {
  return (
    key.length > MAX_KEY_LENGTH || DATA_KEYS.some((regex) => regex.test(key)) || mayBeSecret(key)
  );
}

/**
 * Whether a key looks like an email address, a phone number or a token: `+447700900123` does, and `+1` does not.
 * It only helps to guess records and ids. `isPrivate` decides what must never be written down.
 */
export function mayBeSecret(key: string): boolean {
  return (
    key.length <= MAX_KEY_LENGTH * 5 &&
    (/^[^\s@]+@[^\s@.]+\.\S+$|^\+\d[\d ()-]{6,}$/.test(key) || isToken(key))
  );
}

/**
 * Random ids switch between letters and digits, and between cases, far more often than names do.
 * `x1y2z3` is a token, and `utf8mb4` is not.
 */
function isToken(key: string): boolean {
  if (!/^[\w-]{6,}$/.test(key)) return false;
  const switches = key.match(/[a-z](?=\d)|\d(?=[a-z])/gi)?.length ?? 0;
  if (switches >= (key.length >= 14 ? 2 : 4)) return true;
  const [run = ""] = /[A-Za-z\d]{16,}/.exec(key) ?? [];
  const words = run.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? [];
  const vowels = run.match(/[aeiouy]/gi)?.length ?? 0;
  return run !== "" && (words.length * 2.6 > run.length || vowels * 6 < run.length);
}

/** Keys whose very name says that they tell variants apart, the surest first. */
export const TAG_KEYS: readonly string[] = [
  "__typename",
  "@type",
  "_type",
  "$type",
  "_tag",
  "kind",
  "type",
  "tag",
];

/**
 * How strongly a name suggests a tag: 2 for `type` and `eventName`, 1 for `status` and `ok`, and 0 for `color`.
 * A key of strength 0 is never guessed to be a tag.
 */
export function tagStrength(key: string): 0 | 1 | 2 {
  if (key.length > 40) return 0;
  const words = wordsOf(key);
  if (
    TAG_KEYS.includes(key) ||
    /^(?:event|event name|action|op|object|topic|variant)$|\b(?:type|kind)$/.test(words)
  )
    return 2;
  return /^(?:status|state|mode|method|role|ok|success)$/.test(words) ? 1 : 0;
}

/** For `sort`: the keys that are likeliest to be a tag come first. */
export function compareTagKeys(a: string, b: string): number {
  const rank = (key: string): number =>
    TAG_KEYS.includes(key) ? TAG_KEYS.indexOf(key) : TAG_KEYS.length + 2 - tagStrength(key);
  return rank(a) - rank(b) || compareText(a, b);
}

/** Keys whose last word says that they hold a map of texts. */
export const MAP_NAMES = [
  "dependencies",
  "headers",
  "labels",
  "annotations",
  "scripts",
  "env",
  "environment",
  "engines",
  "resolutions",
  "overrides",
  "cookies",
  "translations",
  "aliases",
  "selector",
  "tags",
] as const;

export function namesAMap(key: string): boolean {
  return (MAP_NAMES as readonly unknown[]).includes(wordsOf(key).split(" ").at(-1));
}
