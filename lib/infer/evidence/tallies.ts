// The evidence on strings, numbers and booleans: which were seen, up to a cap.
import { type FormatName, formatOf, FORMATS } from "../../core/formats.js";

/** Distinct values, which may turn out to be tags, and which samples draw on. */
const MAX_VALUES = 48;
const MAX_VALUE_LENGTH = 256;
const MAX_EXAMPLE_LENGTH = 200;

export interface Tally<T> {
  count: number;
  /** How often each was seen. Once `isWhole` is false, these are only the first. */
  readonly values: Map<T, number>;
  isWhole: boolean;
  min: T | undefined;
  max: T | undefined;
}

export type TextKind = FormatName | "text" | "empty";

export interface Strings extends Tally<string> {
  /** An example of each kind seen. After `text`, no more are looked for. */
  readonly kinds: Map<TextKind, string>;
  /** The last string's format, which the next most likely has too. */
  likely: RegExp | undefined;
}

export function newTally<T>(): Tally<T> {
  return { count: 0, values: new Map(), isWhole: true, min: undefined, max: undefined };
}

export function newStrings(): Strings {
  return {
    count: 0,
    values: new Map(),
    isWhole: true,
    min: undefined,
    max: undefined,
    kinds: new Map(),
    likely: undefined,
  };
}

/** `keepsAll` lifts the cap, for a hint that needs every value. */
function countValue<T>(tally: Tally<T>, value: T, times: number, keepsAll: boolean): void {
  const { values } = tally;
  const known = values.get(value) ?? 0;
  const fits =
    known > 0 ||
    keepsAll ||
    (values.size < MAX_VALUES && !(typeof value === "string" && value.length > MAX_VALUE_LENGTH));
  if (fits) values.set(value, known + times);
  else tally.isWhole = false;
}

function widenRange<T>(tally: Tally<T>, value: T): void {
  if (tally.min === undefined || value < (tally.min as T)) tally.min = value;
  if (tally.max === undefined || value > (tally.max as T)) tally.max = value;
}

export function addValue<T>(tally: Tally<T>, value: T, keepsAll: boolean): void {
  tally.count++;
  widenRange(tally, value);
  if (tally.isWhole) countValue(tally, value, 1, keepsAll);
}

export function addString(strings: Strings, value: string, keepsAll: boolean): void {
  strings.count++;
  if (strings.isWhole) countValue(strings, value, 1, keepsAll);
  const { kinds, likely } = strings;
  // One plain text settles it: the strings have no format.
  if (likely === undefined && kinds.has("text")) return;
  if (!likely?.test(value)) {
    const kind = value === "" ? "empty" : (formatOf(value) ?? "text");
    if (!kinds.has(kind)) kinds.set(kind, kind === "text" ? excerpt(value) : value);
    // A hash of digits alone is a numeral, in whatever order the two come.
    strings.likely =
      kind === "text" || kind === "empty" || kind === "hash" ? undefined : FORMATS[kind].regex;
  }
  if (strings.likely) widenRange(strings, value);
}

/** Copied by the character, because a slice would keep the whole long string in memory. */
function excerpt(text: string): string {
  return text.length > MAX_EXAMPLE_LENGTH
    ? [...text.slice(0, MAX_EXAMPLE_LENGTH)].slice(0, -1).join("")
    : text;
}

export function mergeTally<T>(target: Tally<T>, source: Tally<T>, keepsAll: boolean): void {
  target.count += source.count;
  for (const end of [source.min, source.max]) if (end !== undefined) widenRange(target, end);
  if (target.isWhole)
    for (const [value, times] of source.values) countValue(target, value, times, keepsAll);
  target.isWhole &&= source.isWhole;
}

/** Several tallies read as one, with no cap. */
export function sumOf<T>(tallies: readonly Tally<T>[]): Tally<T> {
  const sum = newTally<T>();
  for (const tally of tallies) mergeTally(sum, tally, true);
  return sum;
}
