// What the user declares about stored data with `entry` and `withDefault`.
import type { Shape } from "../core/shape.js";
import type { TypeGuard } from "../core/types.js";
import { shapesIn } from "./children.js";
import { isCombiner } from "./inspect.js";

/** One step from an old form of the stored data to a newer one, which is a `Result`. Made by `upgrade`. */
export interface Upgrade<Result = unknown> {
  readonly from: TypeGuard<unknown>;
  readonly migrate: (old: never) => Result;
}

/** What `entry` puts on a shape. */
export interface EntryMark {
  /** The key that says which entry is which. */
  readonly key: string | undefined;
  readonly upgrades: readonly Upgrade[];
}

declare module "../core/shape.js" {
  interface Marks {
    readonly entry?: EntryMark;
  }
}

/** The marks of `entry` on a shape and behind its combiners, innermost first. */
export function entryMarksOf(
  shape: Shape,
  inside = shapesIn,
  seen = new Set<Shape>(),
): EntryMark[] {
  if (seen.has(shape)) return [];
  seen.add(shape);
  const inner = isCombiner(shape) ? inside(shape) : [];
  const marks = inner.flatMap((part) => entryMarksOf(part, inside, seen));
  return shape.entry ? [...marks, shape.entry] : marks;
}
