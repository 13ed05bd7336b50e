// The evidence on strings, numbers and booleans: which were seen, up to a cap.
import { type FormatName, formatOf, FORMATS } from "../../core/formats.js";
import { addCount, type Count, countInTally, countOne, newCount } from "./counts.js";

/** Distinct values, which may turn out to be tags, and which samples draw on. */
const MAX_VALUES = 48;
const MAX_VALUE_LENGTH = 256;
const MAX_EXAMPLE_LENGTH = 200;
/** After this many plain texts, no more formats are looked for while over 90% of the strings are plain. */
const ENOUGH_TEXTS = 64;

export interface Tally<T> extends Count {
  /** How often each was seen. Once `isWhole` is false, these are only the first. */
  readonly values: Map<T, Count>;
  isWhole: boolean;
  min: T | undefined;
  max: T | undefined;
  /** The numbers that are not whole, however many different ones came. */
  fractions: (Count & { readonly example: T }) | undefined;
}

/** Where a picture may be: at any address, with spaces or not, at a path, or in the text itself. */
export const LINK = /^(?:https?:\/\/|data:|blob:|\/)/;

/** Of the texts with no format, a `link` matches `LINK`, a `text` has a digit in it, and `words` has none. */
export type TextKind = FormatName | "link" | "text" | "words" | "empty";

export interface KindOfText extends Count {
  readonly kind: TextKind;
  /** For a format that may be tried before the others. */
  readonly regex: RegExp | undefined;
  readonly example: string;
  /** Whether the example is only the start of a long text. */
  readonly isCut: boolean;
}

export interface Strings extends Tally<string> {
  readonly kinds: Map<TextKind, KindOfText>;
  /** The last string's kind, which the next most likely has too. */
  likely: KindOfText | undefined;
  /** How many were plain text. */
  plain: number;
}

export function newTally<T>(): Tally<T> {
  return {
    count: 0,
    examples: 0,
    latest: -1,
    listed: undefined,
    values: new Map(),
    isWhole: true,
    min: undefined,
    max: undefined,
    fractions: undefined,
  };
}

export function newStrings(): Strings {
  return Object.assign(newTally<string>(), { kinds: new Map(), likely: undefined, plain: 0 });
}

/**
 * The count for one value, or `undefined` for a 49th value or a text of 257 characters.
 * `keepsAll` lifts both caps, for a hint that needs every value.
 */
function countFor<T>(tally: Tally<T>, value: T, keepsAll: boolean): Count | undefined {
  const { values } = tally;
  const known = values.get(value);
  if (known) return known;
  const isLong = typeof value === "string" && value.length > MAX_VALUE_LENGTH;
  if (keepsAll || (values.size < MAX_VALUES && !isLong))
    return values.set(value, newCount()).get(value);
  tally.isWhole = false;
  return undefined;
}

function widenRange<T>(tally: Tally<T>, value: T): void {
  if (tally.min === undefined || value < (tally.min as T)) tally.min = value;
  if (tally.max === undefined || value > (tally.max as T)) tally.max = value;
}

function countValue<T>(tally: Tally<T>, value: T, example: number, keepsAll: boolean): void {
  countInTally(tally, example);
  const own = tally.isWhole && countFor(tally, value, keepsAll);
  if (own) countOne(own, example);
}

export function addValue<T>(tally: Tally<T>, value: T, example: number, keepsAll = false): void {
  countValue(tally, value, example, keepsAll);
  widenRange(tally, value);
  if (typeof value === "number" && !Number.isInteger(value))
    countOne(fractionsIn(tally, value), example);
}

function fractionsIn<T>(tally: Tally<T>, example: T): Count {
  return (tally.fractions ??= Object.assign(newCount(), { example }));
}

export function addString(
  strings: Strings,
  value: string,
  example: number,
  keepsAll: boolean,
): void {
  countValue(strings, value, example, keepsAll);
  const { likely } = strings;
  const counted = likely?.regex?.test(value) ? likely : kindFor(strings, value);
  countOne(counted, example);
  strings.likely = counted;
  if (counted.regex) widenRange(strings, value);
}

function kindFor(strings: Strings, value: string): KindOfText {
  const { likely, plain, count } = strings;
  const format = plain >= ENOUGH_TEXTS && plain * 10 > count * 9 ? undefined : formatOf(value);
  const kind = format ?? plainKindOf(value);
  // One plain text rules out every format, so to stop looking for formats changes no guess.
  if (kind === "text" || kind === "words") strings.plain++;
  return likely?.kind === kind
    ? likely
    : (strings.kinds.get(kind) ?? addKind(strings, kind, value));
}

function plainKindOf(text: string): TextKind {
  if (text === "") return "empty";
  if (LINK.test(text)) return "link";
  return /\d/.test(text) ? "text" : "words";
}

function addKind(strings: Strings, kind: TextKind, text: string): KindOfText {
  const format = kind in FORMATS ? FORMATS[kind as FormatName] : undefined;
  // The pattern of a hash also matches digits alone, which must count as a numeral even after a hash.
  const regex = kind === "hash" ? undefined : format?.regex;
  const example = format ? text : excerpt(text);
  const added = Object.assign(newCount(), {
    kind,
    regex,
    example,
    isCut: !format && text.length >= MAX_EXAMPLE_LENGTH - 1,
  });
  strings.kinds.set(kind, added);
  return added;
}

/** Copied by the character, because a slice would keep the whole long string in memory. */
function excerpt(text: string): string {
  return text.length > MAX_EXAMPLE_LENGTH
    ? [...text.slice(0, MAX_EXAMPLE_LENGTH)].slice(0, -1).join("")
    : text;
}

export function mergeTally<T>(
  target: Tally<T>,
  source: Tally<T>,
  keepsAll: boolean,
  add: (total: Count, part: Count) => unknown = addCount,
): void {
  add(target, source);
  for (const end of [source.min, source.max]) if (end !== undefined) widenRange(target, end);
  if (source.fractions) add(fractionsIn(target, source.fractions.example), source.fractions);
  for (const [value, counted] of target.isWhole ? source.values : []) {
    const own = countFor(target, value, keepsAll);
    if (own) add(own, counted);
  }
  target.isWhole &&= source.isWhole;
}

export function mergeStrings(target: Strings, source: Strings, keepsAll: boolean): void {
  mergeTally(target, source, keepsAll);
  target.plain += source.plain;
  for (const [kind, counted] of source.kinds)
    addCount(target.kinds.get(kind) ?? addKind(target, kind, counted.example), counted);
}

/** Several tallies read as one, with no cap. It counts values and not examples, which would cost far more. */
export function sumOf<T>(tallies: readonly Tally<T>[]): Readonly<Tally<T>> {
  if (tallies.length === 1) return tallies[0];
  const sum = newTally<T>();
  for (const tally of tallies)
    mergeTally(sum, tally, true, (total, part) => (total.count += part.count));
  return sum;
}
