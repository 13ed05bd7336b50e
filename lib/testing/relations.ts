// What every fixture showed between its fields.
import { formatOf } from "../core/formats.js";
import { addTo } from "../support/lists.js";
import { wordsOf } from "../support/words.js";
import { type Cell, cellAt, type Row, rowsOf, valueOf } from "./rows.js";

/** Each pair of places in a row is compared, so a very wide row is cut short. */
const MAX_PLACES = 300;

export interface Link {
  readonly from: string;
  readonly to: string;
}

export interface Order extends Link {
  /** How much later `to` was in each fixture, in milliseconds or in the unit of its number. */
  readonly gaps: readonly number[];
  /** The latest that `to` was. */
  readonly last: unknown;
}

export interface Relations {
  /** The places whose values never repeat. */
  readonly unique: readonly string[];
  /** `to` is never before `from`. Each comes after those that decide its `from`. */
  readonly orders: readonly Order[];
  /** `to` holds the same as `from`. */
  readonly links: readonly Link[];
}

/** `NaN`, for what is no point in time. */
export function timeOf(value: unknown): number {
  if (typeof value !== "string") return Number(value);
  // A time with no zone is read alike on every machine.
  return /^\d{4}-\d\d-\d\d/.test(value)
    ? Date.parse(value.replace(/^(.{10})[T ]([\d:.]+)$/, "$1T$2Z"))
    : NaN;
}

function isTime(cell: Cell): boolean {
  const value = valueOf(cell);
  if (typeof value !== "number") return !Number.isNaN(timeOf(value));
  return (
    value > 1e8 &&
    /\b(?:at|on|time|timestamp|date|created|updated|expires|start|end)$/.test(wordsOf(cell.key))
  );
}

function isId({ key }: Cell): boolean {
  return /\b(?:id|uuid|guid|uid)$/.test(wordsOf(key));
}

/** A word such as a status may be one of a few, however seldom the fixtures repeat it. */
function mayBeUnique(cell: Cell): boolean {
  const value = valueOf(cell);
  if (typeof value !== "string" || isTime(cell)) return false;
  const format = formatOf(value) ?? "";
  return (
    /^(?:email|uuid|hash|url)$/.test(format) ||
    /^[\w#+-]*\d{3}[\w-]*$/.test(value) ||
    /\b(?:username|user name|login|handle|slug|token)$/.test(wordsOf(cell.key))
  );
}

export function relationsIn(examples: readonly unknown[]): Relations {
  const rowsAt = new Map<string, Row[]>();
  for (const row of examples.flatMap(rowsOf))
    for (const place of row.cells.keys()) addTo(rowsAt, place, row);
  const cellsAt = (place: string): Cell[] =>
    (rowsAt.get(place) ?? []).flatMap((row) => row.cells.get(place) ?? []);
  const pairsOf = (from: string, to: string): Cell[][] =>
    (rowsAt.get(to) ?? [])
      .map((row) => [cellAt(row, from), cellAt(row, to)].filter((cell) => !!cell))
      .filter(({ length }) => length === 2);
  // What a link copies comes first: the outer before the inner, and an `id` before a key that names one.
  const rank = (place: string): number =>
    place.split("[]").length * 2 - Number(/\._?id$/.test(place));
  const places = [...rowsAt.keys()].slice(0, MAX_PLACES).sort((a, b) => rank(a) - rank(b));

  const links = places.flatMap((to, i) => {
    const from = places.slice(0, i).find((other) => areLinked(pairsOf(other, to)));
    return from === undefined ? [] : { from, to };
  });
  const own = places.filter((place) => !links.some(({ to }) => to === place));
  const times = own.filter((place) => cellsAt(place).every(isTime));
  const orders = times.flatMap((to) =>
    times.flatMap((from) => {
      const pairs = pairsOf(from, to).map((pair) => pair.map(valueOf));
      const gaps = pairs.map(([a, b]) =>
        (typeof a === "number") === (typeof b === "number") ? timeOf(b) - timeOf(a) : NaN,
      );
      const [last] = cellsAt(to)
        .map(valueOf)
        .sort((a, b) => timeOf(b) - timeOf(a));
      return gaps.some((gap) => gap > 0) && gaps.every((gap) => gap >= 0)
        ? { from, to, gaps, last }
        : [];
    }),
  );
  const earlier = (place: string): number => orders.filter(({ to }) => to === place).length;
  const unique = own.filter((place) => {
    const cells = cellsAt(place);
    return (
      cells.length > 1 &&
      cells.every(mayBeUnique) &&
      new Set(cells.map(valueOf)).size === cells.length
    );
  });
  return { unique, links, orders: orders.sort((a, b) => earlier(a.to) - earlier(b.to)) };
}

/** Small numbers and short words are equal by chance, unless both keys are ids or they vary together. */
function areLinked(pairs: readonly Cell[][]): boolean {
  if (pairs.length === 0 || pairs.some(([a, b]) => valueOf(a) !== valueOf(b))) return false;
  const [[a, b]] = pairs;
  const varies = new Set(pairs.map(([cell]) => valueOf(cell))).size > 1;
  if (isId(a) && isId(b)) return a.key !== b.key || (varies && typeof valueOf(a) === "string");
  return varies && (typeof valueOf(a) === "string" || (pairs.length > 2 && !isId(a) && !isId(b)));
}
