// Values like those that the fixtures showed, in proportion.
import type { Seen, Shape } from "../core/shape.js";
import { Random } from "./random.js";

/** No value was drawn, so one is to be made up. */
export const UNSEEN: unique symbol = /* @__PURE__ */ Symbol("unseen");

const MAX_LENGTH = 5;
/** A list that always had one length, such as a colour's three numbers, keeps it up to this. */
const MAX_FIXED_LENGTH = 20;

export function drawSeen(
  shape: Shape,
  { count, values = [], isWhole, min, max }: Seen,
  random: Random,
): unknown {
  // These are only the nulls and the gaps among other values.
  if (isWhole === undefined)
    return pickWeighted([...values, [UNSEEN, count - sumOfTimes(values)]], random);
  if (values.length === 0) return UNSEEN;
  const value = pickWeighted(values, random);
  if (shape.kind === "builtin") return new Date(random.integer(Number(min), Number(max)));
  const repeats = isWhole && values.length * 2 <= count;
  if (repeats || shape.kind === "literal") return value;
  if (typeof value === "number")
    return numberLike(value, pickWeighted(values, random) as number, random);
  const isDate = shape.kind === "format" && /^date|Date/.test(shape.format);
  return isDate ? dateLike(String(value), String(min), String(max), random) : value;
}

function sumOfTimes(values: NonNullable<Seen["values"]>): number {
  return values.reduce((sum, [, times]) => sum + times, 0);
}

export function pickWeighted<T>(choices: readonly (readonly [T, number])[], random: Random): T {
  let left = random.fraction() * choices.reduce((sum, [, weight]) => sum + weight, 0);
  for (const [choice, weight] of choices) {
    left -= weight;
    if (left < 0) return choice;
  }
  return choices[choices.length - 1][0];
}

/** Between two that were seen, so that a far one stays rare, and with no more decimals. */
function numberLike(a: number, b: number, random: Random): number {
  const decimals = /^-?\d+(?:\.(\d+))?$/.exec(String(a));
  const between = decimals
    ? Number((a + (b - a) * random.fraction() ** 3).toFixed(Math.min(decimals[1]?.length ?? 0, 20)))
    : a;
  return between >= Math.min(a, b) && between <= Math.max(a, b) ? between : a;
}

/** The same time of day, on another day in the range. */
function dateLike(example: string, min: string, max: string, random: Random): string {
  const [first, last] = [min, max].map((end) => Date.parse(end.slice(0, 10)));
  const text =
    (new Date(random.integer(first, last + 86_399_999)).toJSON() ?? "").slice(0, 10) +
    example.slice(10);
  return text >= min && text <= max ? text : example;
}

export function seenLength({ min, max }: Seen, random: Random): number | undefined {
  if (typeof min !== "number" || typeof max !== "number" || min > max) return undefined;
  return min === max && max <= MAX_FIXED_LENGTH
    ? max
    : random.integer(Math.min(min, MAX_LENGTH), Math.min(max, MAX_LENGTH));
}
