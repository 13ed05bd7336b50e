import { FORMAT_NAMES, type FormatName, FORMATS } from "../../core/formats.js";
import { wordsOf } from "../../support/words.js";
import { total } from "../evidence/counts.js";
import type { Group } from "../evidence/evidence.js";
import { kindsIn, type Pool, stringsIn, typesIn } from "../evidence/pool.js";
import { distinctIn } from "../evidence/split.js";
import { sumOf } from "../evidence/tallies.js";

/** One or two values prove little, however often they repeat. */
const MIN_DISTINCT = 3;

/** One value may prove a numeral if this many different objects have it. */
const MANY_OWNERS = 8;

/** Formats that one field may mix. */
const FAMILIES: readonly (readonly FormatName[])[] = [
  ["date", "zonedDateTime", "dateTime", "zonedSqlDateTime", "sqlDateTime"],
  ["numeral", "hash"],
];

/** Keys for whatever a person types, which may well be a URL or a date once. */
const FREE_TEXT =
  /\b(?:name|title|text|message)$|^(?:description|desc|summary|body|content|comment|notes?|label|value|query|q|subject|bio|login|username|password|default|example)$/;
/** Keys whose values are no numbers even if they are all digits, such as a postcode. */
const DIGIT_CODE =
  /\b(?:zip|zipcode|postcode|postalcode|postal|post code|plz|(?:tele|cell)?phone\w*|tel|mobile|cell|fax|versions?|ver|house number|street number)\b|code$|\b(?:sku|no|ref|reference)$/;
/** Keys that may hold any text, or hexadecimal, even if they have held only digits so far. */
const ANY_TEXT =
  /\b(?:parameter|param|key|name|title|label|raw|hex|colou?r|rgb|sha|hash|checksum)$/;
const NUMBER =
  /\b(?:ids?|count|total|amount|price|cost|rate|fee|balance|quantity|qty|size|width|height|length|weight|mass|year|month|day|days|age|number|num|index|rank|score|percent|timestamp|time|ms|seconds|port|page|limit|offset|distance|population)$/;

const PICTURE =
  /\b(?:avatar|photo|image|img|picture|pic|icon|logo|thumb|thumbnail|banner|header|cover|poster|src)s?\b/;
const MAIL = /mail|\b(?:from|to|cc|bcc|sender|recipients?|contact)$/;

/** A picture's address is often left empty, or is a path or the picture itself. */
export function guessLink(pool: Pool, key: string): boolean {
  const kinds = [...kindsIn(pool).keys()].filter((kind) => kind !== "empty");
  return (
    kinds.includes("url") &&
    kinds.every((kind) => kind === "url" || kind === "link") &&
    PICTURE.test(wordsOf(key))
  );
}

const COORDINATE = /\b(?:lat|latitude|lng|lon|longitude)$/;

/** Whether a key is often left blank where it has no value, which a few examples cannot show. */
export function isOftenBlank(words: string): boolean {
  return COORDINATE.test(words) || DIGIT_CODE.test(words);
}

export function isFreeText(words: string): boolean {
  return FREE_TEXT.test(words);
}

function isNeverNumeral(key: string): boolean {
  return DIGIT_CODE.test(wordsOf(key)) || ANY_TEXT.test(wordsOf(key));
}

/** Where digits are not enough for a numeral, as in a version or a postcode, there will still be a digit. */
export function guessDigit(pool: Pool, key: string): boolean {
  const kinds = [...kindsIn(pool).keys()].filter((kind) => kind !== "empty");
  const words = wordsOf(key);
  return kinds.join() === "numeral" && DIGIT_CODE.test(words) && !ANY_TEXT.test(words);
}

/** The formats that all the strings in a pool have, other than `""`, whether or not that is chance. */
export function formatsShown(pool: Pool, key: string): FormatName[] {
  const seen = kindsIn(pool);
  seen.delete("empty");
  const formats = FORMAT_NAMES.filter((format) => seen.has(format));
  const agree =
    formats.length === 1 ||
    FAMILIES.some((family) => formats.every((format) => family.includes(format)));
  if (formats.length < seen.size || !agree) return [];
  const { min = "", max = "" } = sumOf(stringsIn(pool));
  // A `resourceVersion` in the thousands is a counter, and will get no second dot.
  const isCounter =
    / version$/.test(wordsOf(key)) && [min, max].every((end) => /^\d{5,}$/.test(end));
  const mayBeNumeral = (isCounter || !isNeverNumeral(key)) && typesIn(pool).size <= 1;
  if (formats.includes("numeral") && !mayBeNumeral) return [];
  return formats.filter((format) => !formats.some((other) => other === FORMATS[format].within));
}

/** The formats that the strings keep to, if that seems to be no chance. Three different hashes are enough, and two are not. */
export function guessFormats(pool: Pool, key: string, owners: readonly Group[] = []): FormatName[] {
  const formats = formatsShown(pool, key);
  // A property of CSS, such as `line-color`, takes names and functions too.
  if (formats.includes("hexColor") && /^[a-z-]+-color$/.test(key)) return [];
  const words = wordsOf(key);
  const isSure = (format: FormatName): boolean =>
    isEnoughAlone(format, pool, words) ||
    (format === "numeral" &&
      !isFreeText(words) &&
      total(stringsIn(pool)) >= MANY_OWNERS &&
      distinctIn(owners) >= MANY_OWNERS);
  return hasManyValues(pool) || formats.every(isSure) ? formats : [];
}

export function hasManyValues(pool: Pool): boolean {
  const { values, isWhole, count } = sumOf(stringsIn(pool));
  return (isWhole ? values.size - Number(values.has("")) : count) >= MIN_DISTINCT;
}

/** Whether one value is enough: `2031-01-05` is under `due`, and is not under `title`. `key` is in words. */
export function isEnoughAlone(format: FormatName, pool: Pool, key: string): boolean {
  const { min = "", max = "" } = sumOf(stringsIn(pool));
  switch (format) {
    case "hash":
      // It has many near relatives: an ETag with a suffix, a short commit id, a token.
      return false;
    case "email":
      // An account's handle, or a login, may look like an address once.
      return MAIL.test(key);
    case "uuid":
    case "zonedDateTime":
    case "dateTime":
    case "zonedSqlDateTime":
    case "sqlDateTime":
      return !/\bvalue$/.test(key);
    case "date":
    case "url":
      return !FREE_TEXT.test(key);
    case "hexColor":
      // `#123` may be the number of a ticket.
      return (
        /colou?r|fill|stroke|background/.test(key) ||
        (Math.max(min.length, max.length) > 5 && !FREE_TEXT.test(key))
      );
    case "numeral":
      return NUMBER.test(key) || [min, max].some((end) => /\.|^[1-9]\d{5}/.test(end));
  }
}
