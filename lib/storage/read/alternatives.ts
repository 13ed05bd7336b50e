// Expands unions, `allOf` and other combiners, so that repair deals only with objects, lists and leaves.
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

/**
 * A list of shapes that a value must all pass, with one option chosen from each union. For example, "A and (B
 * or C)" has the alternatives `[A, B]` and `[A, C]`.
 */
export type Alternative = readonly Shape[];

/** Returns the alternatives of `shape`, starting with the closest match for `data`. */
export function alternativesOf(shape: Shape, data: unknown): Alternative[] {
  if (!isCombiner(shape)) return [[shape]];
  if (shape.kind === "union") {
    // `closestOptions` only sets the order. It omits a Set or Map shape while the data is still a JSON array, so
    // all the options are appended.
    const options = new Set([...closestOptions(shape.options, data, passes), ...shape.options]);
    return [...options].flatMap((option) => alternativesOf(option, data));
  }
  // Keep a tagged union itself in the list, because it rejects the keys of its other variants.
  let alternatives: Alternative[] = [shape.kind === "tagged" ? [shape] : []];
  for (const part of partsFor(shape, data)) {
    const more = alternativesOf(part, data);
    alternatives = alternatives.flatMap((alternative) =>
      more.map((other) => [...alternative, ...other]),
    );
  }
  return alternatives;
}

/** The keys that these shapes name. */
export function fieldKeysOf(alternative: Alternative): Key[] {
  return [
    ...new Set(alternative.flatMap((shape) => (shape.kind === "tagged" ? [] : keysOf(shape)))),
  ];
}

/** Returns the shape that the child at `key` must pass. Without a `key`, returns the shape of every item. */
export function shapeUnder(alternative: Alternative, key?: PropertyKey): Shape {
  const shapes = alternative.flatMap((shape) => {
    if (shape.kind === "object") return fieldOf(shape, key as Key) ?? [];
    if (shape.kind === "tuple") return shape.items[key as number] ?? [];
    const isExcepted = shape.kind === "record" && shape.except.includes(key as string);
    return "item" in shape && !isExcepted ? shape.item : [];
  });
  return allShape(shapes);
}

/** Finds the keys of `data` that a strict object or a tagged union forbids. Maps each key to its error. */
export function extraKeysIn(data: Dictionary, alternative: Alternative): Map<Key, Part> {
  const parts = alternative
    .filter((shape) => shape.kind === "tagged" || (shape.kind === "object" && shape.strict))
    .flatMap((shape) => [...(shape.parts?.(data, passes) ?? [])]);
  const extras = parts.filter(({ code }) => code === "extra_key");
  return new Map(extras.map((part) => [part.at?.[0] as Key, part]));
}

/**
 * Returns the options of each `entry()` that applies to `data`. In a tagged union, only the variant with the
 * data's tag is searched. If no variant has that tag, all are searched.
 */
export function entryMarksFor(shape: Shape, data: unknown): EntryMark[] {
  return entryMarksOf(shape, (combiner) => {
    const variant = combiner.kind === "tagged" && isPlain(data) && variantIn(combiner, data);
    return variant ? [variant.shape] : shapesIn(combiner);
  });
}
