// The one traversal. A new kind of shape is listed here and rebuilt here, and the readers that only
// pass through it need no change.
import type { Shape, ShapeOf } from "../core/shape.js";
import { ITEMS, KEYS, type Place, type Step, stepOf, VALUES } from "./places.js";

/** A shape directly inside another. */
export interface Child {
  readonly shape: Shape;
  /** The way from the parent's value to the child's. None if both describe the same value. */
  readonly step?: Step | symbol;
  /** The bounds of a tagged union only repeat, more loosely, what its variants say. */
  readonly isBounds?: true;
}

export function childrenOf(shape: Shape): readonly Child[] {
  // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- noChildren checks it, and weighs less
  switch (shape.kind) {
    case "object":
      return shape.fields.map((field) => ({ shape: field.shape, step: field.key }));
    case "record":
    case "map":
      return [
        { shape: shape.key, step: KEYS },
        { shape: shape.item, step: VALUES },
      ];
    case "array":
    case "set":
      return [{ shape: shape.item, step: ITEMS }];
    case "tuple":
      return shape.items.map((item, index) => ({ shape: item, step: index }));
    case "union":
      return shape.options.map((option) => ({ shape: option }));
    case "tagged":
      return [
        ...shape.variants().map((variant) => ({ shape: variant.shape })),
        ...(shape.bounds ? [{ shape: shape.bounds, isBounds: true } as const] : []),
      ];
    case "open":
      return [{ shape: shape.known }, { shape: shape.other }];
    case "all":
      return shape.members.map((member) => ({ shape: member }));
    case "not":
    case "where":
    case "named":
      return [{ shape: shape.of }];
    case "lazy":
      return [{ shape: shape.resolve() }];
    // eslint-disable-next-line no-restricted-syntax -- a type lists the cases, and adds nothing to a bundle
    default:
      return noChildren(shape);
  }
}

/** The compiler refuses a new kind here, until it is known to have none. */
function noChildren(
  _leaf: ShapeOf<
    | "unknown"
    | "type"
    | "literal"
    | "builtin"
    | "format"
    | "pattern"
    | "range"
    | "equal"
    | "instance"
    | "foreign"
    | "otherTag"
  >,
): Child[] {
  return [];
}

/** The shapes of the children, where their steps do not matter. */
export function shapesIn(shape: Shape): Shape[] {
  return childrenOf(shape).map((child) => child.shape);
}

/** As `shapesIn`, without bounds: the children that the shape's type is made of. */
export function typedShapesIn(shape: Shape): Shape[] {
  return childrenOf(shape).flatMap((child) => (child.isBounds ? [] : child.shape));
}

/** Whether listing the children may call a `lazy`, which is unsafe while guards are being defined. */
export function isDeferred(shape: Shape): boolean {
  return shape.kind === "lazy" || shape.kind === "tagged";
}

const MAX_NESTED_LAZIES = 1000;

/** `shape` and all that is inside it, each once, outermost first. */
export function descendantsOf(shape: Shape, inside = shapesIn): Set<Shape> {
  refuseEndless(shape);
  const found = new Set([shape]);
  for (const next of found) for (const child of inside(next)) found.add(child);
  return found;
}

/** Goes deep first, so that it comes upon an endless shape before that has time to grow wide. */
function refuseEndless(root: Shape): void {
  const seen = new Set([root]);
  const open = [{ shape: root, lazies: 0 }];
  for (let next = open.pop(); next; next = open.pop()) {
    const lazies = next.lazies + Number(next.shape.kind === "lazy");
    if (lazies > MAX_NESTED_LAZIES) {
      throw new TypeError(
        "lazy() makes a new guard at every level: let it return one that is kept in a constant",
      );
    }
    for (const shape of shapesIn(next.shape)) {
      if (!seen.has(shape)) open.push({ shape, lazies });
      seen.add(shape);
    }
  }
}

/** Every part of a shape, outermost first, with the first place where it stands. */
export function placesIn(root: Shape): Map<Shape, Place> {
  const places = new Map<Shape, Place>([[root, []]]);
  for (const parent of descendantsOf(root)) {
    const place = places.get(parent) ?? [];
    for (const { shape, step } of childrenOf(parent)) {
      if (!places.has(shape))
        places.set(shape, step === undefined ? place : [...place, stepOf(step)]);
    }
  }
  return places;
}
