// Questions that several readers ask about a shape.
import { memoize } from "./memoize.js";
import type { Key, Shape } from "./shape.js";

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

/** The shapes that may describe the very value that `shape` describes, through every combiner. */
export function facetsOf(shape: Shape, seen = new Set<Shape>()): BareShape[] {
  const bare = unwrap(shape);
  if (seen.has(bare)) return [];
  seen.add(bare);
  const within = (shapes: readonly Shape[]): BareShape[] =>
    shapes.flatMap((inner) => facetsOf(inner, seen));
  switch (bare.kind) {
    case "union":
      return within(bare.options);
    case "all":
      return within(bare.members);
    case "tagged":
      return within(bare.variants().map((variant) => variant.shape));
    case "where":
      return within([bare.of]);
    default:
      return [bare];
  }
}

/** Whether `facetsOf` might call a `lazy`, which is unsafe while guards are still being defined. */
export function hidesLazy(shape: Shape): boolean {
  if (shape.kind === "lazy" || shape.kind === "tagged") return true;
  return (
    ["union", "all", "where", "named"].includes(shape.kind) && childrenOf(shape).some(hidesLazy)
  );
}

/** Every key that `shape` names. */
export function keysOf(shape: Shape): Key[] {
  const keys = facetsOf(shape).flatMap((facet): readonly Key[] => {
    if (facet.kind === "object") return facet.fields.map((field) => field.key);
    return facet.kind === "record" ? facet.required : [];
  });
  return [...new Set(keys)];
}

/** What these shapes say about the key or position `step`, or about any if there is no step. */
export function shapesBelow(shapes: readonly Shape[], step?: PropertyKey): Shape[] {
  const isAt = (key: PropertyKey): boolean => step === undefined || key === step;
  const below = shapes
    .flatMap((shape) => facetsOf(shape))
    .flatMap((facet) => {
      if (facet.kind === "object")
        return facet.fields.filter(({ key }) => isAt(key)).map((field) => field.shape);
      if (facet.kind === "tuple") return facet.items.filter((_, index) => isAt(index));
      return "item" in facet ? facet.item : [];
    });
  return [...new Set(below)];
}

/** All that `shape` accepts, if that is a list of values. */
export function literalsOf(shape: Shape): readonly unknown[] | undefined {
  if (shape.kind === "literal") return shape.values;
  if (shape.kind === "named") return literalsOf(shape.of);
  if (shape.kind !== "union") return undefined;
  const lists = shape.options.map(literalsOf);
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** The shapes directly inside `shape`. */
export function childrenOf(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case "object":
      return shape.fields.map((field) => field.shape);
    case "record":
    case "map":
      return [shape.key, shape.item];
    case "array":
    case "set":
      return [shape.item];
    case "tuple":
      return shape.items;
    case "union":
      return shape.options;
    case "tagged":
      return shape.variants().map((variant) => variant.shape);
    case "all":
      return shape.members;
    case "not":
    case "where":
    case "named":
      return [shape.of];
    case "lazy":
      return [shape.resolve()];
    case "unknown":
    case "type":
    case "literal":
    case "builtin":
    case "format":
    case "pattern":
    case "range":
    case "equal":
    case "instance":
    case "foreign":
      return [];
  }
}

const MAX_LAZY_SHAPES = 1000;

/** `shape` and all that is inside it, each once. */
export function descendantsOf(shape: Shape): Set<Shape> {
  const found = new Set([shape]);
  let lazies = 0;
  for (const next of found) {
    if (next.kind === "lazy" && ++lazies > MAX_LAZY_SHAPES) {
      throw new TypeError(
        "lazy() makes a new guard at every level: let it return one that is kept in a constant",
      );
    }
    for (const child of childrenOf(next)) found.add(child);
  }
  return found;
}

/** A function that tells whether a shape has a `lazy` in it. */
export function lazyFinder(): (shape: Shape) => boolean {
  const hasLazy: (shape: Shape) => boolean = memoize(
    (shape) => shape.kind === "lazy" || childrenOf(shape).some(hasLazy),
  );
  return hasLazy;
}
