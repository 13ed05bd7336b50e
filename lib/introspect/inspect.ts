// Questions that several readers ask about a shape.
import type { Field, Key, Shape, ShapeOf } from "../core/shape.js";
import { addTo } from "../support/lists.js";
import { memoize } from "../support/memoize.js";
import { childrenOf, isDeferred, shapesIn } from "./children.js";
import { ITEMS, KEYS, VALUES } from "./places.js";

/** A shape that is neither `named` nor `lazy`. */
export type BareShape = Exclude<Shape, { kind: "named" | "lazy" }>;

/** The shape behind any names and `lazy` wrappers. */
export function unwrap(shape: Shape): BareShape {
  if (shape.kind === "named") return unwrap(shape.of);
  return shape.kind === "lazy" ? unwrap(shape.resolve()) : shape;
}

/** The options of a union, with unions inside it spread out; any other shape is its own option. */
export function optionsOf(shape: Shape): Shape[] {
  return shape.kind === "union" ? shape.options.flatMap(optionsOf) : [shape];
}

const COMBINERS = ["union", "tagged", "open", "all", "where", "named", "lazy"] as const;

/** A shape whose children describe the very value that it does. */
export type Combiner = ShapeOf<(typeof COMBINERS)[number]>;
export type Facet = Exclude<Shape, Combiner>;

export function isCombiner(shape: Shape): shape is Combiner {
  return (COMBINERS as readonly string[]).includes(shape.kind);
}

/** What `shape` says about its value itself, through every combiner. */
export function facetsOf(shape: Shape, seen = new Set<Shape>()): Facet[] {
  if (seen.has(shape)) return [];
  seen.add(shape);
  return isCombiner(shape)
    ? childrenOf(shape).flatMap((child) => (child.isBounds ? [] : facetsOf(child.shape, seen)))
    : [shape];
}

/** Whether `facetsOf` might call a `lazy`, which is unsafe while guards are still being defined. */
export function hidesLazy(shape: Shape): boolean {
  return isDeferred(shape) || (isCombiner(shape) && shapesIn(shape).some(hidesLazy));
}

/** What these shapes say about the value under `step`, or under any if there is no step. */
export function shapesBelow(shapes: readonly Shape[], step?: PropertyKey): Shape[] {
  const isAny = step === undefined || step === ITEMS || step === VALUES;
  const below = shapes
    .flatMap((shape) => facetsOf(shape))
    .flatMap((facet) =>
      facet.kind === "record" && facet.except.includes(step as string) ? [] : childrenOf(facet),
    )
    .filter(
      ({ step: own }) =>
        own === ITEMS ||
        own === VALUES ||
        (own !== undefined && own !== KEYS && (isAny || own === step)),
    );
  return [...new Set(below.map((child) => child.shape))];
}

/** What a shape says about the values at the end of a path, or of a place. */
export function facetsAt(shape: Shape, steps: readonly PropertyKey[]): Facet[] {
  return steps.reduce(shapesBelow, [shape]).flatMap((inner) => facetsOf(inner));
}

/** The shape under `key`, if the object names that key. */
export function fieldOf(shape: ShapeOf<"object">, key: PropertyKey): Shape | undefined {
  return shape.fields.find((field) => field.key === key)?.shape;
}

/** The members of an `allOf` that are objects, as one. `join` makes a shape of all that they say of a key. */
export function mergedFields(members: readonly Shape[], join: (shapes: Shape[]) => Shape): Field[] {
  const byKey = new Map<Key, Shape[]>();
  for (const member of members.map(unwrap))
    for (const { key, shape } of member.kind === "object" ? member.fields : [])
      addTo(byKey, key, shape);
  return [...byKey].map(([key, shapes]) => ({ key, shape: join([...new Set(shapes)]) }));
}

/** All that `shape` accepts, if that is a list of values. */
export function literalsOf(shape: Shape): readonly unknown[] | undefined {
  if (shape.kind === "literal") return shape.values;
  if (shape.kind === "named") return literalsOf(shape.of);
  if (shape.kind !== "union") return undefined;
  const lists = shape.options.map(literalsOf);
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** How many items a tuple needs: those that name `undefined` may be left off its end. */
export function minLengthOf(items: readonly Shape[]): number {
  return items.findLastIndex((item) => !namesUndefined(item)) + 1;
}

/** Tells by reading the shape: to run it would call predicates, and `lazy` too early. */
function namesUndefined(shape: Shape): boolean {
  if (shape.kind === "literal") return shape.values.includes(undefined);
  const isWrapper = isCombiner(shape) && !isDeferred(shape) && shape.kind !== "all";
  return isWrapper && shapesIn(shape).some(namesUndefined);
}

/** A function that tells whether a shape has a `lazy` in it. */
export function lazyFinder(): (shape: Shape) => boolean {
  const hasLazy: (shape: Shape) => boolean = memoize(
    (shape) => shape.kind === "lazy" || shapesIn(shape).some(hasLazy),
  );
  return hasLazy;
}

/** Whether a shape lists nothing but `null` and `undefined`. */
export function isNils(shape: Shape | undefined): boolean {
  return shape?.kind === "literal" && shape.values.every((value) => value == null);
}

/** The options of a shape, other than `null` and `undefined`. */
export function presentIn(shape: Shape): Shape[] {
  return optionsOf(shape).filter((option) => !isNils(option));
}

/** Which of `null` and `undefined` the options of a shape list. */
export function nilsOf(shape: Shape): Set<unknown> {
  return nilsAmong(optionsOf(shape));
}

/** Which of `null` and `undefined` these options list. */
export function nilsAmong(options: readonly Shape[]): Set<unknown> {
  return new Set(
    options.flatMap((option) =>
      option.kind === "literal" ? option.values.filter((value) => value == null) : [],
    ),
  );
}
