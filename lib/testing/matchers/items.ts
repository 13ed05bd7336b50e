import { shapeOf } from "../../core/example.js";
import { arrayShape } from "../../core/kinds/array.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Shape } from "../../core/shape.js";
import { joinAll } from "../../infer/shaping/widen.js";
import { descendantsOf } from "../../introspect/children.js";
import { mapChildren } from "../../introspect/map-children.js";
import { memoize } from "../../support/memoize.js";

/** The options of the matchers. */
export interface LookLikeOptions {
  /** Checks the items of each bare array against those of the example. Without it, any array passes. */
  readonly items?: boolean | undefined;
}

const PLAIN_KINDS: readonly Shape["kind"][] = [
  "unknown",
  "type",
  "literal",
  "object",
  "array",
  "union",
];

/** The shape in which each bare array checks its items. Items that differ are merged, as in learning. */
export function withItems(root: Shape): Shape {
  const rebuild: (shape: Shape) => Shape = memoize((shape) => {
    if (shape.kind === "lazy" || shape.kind === "not") return shape;
    if (shape.kind !== "array" || !shape.example?.length || shape.item.kind !== "unknown")
      return mapChildren(shape, (child) => rebuild(child));
    const items = Array.from(shape.example, (item) => rebuild(shapeOf(item)));
    // A guard or a matcher among them cannot be merged, so it becomes an option of its own.
    const special = items.filter((item) =>
      [...descendantsOf(item)].some(({ kind }) => !PLAIN_KINDS.includes(kind)),
    );
    const merged = joinAll(items);
    return arrayShape(unionShape([...new Set([merged, ...special])]));
  });
  return rebuild(root);
}
