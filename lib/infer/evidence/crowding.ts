// Evidence has a node for each place, and in trees and in maps of maps the places have no end. Once
// there are many, repeats are folded as they come. Below that, the evidence is just what was seen.
import type { Place } from "../../introspect/places.js";
import { guessRecord } from "../guesses/record.js";
import { type Evidence, mayBe, valuesOf } from "./evidence.js";
import { type Pool, valuesIn } from "./pool.js";

/** How many nodes make evidence crowded. */
export const CROWDED = 40_000;

const MANY_KEYS = 100;

/** Stops telling apart the keys of large records: an object of 100 ids is one, and one of 99 is not yet. */
export function foldRecords(node: Evidence): void {
  const { objects, arrays, set, map } = node;
  if (
    objects &&
    !objects.values &&
    objects.keys.size >= MANY_KEYS &&
    !mayBe(node, "object") &&
    guessRecord([objects])
  )
    valuesOf(node, objects);
  const children = [
    ...(objects ? valuesIn([objects]) : []),
    ...(arrays?.items ?? []),
    set,
    map?.item,
  ];
  for (const child of children) if (child) foldRecords(child);
}

/** The enclosing evidence that holds the objects which were folded at these places. */
export function foldTargetsIn(pool: Pool): Evidence[] {
  const above = (node: Evidence, steps: number): Evidence =>
    steps > 0 && node.parent ? above(node.parent, steps - 1) : node;
  return [
    ...new Set(pool.flatMap((node) => [...(node.folds ?? [])].map((steps) => above(node, steps)))),
  ];
}

export function placeOf({ parent, step }: Evidence): Place {
  return parent && step !== undefined ? [...placeOf(parent), step] : [];
}
