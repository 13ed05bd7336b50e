// Values near an example's own.
import { type FormatName, formatOf, FORMATS } from "../core/formats.js";
import type { ShapeOf } from "../core/shape.js";
import { stepsBetween, valueAfter } from "../shapes/steps.js";
import { wordsOf } from "../support/words.js";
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

const DAY = 24 * 60 * 60 * 1000;

export function nearFormat(
  format: FormatName,
  random: Random,
  example = FORMATS[format].example,
): string {
  switch (format) {
    case "date":
    case "dateTime":
    case "sqlDateTime": {
      const day = nearDate(new Date(example.slice(0, 10)), random)
        .toISOString()
        .slice(0, 10);
      const time = example
        .slice(10)
        .replace(
          /^([T ])(?!00:00)\d\d:\d\d/,
          (_, separator: string) =>
            `${separator}${random.integer(10, 23)}:${random.integer(10, 59)}`,
        );
      // Years before 0 and after 9999 are written another way.
      return FORMATS[format].regex.test(day + time) ? day + time : example;
    }
    case "uuid":
      return FORMATS.uuid.example.replace(/[\da-f]/g, (digit, at) =>
        at === 14 || at === 19 ? digit : random.pick("0123456789abcdef"),
      );
    case "url": {
      const [, site, rest] = /^([^/]*\/\/[^/?#]*)(.*)$/.exec(example) ?? [];
      return (
        site +
        (/\d/.test(rest)
          ? nearDigits(rest, random)
          : rest.replace(/\/?[^/]*?(\.\w+)?$/, `/${random.pick(WORDS)}$1`))
      );
    }
    case "numeral":
      return nearDigits(example, random);
    case "email":
      return example.replace(/^[^@]+/, random.pick(NAMES).toLowerCase());
    case "hash":
    case "hexColor":
      return example.replace(/[\da-f]/gi, () => random.pick("0123456789abcdef"));
  }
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

export function nearText(given: string, key: string, random: Random): string {
  const usual = given ? undefined : textsForKey(key);
  if (usual) return random.pick(usual);
  const example = given || exampleFor(key);
  const format = formatOf(example);
  if (format) return nearFormat(format, random, example);

  if (/^#?(?=.*\d)[\da-f]{6,}$|^#[\da-f]{3,8}$/.test(example))
    return example.replace(/[\da-f]/g, () => random.pick("0123456789abcdef"));
  if (/^\d\d?:\d\d/.test(example))
    return example.replace(/^\d\d?:\d\d/, `${random.integer(10, 23)}:${random.integer(10, 59)}`);
  // Where there are digits, the letters are usually a prefix or a unit.
  if (/\d/.test(example)) return nearDigits(example, random);
  // A short word or code may be all that the app accepts there, and a changed sentence makes no sense.
  const isName = /\b(?:name|nick|nickname|login|username|author)$/.test(wordsOf(key));
  if (given && (!isName || random.chance(0.2))) return given;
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
    // A share of something stays one.
    const varied =
      Math.min(size * (0.5 + random.fraction()), size < 1 ? 1 : Infinity) * Math.sign(example);
    return Number(decimals ? varied.toFixed(decimals) : varied.toPrecision(3)) || example;
  }
  const isYear = example >= 1900 && example <= 2100;
  // A timestamp that moved by half would be decades away.
  const spread = isYear
    ? 10
    : size > 1e9
      ? Math.floor(size / 100)
      : Math.max(4, Math.floor(size / 2));
  const varied = Math.sign(example) * random.integer(Math.max(1, size - spread), size + spread);
  return Number.isFinite(varied) ? varied : example;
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

/** One of everything, for rules that can only be tried. */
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
