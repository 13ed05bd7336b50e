// Values near an example's own.
import { type FormatName, formatOf, FORMATS } from "../../core/formats.js";
import type { ShapeOf } from "../../core/shape.js";
import { stepsBetween, valueAfter } from "../../introspect/steps.js";
import { wordsOf } from "../../support/words.js";
import { textsForKey } from "./known-keys.js";
import { Random } from "./random.js";

const NAMES = [
  "Alma",
  "Boris",
  "Chloe",
  "Dara",
  "Emil",
  "Farah",
  "Hugo",
  "Ines",
  "Jonas",
  "Kira",
  "Milo",
  "Nora",
  "Omar",
  "Priya",
  "Sven",
  "Yuki",
];
const WORDS = [
  "amber",
  "brook",
  "cedar",
  "delta",
  "ember",
  "field",
  "garden",
  "harbour",
  "island",
  "lantern",
  "meadow",
  "north",
  "orbit",
  "river",
  "stone",
  "willow",
];

export const DAY = 24 * 60 * 60 * 1000;
export const HEX_DIGITS = "0123456789abcdef";

export function nearFormat(
  format: FormatName,
  random: Random,
  example = FORMATS[format].example,
): string {
  switch (format) {
    case "date":
    case "zonedDateTime":
    case "dateTime":
    case "zonedSqlDateTime":
    case "sqlDateTime": {
      const text = nearDateText(example, random);
      // Years before 0 and after 9999 are written another way.
      return FORMATS[format].regex.test(text) ? text : example;
    }
    case "uuid":
      // The digits at 14 and 19 are the version and the variant.
      return FORMATS.uuid.example.replace(/[\da-f]/g, (digit, at) =>
        at === 14 || at === 19 ? digit : random.pick(HEX_DIGITS),
      );
    case "url":
      return nearUrl(example, random);
    case "numeral":
      return nearDigits(example, random);
    case "email":
      return example.replace(/^[^@]+/, random.pick(NAMES).toLowerCase());
    case "hash":
    case "hexColor":
      return example.replace(/[\da-f]/gi, () => random.pick(HEX_DIGITS));
  }
}

/** Another day, and another time of day unless the example is at midnight. */
function nearDateText(example: string, random: Random): string {
  const day = nearDate(new Date(example.slice(0, 10)), random);
  const time = example
    .slice(10)
    .replace(/^([T ])(?!00:00)\d\d:\d\d/, (_, separator: string) => separator + timeOfDay(random));
  return day.toISOString().slice(0, 10) + time;
}

function timeOfDay(random: Random): string {
  return `${random.integer(10, 23)}:${random.integer(10, 59)}`;
}

