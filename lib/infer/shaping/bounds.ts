// To TypeScript, the examples of a tagged union are one object type with the keys of all variants. So
// a value of one variant must not hold, under a key of another, what no example held there.
import { arrayShape } from "../../core/kinds/array.js";
import { literalShape, typeShape, UNKNOWN } from "../../core/kinds/leaves.js";
import { objectShape } from "../../core/kinds/object.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Field, Key, Shape } from "../../core/shape.js";
import { shapesIn, typedShapesIn } from "../../introspect/children.js";
import { isNils, nilsAmong, optionsOf } from "../../introspect/inspect.js";
import { jsonTypeOf } from "../../introspect/json-type.js";
import { addTo } from "../../support/lists.js";
import { isUnsettled, nullsIn } from "../evidence/seen.js";
import { takesAnything, withPresence } from "./widen.js";

interface Union {
  /** A variant refuses the keys that only others have. */
  readonly isExclusive: boolean;
  readonly isOpen: boolean;
  /** If false, a format inside an object or array becomes any string: careful guesses refuse only what the type rules out. */
  readonly keepsFormats: boolean;
}

/**
 * A second check beside the variants, or `undefined` if none is needed. After `{ type: "a" }` and
 * `{ type: "b", n: 1 }` it is `{ n?: number }`, which refuses `{ type: "a", n: "x" }`.
 */
export function boundsOf(tag: string, variants: readonly Shape[], union: Union): Shape | undefined {
  const areStrict = variants.every((variant) => variant.kind === "object" && variant.strict);
  const takesStrays = union.isOpen || !(union.isExclusive || areStrict);
  const fields = shapesByKey(variants).flatMap(([key, shapes]): Field[] => {
    if (key === tag) return [];
    const all = merged(shapes, union.keepsFormats);
    const isNeeded =
      (takesStrays && shapes.length < variants.length) ||
      (union.isOpen && new Set(shapes.flatMap(presentIn)).size > presentIn(shapes[0]).length) ||
      shapes.some((own) => leavesUnchecked(own, all));
    return isNeeded && !takesAnything(all) ? [{ key, shape: withPresence(all, true) }] : [];
  });
  return fields.length > 0 ? objectShape(fields) : undefined;
}

function shapesByKey(objects: readonly Shape[]): [Key, Shape[]][] {
  const byKey = new Map<Key, Shape[]>();
  for (const object of objects)
    for (const { key, shape } of object.kind === "object" ? object.fields : [])
      addTo(byKey, key, shape);
  return [...byKey];
}

function presentIn(shape: Shape): Shape[] {
  return optionsOf(shape).filter((option) => !isNils(option));
}

/** The objects that a shape lists: itself, or its variants. */
function objectsOf(shape: Shape): Shape[] {
  if (shape.kind === "open") return objectsOf(shape.known);
  return shape.kind === "tagged" ? typedShapesIn(shape) : shape.kind === "object" ? [shape] : [];
}

/** A shape that takes what the examples of any of these showed, with one option for each type. */
function merged(shapes: readonly Shape[], keepsFormats: boolean): Shape {
  const settled = shapes.filter((shape) => !isUnsettled(shape));
  const options = [...new Set(settled.flatMap(presentIn))];
  if (options.length === 0 || options.some(takesAnything)) return UNKNOWN;
  const nils = nilsAmong(settled.flatMap(optionsOf));
  for (const { kind, seen } of shapes.filter(isUnsettled)) {
    if (nullsIn(seen?.pool ?? []).length > 0) nils.add(null);
    if (kind === "unknown" && seen?.owners) nils.add(undefined);
  }
  const byType = new Map<unknown, Shape[]>();
  for (const option of options) addTo(byType, typeOf(option), option);
  const each = unionShape(
    [...byType].map(([type, alike]) => mergedAlike(type, alike, keepsFormats)),
  );
  return nils.size > 0 ? unionShape([each, literalShape([...nils])]) : each;
}

/** Shapes that cannot be merged, such as a record or a way back up, each have a type of their own. */
function typeOf(shape: Shape): unknown {
  const type = jsonTypeOf(shape);
  const canMerge =
    shape.kind === "type" || type === "string" || type === "array" || objectsOf(shape).length > 0;
  return canMerge ? type : shape;
}

function mergedAlike(type: unknown, alike: readonly Shape[], keepsFormats: boolean): Shape {
  if (type === "string") return typeShape("string");
  if ((type !== "object" && type !== "array") || (keepsFormats && alike.length === 1))
    return alike[0];
  if (type === "array") return arrayShape(merged(alike.flatMap(shapesIn), keepsFormats));
  const objects = alike.flatMap(objectsOf);
  return objectShape(
    shapesByKey(objects).map(([key, shapes]) => {
      const shape = merged(shapes, keepsFormats);
      const isOptional = shapes.length < objects.length;
      return { key, shape: isOptional ? withPresence(shape, true) : shape };
    }),
  );
}

/** Whether `own` takes anything at some place where `all` does not. */
function leavesUnchecked(own: Shape, all: Shape): boolean {
  if (takesAnything(own) || takesAnything(all)) return !takesAnything(all);
  return presentIn(own).some((option) => {
    const wide = presentIn(all).find((other) => typeOf(other) === typeOf(option));
    if (!wide || wide === option) return false;
    if (wide.kind === "array")
      return shapesIn(option).some((item) => leavesUnchecked(item, wide.item));
    return objectsOf(option).some((object) => {
      if (object.kind !== "object" || wide.kind !== "object") return false;
      const fields = new Map(object.fields.map(({ key, shape }) => [key, shape]));
      return wide.fields.some(({ key, shape }) => {
        const field = fields.get(key);
        return field ? leavesUnchecked(field, shape) : !object.strict && !takesAnything(shape);
      });
    });
  });
}
