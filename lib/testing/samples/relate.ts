// Makes a sample keep the relations that the fixtures showed, or that the names of its keys imply.
import { formatOf } from "../../core/formats.js";
import { passes } from "../../core/guard.js";
import { write } from "../../core/objects.js";
import type { Shape } from "../../core/shape.js";
import { memoize } from "../../support/memoize.js";
import type { Random } from "./random.js";
import {
  isTime,
  type Link,
  type Order,
  relationsByName,
  relationsIn,
  timeOf,
} from "./relations.js";
import { type Cell, cellAt, type Row, rowsOf, valueOf } from "./rows.js";
import { DAY, nearFormat } from "./variations.js";

/** Changes the cells of one sample. */
interface Editor {
  /** Whether the user's overrides gave this cell, so that it must stay. */
  readonly isFixed: (cell: Cell) => boolean;
  readonly put: (cell: Cell, value: unknown) => void;
  readonly random: Random;
}

/** Gives a function that changes a sample in place. It leaves alone what is in `fixed`. `base` is the same sample without its overrides. */
export function relater(
  shape: Shape,
  random: Random,
): (sample: unknown, fixed: unknown, base: unknown) => void {
  const { unique, orders, links } = shape.excerpt
    ? relationsIn(shape.excerpt)
    : relationsByName(shape);
  const usedAt = memoize((_place: string) => new Set<unknown>());
  if (unique.length + orders.length + links.length === 0) return () => {};

  return (sample, fixed, base) => {
    const undo: [Cell, unknown][] = [];
    const isFixed = (cell: Cell): boolean => !!fixed && sameCellIn(fixed, cell) !== undefined;
    const put = (cell: Cell, value: unknown): void => {
      undo.push([cell, valueOf(cell)]);
      write(cell.owner, cell.key, value);
    };
    const editor = { isFixed, put, random };
    for (const row of rowsOf(sample)) {
      for (const place of unique) {
        const cell = row.cells.get(place);
        // A value from the base is among the used ones already, and is no repeat.
        if (cell && sameCellIn(base, cell) !== valueOf(cell))
          keepUnique(cell, usedAt(place), editor);
      }
      for (const order of orders) keepOrder(row, order, editor);
      for (const link of links) keepLink(row, link, editor);
    }
    // A hint or a modifier may refuse the changed sample, and then all the changes are undone.
    if (undo.length > 0 && !passes(shape, sample))
      for (const [{ owner, key }, value] of undo.reverse()) write(owner, key, value);
  };
}

function sameCellIn(other: unknown, { path, key }: Cell): unknown {
  return [...path, key].reduce((part: unknown, step) => Object(part)[step], other);
}

function keepUnique(cell: Cell, used: Set<unknown>, editor: Editor): void {
  if (used.has(valueOf(cell)) && !editor.isFixed(cell))
    editor.put(cell, unusedText(String(valueOf(cell)), used, editor.random));
  used.add(valueOf(cell));
}

function keepOrder(row: Row, order: Order, { isFixed, put, random }: Editor): void {
  const [from, to] = [cellAt(row, order.from), row.cells.get(order.to)];
  if (!from || !to || !isTime(from) || !isTime(to)) return;
  const [start, end] = [timeOf(valueOf(from)), timeOf(valueOf(to))];
  if (!(end < start)) return;
  if (!isFixed(to)) put(to, laterTime(valueOf(to), start, order, random));
  else if (!isFixed(from))
    put(from, moved(valueOf(from), end - random.pick(order.gaps), Math.floor));
}

function keepLink(row: Row, link: Link, { isFixed, put }: Editor): void {
  const [from, to] = [cellAt(row, link.from), row.cells.get(link.to)];
  if (!from || !to) return;
  if (!isFixed(to)) put(to, valueOf(from));
  else if (!isFixed(from)) put(from, valueOf(to));
}

/** A time after `after`, and if possible no later than the latest in the fixtures. */
function laterTime(value: unknown, after: number, { gaps, last }: Order, random: Random): unknown {
  const later = moved(value, after + random.pick(gaps), Math.ceil);
  return timeOf(later) > timeOf(last) && timeOf(last) >= after
    ? moved(last, timeOf(last), Math.ceil)
    : later;
}

/** A text keeps its form and its time of day, so it moves by whole days. */
function moved(value: unknown, time: number, round: (days: number) => number): unknown {
  if (typeof value !== "string") return typeof value === "number" ? time : new Date(time);
  const day = new Date(Date.parse(value.slice(0, 10)) + round((time - timeOf(value)) / DAY) * DAY);
  return (day.toJSON() ?? value).slice(0, 10) + value.slice(10);
}

function unusedText(example: string, used: ReadonlySet<unknown>, random: Random): string {
  const format = formatOf(example);
  const variant = (n: number): string => {
    if (format === "uuid" || format === "hash") return nearFormat(format, random, example);
    if (format === "email") return example.replace("@", `${n}@`);
    if (format === "url") return example.replace(/^([^/]*\/\/[^/?#]*)\/?/, `$1/${n}/`);
    return example.replace(/(\d{1,15})(?=\D*$)|$/, (digits) =>
      String(Number(digits) + n).padStart(digits.length, "0"),
    );
  };
  for (let n = used.size; ; n++) {
    const text = variant(n);
    if (!used.has(text)) return text;
  }
}
