import { total } from "../evidence/counts.js";
import { arraysIn, type Pool, typesIn } from "../evidence/pool.js";

/** What was seen at each position, if all rows have the same length and were kept by position. */
export function positionsIn(pool: Pool): Pool[] | undefined {
  const rows = arraysIn(pool);
  if (!rows.every(({ byPosition, items }) => byPosition && items.length === rows[0].items.length))
    return undefined;
  return rows[0]?.items.map((_, index) => rows.map(({ items }) => items[index]));
}

/**
 * Whether several rows agree on the type at each position, and those types differ.
 * `["a", 1]` with `["b", 2]` is a tuple, and `["a", 1]` alone is not.
 */
export function guessTuple(pool: Pool, positions: readonly Pool[]): boolean {
  const types = positions.map(typesIn);
  return (
    total(arraysIn(pool)) > 1 &&
    types.every((set) => set.size <= 1) &&
    new Set(types.flatMap((set) => [...set])).size > 1
  );
}
