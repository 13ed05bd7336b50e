// Values like those that the fixtures showed, in proportion.
import type { Shape } from "../core/shape.js";
import { total } from "../infer/evidence/counts.js";
import { talliesOf } from "../infer/evidence/evidence.js";
import { arraysIn, objectsIn, type Pool, stringsIn, valuesIn } from "../infer/evidence/pool.js";
import { isUnsettled, nullsIn, timesAbsent, undefinedsIn } from "../infer/evidence/seen.js";
import { sumOf, type Tally } from "../infer/evidence/tallies.js";
import { isNils, optionsOf } from "../shapes/inspect.js";
import { Random } from "./random.js";
import { nearFormat } from "./variations.js";

/** No value was drawn, so one is to be made up. */
export const UNSEEN: unique symbol = /* @__PURE__ */ Symbol("unseen");

const MAX_LENGTH = 5;
/** A list that always had one length, such as a colour's three numbers, keeps it up to this. */
const MAX_FIXED_LENGTH = 20;
const MAX_KEYS = 50;

export type Weighted<T> = readonly (readonly [value: T, times: number])[];

/** What a sample needs to know of the evidence for one shape. */
export interface Shown {
  /** How many values of the shape's own type there were. */
  readonly count: number;
  /** How often `null`, `undefined` and, as `UNSEEN`, anything else came. None, if the shape takes neither. */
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

export function shownFor(shape: Shape): Shown | undefined {
  const { seen } = shape;
  if (!seen) return undefined;
  const { pool } = seen;
  const [nulls, absent] = [total(nullsIn(pool)), timesAbsent(seen)];
  const others = total(pool) - nulls - total(undefinedsIn(pool));
  const takesNil = isUnsettled(shape) || (shape.kind === "union" && shape.options.some(isNils));
  const nils = takesNil
    ? ([
        [null, nulls],
        [undefined, absent],
        [UNSEEN, others],
      ] as const)
    : undefined;
  const tally = sumOf(talliesFor(shape, pool));
  const values = [...tally.values].map(([value, { count }]) => [value, count] as const);
  const repeats = tally.isWhole && values.length * 2 <= tally.count;
  const shown = {
    count: tally.count,
    nils,
    values,
    repeats,
    min: tally.min,
    max: tally.max,
    keys: [],
  };
  if (shape.kind === "array" || shape.kind === "tuple") return { ...shown, values: [] };
  if (tally.count > 0) return shown;
  const objects = objectsIn(pool);
  if (shape.kind !== "record") return { ...shown, count: total(seen.groups ?? objects) };
  const size = Math.round(total(valuesIn(objects)) / Math.max(total(objects), 1));
  const keys = new Set(
    objects.slice(0, MAX_KEYS).flatMap((one) => [...one.keys].slice(0, MAX_KEYS)),
  );
  return { ...shown, count: total(objects), min: Math.min(size, 1), max: size, keys: [...keys] };
}

function talliesFor(shape: Shape, pool: Pool): Tally<unknown>[] {
  if (shape.kind === "array" || shape.kind === "tuple") return arraysIn(pool);
  if (shape.kind === "literal") return pool.flatMap(talliesOf);
  if (optionsOf(shape).every(isText)) return stringsIn(pool);
  const type = shape.kind === "builtin" ? shape.name : "type" in shape ? shape.type : undefined;
  return pool.flatMap((node) => node.tallies?.get(type) ?? []);
}

function isText(shape: Shape): boolean {
  if (shape.kind === "literal") return shape.values.every((value) => typeof value === "string");
  return shape.kind === "type" ? shape.type === "string" : "regex" in shape;
}

export function drawSeen(shape: Shape, shown: Shown, random: Random): unknown {
  const { nils, values, repeats, min, max } = shown;
  if (nils) return pickWeighted(nils, random);
  if (values.length === 0) return UNSEEN;
  const value = pickWeighted(values, random);
  if (shape.kind === "builtin") return new Date(random.integer(Number(min), Number(max)));
  if (repeats || shape.kind === "literal") return value;
  if (typeof value === "number")
    return numberLike(value, pickWeighted(values, random) as number, random);
  if (shape.kind === "format" && shape.format === "email")
    return nearFormat("email", random, String(value));
  const isDate = shape.kind === "format" && /^date|Date/.test(shape.format);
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

export function seenLength({ min, max }: Shown, random: Random): number | undefined {
  if (typeof min !== "number" || typeof max !== "number" || min > max) return undefined;
  return min === max && max <= MAX_FIXED_LENGTH
    ? max
    : random.integer(Math.min(min, MAX_LENGTH), Math.min(max, MAX_LENGTH));
}
