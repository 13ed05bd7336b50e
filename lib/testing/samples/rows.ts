// A value as rows of scalars, so that the places which go together can be compared.
import type { Path } from "../../core/issue.js";
import { type Dictionary, isPlain } from "../../core/objects.js";

export interface Cell {
  readonly owner: Dictionary;
  readonly key: string;
  /** The path of the owner. */
  readonly path: Path;
}

/** The scalars of the whole value, or of one item of a list, by place. */
export interface Row {
  readonly cells: Map<string, Cell>;
  /** The row that holds the list. */
  readonly outer: Row | undefined;
}

export function rowsOf(root: unknown): Row[] {
  const rows: Row[] = [];
  function visit(value: unknown, place: string, path: Path, row: Row): void {
    if (Array.isArray(value))
      value.forEach(
        (item, i) => isPlain(item) && visit(item, `${place}[]`, [...path, i], newRow(row)),
      );
    else if (isPlain(value))
      for (const key of Object.keys(value)) {
        const part = value[key];
        if (typeof part === "string" || typeof part === "number" || part instanceof Date)
          row.cells.set(`${place}.${key}`, { owner: value, key, path });
        else if (part && typeof part === "object")
          visit(part, `${place}.${key}`, [...path, key], row);
      }
  }
  function newRow(outer?: Row): Row {
    const row: Row = { cells: new Map(), outer };
    rows.push(row);
    return row;
  }
  visit(root, "", [], newRow());
  return rows;
}

/** The cell at a place in this row, or in one that holds it. */
export function cellAt(row: Row | undefined, place: string): Cell | undefined {
  return row && (row.cells.get(place) ?? cellAt(row.outer, place));
}

export function valueOf({ owner, key }: Cell): unknown {
  return owner[key];
}
