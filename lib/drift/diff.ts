import { shapeOf } from "../core/example.js";
import type { Shape } from "../core/shape.js";
import { descendantsOf } from "../shapes/children.js";
import { formatPlace } from "../shapes/places.js";
import { Comparison } from "./comparison.js";

/** One way in which a shape has changed. */
export interface Change {
  /** Where, written as a hint's path: `orders[].total`. Empty for the value itself. */
  readonly path: string;
  readonly kind: "added" | "removed" | "renamed" | "widened" | "narrowed" | "changed";
  /** Whether a program that reads the old data can fail on the new. */
  readonly breaking: boolean;
  /** Without the path: `number, now number or null`. */
  readonly message: string;
}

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
 * `allFit` is whether the old guard is known to accept all the examples that the new one was learnt
 * from. What then looks breaking is only a guess that went another way.
 */
export function diffShapes(before: Shape, after: Shape, allFit = false): Change[] {
  // This refuses a shape that has no end.
  for (const shape of [before, after]) descendantsOf(shape);
  const changes = new Comparison().of(before, after).map(({ place, kind, breaking, message }) => ({
    path: formatPlace(place),
    kind,
    breaking,
    message,
  }));
  return [...new Map(changes.map((change) => [formatChange(change), change])).values()]
    .filter(({ breaking }) => !(breaking && allFit))
    .sort((a, b) => Number(b.breaking) - Number(a.breaking));
}

export function formatChange({ path, message, breaking }: Change): string {
  return `${path || "."}: ${message}${breaking ? " (breaking)" : ""}`;
}
