// Values like those that the fixtures showed, in proportion.
import type { Shape } from "../../core/shape.js";
import { isUnsettled, Shown, sumOf, type Tally, total } from "../../infer/shown.js";
import { isNils, optionsOf } from "../../introspect/inspect.js";
import { jsonTypeOf } from "../../introspect/json-type.js";
import { Random } from "./random.js";
import { DAY, isDateFormat, nearFormat } from "./variations.js";

/** No value was drawn, so one is to be made up. */
export const UNSEEN: unique symbol = /* @__PURE__ */ Symbol("unseen");

const MAX_LENGTH = 5;
/** A list that always had one length, such as a colour's three numbers, keeps it up to this. */
const MAX_FIXED_LENGTH = 20;
const MAX_KEYS = 50;

type Weighted<T> = readonly (readonly [value: T, times: number])[];

/** What came at the place of a learnt shape, and how often. */
export interface Distribution {
  /** How many values of the shape's own type there were. */
  readonly count: number;
  /** How often `null`, `undefined` and, as `UNSEEN`, anything else came. Unset if the shape takes neither. */
  readonly nils: Weighted<unknown> | undefined;
  readonly values: Weighted<unknown>;
  /** Whether the values are so few that they seem to be all there are. */
  readonly repeats: boolean;
  /** The ends of the range of the values, or of the size of a list or a record. */
  readonly min: unknown;
  readonly max: unknown;
  /** Some of the keys of a record. */
  readonly keys: readonly string[];
}

export function distributionOf(shape: Shape): Distribution | undefined {
  const shown = Shown.of(shape);
  if (!shown) return undefined;
  const takesNil = isUnsettled(shape) || (shape.kind === "union" && shape.options.some(isNils));
  const { nulls, absences, others } = shown.presence();
  const nils: Weighted<unknown> = [
    [null, nulls],
    [undefined, absences],
    [UNSEEN, others],
  ];
  const { count, isWhole, min, max, ...tally } = sumOf(talliesFor(shape, shown));
  const values = [...tally.values].map(([value, { count }]) => [value, count] as const);
  const repeats = isWhole && values.length * 2 <= count;
  const plain = { count, nils: takesNil ? nils : undefined, values, repeats, min, max, keys: [] };
  if (jsonTypeOf(shape) === "array") return { ...plain, values: [] };
  if (count > 0) return plain;
  const objects = total(shown.types().get("object") ?? []);
  if (shape.kind !== "record") return { ...plain, count: objects };
  const size = Math.round(total(shown.underAnyKey().present()) / Math.max(objects, 1));
  return {
    ...plain,
    count: objects,
    min: Math.min(size, 1),
    max: size,
    keys: shown.someKeys(MAX_KEYS),
  };
}

function talliesFor(shape: Shape, shown: Shown): Tally<unknown>[] {
  if (shape.kind === "literal") return shown.scalars();
  const [type, ...others] = new Set(optionsOf(shape).map(jsonTypeOf));
  return others.length === 0 && (type === "string" || shape.kind !== "union")
    ? shown.tallies(type)
    : [];
}

export function drawSeen(shape: Shape, seen: Distribution, random: Random): unknown {
  const { nils, values, repeats, min, max } = seen;
  if (nils) return pickWeighted(nils, random);
  if (values.length === 0) return UNSEEN;
  const value = pickWeighted(values, random);
  if (shape.kind === "builtin") return new Date(random.integer(Number(min), Number(max)));
  if (repeats || shape.kind === "literal") return value;
  if (typeof value === "number")
    return numberLike(value, pickWeighted(values, random) as number, random);
  if (shape.kind === "format" && shape.format === "email")
    return nearFormat("email", random, String(value));
  const isDate = shape.kind === "format" && isDateFormat(shape.format);
  return isDate ? dateLike(String(value), String(min), String(max), random) : value;
}

export function pickWeighted<T>(choices: Weighted<T>, random: Random): T {
  let left = random.fraction() * choices.reduce((sum, [, weight]) => sum + weight, 0);
  for (const [choice, weight] of choices) {
    left -= weight;
    if (left < 0) return choice;
  }
  return choices[choices.length - 1][0];
}

/** A number between two that were seen, with the decimals of `a`. It is mostly near `a`, so that outliers stay rare. */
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
    (new Date(random.integer(first, last + DAY - 1)).toJSON() ?? "").slice(0, 10) +
    example.slice(10);
  return text >= min && text <= max ? text : example;
}

export function seenLength({ min, max }: Distribution, random: Random): number | undefined {
  if (typeof min !== "number" || typeof max !== "number" || min > max) return undefined;
  return min === max && max <= MAX_FIXED_LENGTH
    ? max
    : random.integer(Math.min(min, MAX_LENGTH), Math.min(max, MAX_LENGTH));
}
