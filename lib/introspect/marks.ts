// The marks on a shape: those of `entry`, and which marks survive when a shape is rebuilt.
import type { Marks, Shape } from "../core/shape.js";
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

/**
 * `rebuilt`, with the marks that survive from the shape that it was made from. What the user declared always does: an
 * entry stays one, and a default stays. What was learnt from examples does only if it stands for the `"same values"`.
 */
export function withMarksOf(
  rebuilt: Shape,
  source: Marks,
  standsFor: "same values" | "other values" = "other values",
): Shape {
  // New children may give `strict` something to do again.
  if (standsFor === "same values") return Object.assign({}, source, rebuilt, { tight: undefined });
  const { entry, fallback } = source;
  if (!entry && !fallback) return rebuilt;
  return {
    ...rebuilt,
    ...(entry && { entry: joinEntryMarks(rebuilt.entry, entry) }),
    ...(fallback && { fallback }),
  };
}

function joinEntryMarks(inner: EntryMark | undefined, outer: EntryMark): EntryMark {
  const upgrades = new Set([...(inner?.upgrades ?? []), ...outer.upgrades]);
  return { key: outer.key ?? inner?.key, upgrades: [...upgrades] };
}

/** As `withMarksOf`, for a shape that was made of what `source` has behind its names and `lazy`. */
export function withMarksBehind(rebuilt: Shape, source: Shape): Shape {
  const [inner] = source.kind === "named" || source.kind === "lazy" ? shapesIn(source) : [];
  return withMarksOf(inner ? withMarksBehind(rebuilt, inner) : rebuilt, source);
}
