// Lets the keys of one object accept what any of them showed.
import { arrayShape } from "../../core/kinds/array.js";
import { literalShape, UNKNOWN } from "../../core/kinds/leaves.js";
import { objectWith } from "../../core/kinds/strict-object.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Shape } from "../../core/shape.js";
import { shapesIn } from "../../introspect/children.js";
import { nilsOf, presentIn } from "../../introspect/inspect.js";
import { jsonTypeOf } from "../../introspect/json-type.js";
import { mapChildren } from "../../introspect/map-children.js";
import { KEYS } from "../../introspect/places.js";
import { takesAnything, withNils, withPresence } from "./merge.js";

/**
 * A shape that accepts all that `own` does, and what `other` showed: `{ a: number }` widened by
 * `{ a: null, b: string }` is `{ a: number | null, b?: string }`. With `keepsFormats`, a text that has a
 * format in `own` keeps just that.
 */
export function widen(own: Shape, other: Shape, keepsFormats = false): Shape {
  if (own === other || takesAnything(own)) return own;
  // `other` takes anything because it showed only `null`, or nothing, so there is at most a `null` to add.
  if (takesAnything(other)) return other.kind === "not" ? widen(own, literalShape([null])) : own;
  const options = presentIn(own);
  const before = [...options];
  for (const option of presentIn(other).filter((option) => !options.includes(option))) {
    const rivals = options.filter((rival) => familyOf(rival) === familyOf(option));
    if (rivals.length === 0) options.push(option);
    else if (familyOf(option) !== "string")
      options[options.indexOf(rivals[0])] = widenAlike(rivals[0], option, keepsFormats);
    else if (!keepsFormats) widenStrings(options, rivals, option);
  }
  const nils = new Set([...nilsOf(own), ...nilsOf(other)]);
  const isSame =
    nils.size === nilsOf(own).size &&
    options.length === before.length &&
    options.every((option, i) => option === before[i]);
  const { seen, isUnderPrivateKey } = own;
  return isSame ? own : { ...withNils(unionShape(options), nils), seen, isUnderPrivateKey };
}

/** One shape for what all of these showed. */
export function joinAll(shapes: readonly Shape[]): Shape {
  return shapes
    .toSorted((a, b) => Number(takesAnything(a)) - Number(takesAnything(b)))
    .reduce((all, one) => widen(all, one));
}

/** Options of one family are widened into each other. A listed number or a range stands beside any other number. */
function familyOf(shape: Shape): unknown {
  if (shape.kind === "instance") return shape.type;
  if (shape.kind === "lazy") return "object";
  const type = jsonTypeOf(shape);
  const isPlain = shape.kind === "type" || type === "string" || type === "array";
  return isPlain || (type === "object" && shape.kind !== "builtin") ? type : shape.kind;
}

function widenStrings(options: Shape[], rivals: readonly Shape[], other: Shape): void {
  const isCovered = rivals.some(
    (rival) => rival.kind === "type" || rival.expected() === other.expected(),
  );
  if (isCovered) return;
  if (other.kind === "type") for (const rival of rivals) options.splice(options.indexOf(rival), 1);
  options.push(other);
}

/** Where two shapes are not built alike, `own` stays as it is. */
function widenAlike(own: Shape, other: Shape, keepsFormats: boolean): Shape {
  if (own.kind === "object" && other.kind === "object") {
    // With no keys it takes any object.
    if (own.fields.length === 0 && !own.strict) return own;
    const [mine, theirs] = [own, other].map(
      ({ fields }) => new Map(fields.map(({ key, shape }) => [key, shape])),
    );
    const fields = [...new Set([...mine.keys(), ...theirs.keys()])].map((key) => {
      const [a, b] = [mine.get(key), theirs.get(key)];
      if (a) return { key, shape: b ? widen(a, b, keepsFormats) : withPresence(a, true) };
      return { key, shape: withPresence(b ?? UNKNOWN, true) };
    });
    return { ...objectWith(fields, own.strict), seen: own.seen };
  }
  if (own.kind === "tuple" && (other.kind === "tuple" || other.kind === "array")) {
    if (other.kind === "tuple" && other.items.length === own.items.length)
      return mapChildren(own, (item, i) => widen(item, other.items[i as number]));
    return arrayShape([...own.items, ...shapesIn(other)].reduce((all, one) => widen(all, one)));
  }
  if (own.kind === "array" && other.kind === "tuple")
    return mapChildren(own, (item) => other.items.reduce((all, one) => widen(all, one), item));
  if (!("item" in own && "item" in other) || own.kind !== other.kind) return own;
  return mapChildren(own, (child, step) =>
    step === KEYS ? child : widen(child, other.item, keepsFormats),
  );
}
