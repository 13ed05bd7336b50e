// Takes the combiners off a shape, so that repair has only objects, lists and leaves to deal with.
import { passes } from "../../core/guard.js";
import { allShape } from "../../core/kinds/logic.js";
import { closestOptions } from "../../core/kinds/union.js";
import { type Dictionary, isPlain } from "../../core/objects.js";
import type { Key, Part, Shape } from "../../core/shape.js";
import { shapesIn } from "../../introspect/children.js";
import { fieldOf, isCombiner } from "../../introspect/inspect.js";
import { keysOf } from "../../introspect/keys.js";
import { type EntryMark, entryMarksOf } from "../../introspect/marks.js";
import { variantIn } from "../../introspect/variants.js";
import { partsFor } from "../codec.js";

/** Shapes that all apply to one value: one option of each union, and every member of an `allOf`. */
export type Way = readonly Shape[];

/** The ways in which `data` could pass `shape`, the closest first. */
export function waysToPass(shape: Shape, data: unknown): Way[] {
  if (!isCombiner(shape)) return [[shape]];
  if (shape.kind === "union") {
    // `closestOptions` leaves out a Set or a Map that is still JSON, so the other options follow.
    const options = new Set([...closestOptions(shape.options, data, passes), ...shape.options]);
    return [...options].flatMap((option) => waysToPass(option, data));
  }
  // A tagged union stays in the way, as it refuses the keys of its other variants.
  let ways: Way[] = [shape.kind === "tagged" ? [shape] : []];
  for (const part of partsFor(shape, data)) {
    const more = waysToPass(part, data);
    ways = ways.flatMap((way) => more.map((other) => [...way, ...other]));
  }
  return ways;
}

/** The keys that these shapes name. */
export function fieldKeysOf(way: Way): Key[] {
  return [...new Set(way.flatMap((shape) => (shape.kind === "tagged" ? [] : keysOf(shape))))];
}

/** What these shapes want under a key or an index. With neither, what they want of every item. */
export function shapeUnder(way: Way, key?: PropertyKey): Shape {
  const shapes = way.flatMap((shape) => {
    if (shape.kind === "object") return fieldOf(shape, key as Key) ?? [];
    if (shape.kind === "tuple") return shape.items[key as number] ?? [];
    const isExcepted = shape.kind === "record" && shape.except.includes(key as string);
    return "item" in shape && !isExcepted ? shape.item : [];
  });
  return allShape(shapes);
}

/** The keys that a strict object or a tagged union does not allow, each with its fault. */
export function extraKeysIn(data: Dictionary, way: Way): Map<Key, Part> {
  const parts = way
    .filter((shape) => shape.kind === "tagged" || (shape.kind === "object" && shape.strict))
    .flatMap((shape) => [...(shape.parts?.(data, passes) ?? [])]);
  const extras = parts.filter(({ code }) => code === "extra_key");
  return new Map(extras.map((part) => [part.at?.[0] as Key, part]));
}

/** The marks of `entry` that apply to `data`. Under a tagged union, those of its own variant, if it names one. */
export function entryMarksFor(shape: Shape, data: unknown): EntryMark[] {
  return entryMarksOf(shape, (combiner) => {
    const variant = combiner.kind === "tagged" && isPlain(data) && variantIn(combiner, data);
    return variant ? [variant.shape] : shapesIn(combiner);
  });
}
