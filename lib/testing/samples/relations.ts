// Relations between fields that held in every fixture: `email` never repeats, `updatedAt` is not
// before `createdAt`, and `items[].orderId` equals `id`.
import { formatOf } from "../../core/formats.js";
import type { Shape } from "../../core/shape.js";
import { placesIn } from "../../introspect/children.js";
import { addTo } from "../../support/lists.js";
import { wordsOf } from "../../support/words.js";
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

interface Relations {
  /** The places whose values never repeat. */
  readonly unique: readonly string[];
  /** `to` is never before `from`. Each comes after those that decide its `from`. */
  readonly orders: readonly Order[];
  /** `to` holds the same as `from`. */
  readonly links: readonly Link[];
}

/** A date, a date's text or a timestamp as a number. Any other text gives `NaN`. */
export function timeOf(value: unknown): number {
  if (typeof value !== "string") return Number(value);
  // A time with no zone is read alike on every machine.
  return /^\d{4}-\d\d-\d\d/.test(value)
    ? Date.parse(value.replace(/^(.{10})[T ]([\d:.]+)$/, "$1T$2Z"))
    : NaN;
}

export function isTime(cell: Cell): boolean {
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

/** True of an email or `SKU-1042`. False of `"paid"`, which may be one of a few even if no fixture repeats it. */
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

/** For each place, the rows that have a cell there. */
type Table = ReadonlyMap<string, readonly Row[]>;

export function relationsIn(examples: readonly unknown[]): Relations {
  const table = new Map<string, Row[]>();
  for (const row of examples.flatMap(rowsOf))
    for (const place of row.cells.keys()) addTo(table, place, row);
  const places = [...table.keys()].slice(0, MAX_PLACES).sort((a, b) => rank(a) - rank(b));
  const links = linksAmong(places, table);
  const unlinked = places.filter((place) => !links.some(({ to }) => to === place));
  return {
    links,
    orders: ordersAmong(unlinked, table),
    unique: unlinked.filter((place) => areUnique(cellsAt(place, table))),
  };
}

/** A key that holds a time, in words, and the keys that cannot be before it. */
const EARLIER_AND_LATER: readonly (readonly [RegExp, RegExp])[] = [
  [/^created(?: at| on| date| time)?$/, /^(?:updated|modified|deleted)(?: at| on| date| time)?$/],
  [/^start(?:s|ed)? (?:at|on|date|time)$/, /^end(?:s|ed)? (?:at|on|date|time)$/],
];

/** An example that was written by hand is one value, which proves no relation. Its keys still imply some. */
export function relationsByName(root: Shape): Relations {
  const orders = [...placesIn(root)].flatMap(([shape, place]) => {
    const keys = shape.kind === "object" ? shape.fields.map(({ key }) => String(key)) : [];
    const prefix = place.map((step) => (typeof step === "string" ? `.${step}` : "[]")).join("");
    const placesOf = (pattern: RegExp): string[] =>
      keys.filter((key) => pattern.test(wordsOf(key))).map((key) => `${prefix}.${key}`);
    return EARLIER_AND_LATER.flatMap(([earlier, later]) =>
      placesOf(earlier).flatMap((from) =>
        placesOf(later).map((to) => ({ from, to, gaps: [0], last: undefined })),
      ),
    );
  });
  return { unique: [], orders, links: [] };
}

/** A link copies from the lower rank to the higher: from outer to inner, and from `id` to `userId`. */
function rank(place: string): number {
  return place.split("[]").length * 2 - Number(/\._?id$/.test(place));
}

function cellsAt(place: string, table: Table): Cell[] {
  return (table.get(place) ?? []).flatMap((row) => row.cells.get(place) ?? []);
}

/** The cells at both places, for each row that has both. */
function pairsOf({ from, to }: Link, table: Table): Cell[][] {
  return (table.get(to) ?? [])
    .map((row) => [cellAt(row, from), cellAt(row, to)].filter((cell) => !!cell))
    .filter(({ length }) => length === 2);
}

function linksAmong(places: readonly string[], table: Table): Link[] {
  return places.flatMap((to, i) => {
    const from = places.slice(0, i).find((other) => areLinked(pairsOf({ from: other, to }, table)));
    return from === undefined ? [] : { from, to };
  });
}

function ordersAmong(places: readonly string[], table: Table): Order[] {
  const times = places.filter((place) => cellsAt(place, table).every(isTime));
  const orders = times.flatMap((to) => times.flatMap((from) => orderOf({ from, to }, table) ?? []));
  const countEarlier = (place: string): number => orders.filter(({ to }) => to === place).length;
  return orders.toSorted((a, b) => countEarlier(a.to) - countEarlier(b.to));
}

/** There is an order if `to` was later than `from` at least once, and never earlier. */
function orderOf(link: Link, table: Table): Order | undefined {
  const pairs = pairsOf(link, table).map((pair) => pair.map(valueOf));
  // A number may count seconds, so it is compared only with another number.
  const gaps = pairs.map(([a, b]) =>
    (typeof a === "number") === (typeof b === "number") ? timeOf(b) - timeOf(a) : NaN,
  );
  if (!gaps.some((gap) => gap > 0) || !gaps.every((gap) => gap >= 0)) return undefined;
  const [last] = cellsAt(link.to, table)
    .map(valueOf)
    .sort((a, b) => timeOf(b) - timeOf(a));
  return { ...link, gaps, last };
}

function areUnique(cells: readonly Cell[]): boolean {
  return (
    cells.length > 1 &&
    cells.every(mayBeUnique) &&
    new Set(cells.map(valueOf)).size === cells.length
  );
}

/**
 * Whether two places are equal by more than chance. `id` and `orderId` are linked after one fixture.
 * `count` and `total` need three, and not all with the same number.
 */
function areLinked(pairs: readonly Cell[][]): boolean {
  if (pairs.length === 0 || pairs.some(([a, b]) => valueOf(a) !== valueOf(b))) return false;
  const [[a, b]] = pairs;
  const varies = new Set(pairs.map(([cell]) => valueOf(cell))).size > 1;
  if (isId(a) && isId(b)) return a.key !== b.key || (varies && typeof valueOf(a) === "string");
  return varies && (typeof valueOf(a) === "string" || (pairs.length > 2 && !isId(a) && !isId(b)));
}