/** On the same site: `/users/42` gets other digits, and `/img/logo.png` another last word. */
function nearUrl(example: string, random: Random): string {
  const [, site, rest] = /^([^/]*\/\/[^/?#]*)(.*)$/.exec(example) ?? [];
  if (/\d/.test(rest)) return site + nearDigits(rest, random);
  return site + rest.replace(/\/?[^/]*?(\.\w+)?$/, `/${random.pick(WORDS)}$1`);
}

/** Other digits, as many as before, with a leading zero only where there was one. */
function nearDigits(text: string, random: Random): string {
  return text.replace(/\d+/g, (run) => {
    if (/^(?:19|20)\d\d$/.test(run)) return String(nearNumber(Number(run), random));
    return run.replace(/\d/g, (digit, at) =>
      at > 0 ? String(random.integer(0, 9)) : digit === "0" ? digit : String(random.integer(1, 9)),
    );
  });
}

/** With no example, the key's name is all there is to go by. */
function exampleFor(key: string): string {
  if (/mail/i.test(key)) return "ada@example.com";
  if (/url|href|link/i.test(key)) return FORMATS.url.example;
  return /name|title/i.test(key) ? "Ada" : "text";
}

/** Whether a format is that of a date, with or without a time. */
export function isDateFormat(format: FormatName | undefined): boolean {
  return /^date|Date/.test(format ?? "");
}

export function nearText(given: string, key: string, random: Random): string {
  const usual = given ? undefined : textsForKey(key);
  if (usual) return random.pick(usual);
  const example = given || exampleFor(key);
  const format = formatOf(example);
  if (format) return nearFormat(format, random, example);

  if (/^#?(?=.*\d)[\da-f]{6,}$|^#[\da-f]{3,8}$/.test(example))
    return example.replace(/[\da-f]/g, () => random.pick(HEX_DIGITS));
  if (/^\d\d?:\d\d/.test(example)) return example.replace(/^\d\d?:\d\d/, timeOfDay(random));
  // Where there are digits, the letters are usually a prefix or a unit.
  if (/\d/.test(example)) return nearDigits(example, random);
  // A short word or code may be all that the app accepts there, and a changed sentence makes no sense.
  const isName = /\b(?:name|nick|nickname|login|username|author)$/.test(wordsOf(key));
  if (given && (!isName || random.chance(0.2))) return given;
  return withOneWordChanged(example, random);
}

function withOneWordChanged(example: string, random: Random): string {
  const chosen = random.integer(0, (example.match(/[A-Za-z]+/g)?.length ?? 0) - 1);
  let index = 0;
  return example.replace(/[A-Za-z]+/g, (word) =>
    index++ === chosen ? nearWord(word, random) : word,
  );
}

function nearWord(word: string, random: Random): string {
  if (word === word.toUpperCase())
    return word.replace(/./g, () => random.pick("ABCDEFGHJKLMNPRSTUVWXYZ"));
  return random.pick(/^[A-Z]/.test(word) ? NAMES : WORDS);
}

/** Of the same sign and size, and with as many decimals. */
export function nearNumber(example: number, random: Random): number {
  if (!Number.isFinite(example) || example === 0) return random.integer(0, 9);
  const size = Math.abs(example);
  if (!Number.isInteger(example)) {
    const decimals = /^\d+\.(\d+)$/.exec(String(size))?.[1].length;
    // A fraction such as 0.8 may be a ratio, so it does not go above 1.
    const varied =
      Math.min(size * (0.5 + random.fraction()), size < 1 ? 1 : Infinity) * Math.sign(example);
    return Number(decimals ? varied.toFixed(decimals) : varied.toPrecision(3)) || example;
  }
  const spread = spreadOf(example);
  const varied = Math.sign(example) * random.integer(Math.max(1, size - spread), size + spread);
  return Number.isFinite(varied) ? varied : example;
}

/** How far a whole number may move. */
function spreadOf(example: number): number {
  const isYear = example >= 1900 && example <= 2100;
  if (isYear) return 10;
  const size = Math.abs(example);
  // A timestamp that moved by half would be decades away.
  return size > 1e9 ? Math.floor(size / 100) : Math.max(4, Math.floor(size / 2));
}

export function nearDate(example: unknown, random: Random): Date {
  const time = Number(example);
  const base = Math.abs(time) < 8e15 ? time : Date.UTC(2030, 5, 15);
  return new Date(base + random.integer(-365, 365) * DAY);
}

export function withinRange({ min, max, step }: ShapeOf<"range">, random: Random): number {
  const low = Number.isFinite(min) ? min : Math.min(0, max - 100 * (step ?? 1));
  const high = Number.isFinite(max) ? max : low + 100 * (step ?? 1);
  if (step !== undefined)
    return valueAfter(min, step, random.integer(...stepsBetween(min, step, low, high)));
  const share = random.fraction();
  const value = low * (1 - share) + high * share;
  const rounded =
    Number.isInteger(low) && high - low > 1 ? Math.round(value) : Number(value.toPrecision(3));
  return rounded >= min && rounded <= max ? rounded : low;
}

/** A value of each type, to try against a rule that cannot be read, such as a predicate. */
export function assortment(): unknown[] {
  return [
    ...assortedStrings(),
    42,
    0,
    -1,
    1.5,
    1e9,
    true,
    false,
    null,
    [],
    {},
    new Date(Date.UTC(2030, 5, 15)),
    undefined,
  ];
}

export function assortedStrings(): string[] {
  return [
    "text",
    "Text",
    "TEXT",
    "a",
    "7",
    "",
    " ",
    "?!",
    "ada@example.com",
    "text".repeat(100),
    ...Object.values(FORMATS).map(({ example }) => example),
  ];
}

/** Far from the example, for a test that the example itself does not pass, or does not fail. */
export function farFrom(example: string | number, random: Random): string | number {
  if (typeof example === "number") {
    return random.pick([
      0,
      -example,
      example + 0.5,
      example + 1,
      example - 1,
      random.integer(-9, 9) * 10 ** random.integer(0, 9),
    ]);
  }
  const cut = random.integer(0, example.length);
  const [head, tail] = [example.slice(0, cut), example.slice(cut)];
  return random.pick([
    head,
    tail,
    head + example,
    `${head}?${tail.slice(1)}`,
    example.toUpperCase(),
    example.toLowerCase(),
    random.pick(assortedStrings()),
  ]);
}
