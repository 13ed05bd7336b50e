import { shapeOf } from "../core/example.js";
import type { Shape } from "../core/shape.js";
import { descendantsOf } from "../introspect/children.js";
import { formatPlace } from "../introspect/places.js";
import { isProven, oddsOf } from "./chance.js";
import { type Change, formatChange } from "./change.js";
import { Comparison } from "./comparison.js";
import type { Finding } from "./finding.js";

/**
 * Lists how `after` differs from `before`, breaking changes first. Each is a guard or an example.
 *
 * @example
 * diff({ total: 1 }, { total: maybeNull(1) }); // total: widened, and breaking
 */
export function diff(before: unknown, after: unknown): Change[] {
  return diffShapes(shapeOf(before), shapeOf(after));
}

/**
 * Like `diff`, for shapes. If `after` was learnt from examples, those examples are checked against `before`. With
 * `byRules`, the two shapes are compared directly instead.
 */
export function diffShapes(before: Shape, after: Shape, byRules = false): Change[] {
  // Fail early: `descendantsOf` throws if a recursive shape keeps building new shapes forever.
  for (const shape of [before, after]) descendantsOf(shape);
  const changes = new Comparison(byRules).of(before, after).map(changeOf);
  return breakingFirst([
    ...new Map(changes.map((change) => [formatChange(change), change])).values(),
  ]);
}

export function changeOf({ place, kind, breaking, message, witnesses }: Finding): Change {
  const change = { path: formatPlace(place), kind, breaking, message };
  return witnesses && !isProven(oddsOf(witnesses)) ? { ...change, unproven: true } : change;
}

export function breakingFirst<T extends Pick<Change, "breaking">>(changes: readonly T[]): T[] {
  return changes.toSorted((a, b) => Number(b.breaking) - Number(a.breaking));
}
