// Looks through unions, `allOf` and other combiners, so that a reading deals only with objects, lists and leaves.
import { passes } from "../../core/guard.js";
import { isPlain } from "../../core/objects.js";
import type { Part, Shape } from "../../core/shape.js";

/**
 * Returns `shape` and the shapes behind it that describe the same value. Of a union, that is the option closest to
 * `data`, or every option if none is close. The combiners are listed too, as they may carry an `entry` or a default.
 */
export function layersOf(shape: Shape, data?: unknown): Shape[] {
  return [shape, ...behind(shape, data).flatMap((inner) => layersOf(inner, data))];
}

function behind(shape: Shape, data: unknown): readonly Shape[] {
  const { kind } = shape;
  if (kind === "all") return shape.members;
  if (kind === "lazy") return [shape.resolve()];
  if (kind === "where" || kind === "named") return [shape.of];
  if (kind === "open") return [behind(shape.known, data).length > 0 ? shape.known : shape.other];
  if (kind === "tagged")
    return shape
      .variants()
      .flatMap((variant) =>
        !isPlain(data) || variant.tags.includes(data[shape.key]) ? variant.shape : [],
      );
  if (kind !== "union") return [];
  const [closest]: Iterable<Part | undefined> = shape.parts?.(data, passes) ?? [];
  return closest && shape.options.includes(closest.shape) ? [closest.shape] : shape.options;
}
