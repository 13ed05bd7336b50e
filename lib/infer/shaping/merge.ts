// One shape for what several learnt shapes take.
import { arrayShape } from "../../core/kinds/array.js";
import { literalShape, typeShape, UNKNOWN } from "../../core/kinds/leaves.js";
import { PRESENT } from "../../core/kinds/logic.js";
import { objectShape } from "../../core/kinds/object.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Key, Shape } from "../../core/shape.js";
import { shapesIn, typedShapesIn } from "../../introspect/children.js";
import { nilsAmong, nilsOf, optionsOf, presentIn } from "../../introspect/inspect.js";
import { jsonTypeOf } from "../../introspect/json-type.js";
import { addTo, groupBy } from "../../support/lists.js";
import { isUnsettled, nullsIn } from "../evidence/seen.js";

/** A shape with one option for each type that the examples of these shapes showed. */
export function merged(shapes: readonly Shape[]): Shape {
  const settled = shapes.filter((shape) => !isUnsettled(shape));
  // Copies of a shape have the same `test`.
  const options = [...new Map(settled.flatMap(presentIn).map((one) => [one.test, one])).values()];
  if (options.length === 0 || options.some(takesAnything))
    return options.find(takesAnything) ?? UNKNOWN;
  const nils = nilsAmong(settled.flatMap(optionsOf));
  for (const { kind, seen } of shapes.filter(isUnsettled)) {
    if (nullsIn(seen?.pool ?? []).length > 0) nils.add(null);
    if (kind === "unknown" && seen?.owners) nils.add(undefined);
  }
  const each = [...groupBy(options, typeOf)].map(([type, alike]) => mergedAlike(type, alike));
  return withNils(unionShape(each), nils);
}

function mergedAlike(type: unknown, alike: readonly Shape[]): Shape {
  if (type === "string") {
    const isEnum = alike.every((shape) => shape.kind === "literal");
    return isEnum
      ? literalShape([...new Set(alike.flatMap(({ values }) => values))])
      : typeShape("string");
  }
  if ((type !== "object" && type !== "array") || alike.length === 1) return alike[0];
  if (type === "array") return arrayShape(merged(alike.flatMap(shapesIn)));
  const objects = alike.flatMap(objectsOf);
  return objectShape(
    [...shapesByKey(objects)].map(([key, shapes]) => {
      const shape = mergedField(shapes);
      return { key, shape: shapes.length < objects.length ? withPresence(shape, true) : shape };
    }),
  );
}

/** As `merged`, for the shapes under one key. A key that is private stays so. */
export function mergedField(shapes: readonly Shape[]): Shape {
  const shape = merged(shapes);
  return shapes.some(({ isUnderPrivateKey }) => isUnderPrivateKey)
    ? { ...shape, isUnderPrivateKey: true }
    : shape;
}

export function shapesByKey(objects: readonly Shape[]): Map<Key, Shape[]> {
  const byKey = new Map<Key, Shape[]>();
  for (const object of objects)
    for (const { key, shape } of object.kind === "object" ? object.fields : [])
      addTo(byKey, key, shape);
  return byKey;
}

/** The objects that a shape lists: itself, or its variants. */
export function objectsOf(shape: Shape): Shape[] {
  if (shape.kind === "open") return [...objectsOf(shape.known), shape.other];
  return shape.kind === "tagged" ? typedShapesIn(shape) : shape.kind === "object" ? [shape] : [];
}

/** Shapes that cannot be merged, such as a record or a way back up, each have a type of their own. */
export function typeOf(shape: Shape): unknown {
  const type = jsonTypeOf(shape);
  const canMerge =
    shape.kind === "type" || type === "string" || type === "array" || objectsOf(shape).length > 0;
  return canMerge ? type : shape.test;
}

export function takesAnything(shape: Shape): boolean {
  return shape.kind === "unknown" || shape.kind === "not";
}

export function isOptional(shape: Shape): boolean {
  return shape.kind === "unknown" || nilsOf(shape).has(undefined);
}

export function withNils(shape: Shape, nils: ReadonlySet<unknown>): Shape {
  return nils.size > 0
    ? unionShape([shape, literalShape([null, undefined].filter((nil) => nils.has(nil)))])
    : shape;
}

/** The shape for a key that may, or may not, be absent. */
export function withPresence(shape: Shape, mayBeAbsent: boolean): Shape {
  if (isOptional(shape) === mayBeAbsent) return shape;
  const { seen, isUnderPrivateKey, isDeclaredUnknown } = shape;
  if (takesAnything(shape))
    return { ...(mayBeAbsent ? UNKNOWN : PRESENT), seen, isUnderPrivateKey, isDeclaredUnknown };
  const nils = nilsOf(shape);
  if (mayBeAbsent) nils.add(undefined);
  else nils.delete(undefined);
  return { ...withNils(unionShape(presentIn(shape)), nils), isUnderPrivateKey };
}
