// Puts what examples showed into words.
import { arrayShape } from "../core/kinds/array.js";
import { mapShape, setShape } from "../core/kinds/collections.js";
import { ABSENT, literalShape, typeShape, UNKNOWN } from "../core/kinds/leaves.js";
import { objectShape } from "../core/kinds/object.js";
import { recordShape } from "../core/kinds/record.js";
import { formatShape } from "../core/kinds/strings.js";
import { unionShape } from "../core/kinds/union.js";
import type { Shape } from "../core/shape.js";
import { isUnsettled, type Shown } from "../infer/shown.js";
import { jsonTypeOf } from "../introspect/json-type.js";
import { alternativesOf, describe } from "./alternatives.js";
import type { Difference } from "./change.js";
import type { Sides } from "./finding.js";

/** How many levels of lists a description goes into. */
const MAX_DEPTH = 3;

/** A rough shape of the values at a place, for a message. An object in it has keys, but nothing about their values. */
export function shapeShown(shown: Shown, depth = 0): Shape {
  const types = shown.types();
  const options: Shape[] = [];
  if (types.has("string")) {
    const formats = shown.formats().map((name) => formatShape(name));
    options.push(...(formats.length > 0 ? formats : [typeShape("string")]));
  }
  options.push(...shown.simpleShapes());
  if (types.has("array")) {
    const items = shown.items();
    const isKnown = depth < MAX_DEPTH && items.counts().length > 0;
    options.push(arrayShape(isKnown ? shapeShown(items, depth + 1) : UNKNOWN));
  }
  if (shown.crowds().length > 0) options.push(recordShape(UNKNOWN, UNKNOWN));
  else if (types.has("object"))
    options.push(objectShape([...shown.fields().keys()].map((key) => ({ key, shape: UNKNOWN }))));
  if (types.has("Set")) options.push(setShape(UNKNOWN));
  if (types.has("Map")) options.push(mapShape(UNKNOWN, UNKNOWN));
  if (types.has("null")) options.push(literalShape([null]));
  if (types.has("undefined")) options.push(ABSENT);
  return { ...unionShape(options), seen: shown.seen };
}

/** A change such as `number, now number or null`. Without `hasNewValues` it is a narrowing, or none if no type has gone. */
export function changeOfType(
  old: Shape,
  { before, now }: Sides,
  hasNewValues: boolean,
): Difference | undefined {
  const was = partShown(old, before);
  const types = now.types();
  // New examples may lack one value of an enum by chance, so that is no loss.
  const isAnyLost = alternativesOf(was).some((one) => {
    const type = jsonTypeOf(one);
    const mayBeUnshown = one.kind === "literal" && type !== "null";
    return type !== undefined && !types.has(type) && !mayBeUnshown;
  });
  // Examples that are all null or absent do not show which other types are left.
  const hasValues = [...types.keys()].some((type) => type !== "null" && type !== "undefined");
  const isNarrower = isAnyLost && hasValues && !isUnsettled(old) && before?.types().size !== 0;
  if (!hasNewValues && !isNarrower) return undefined;
  const kind = !hasNewValues ? "narrowed" : isAnyLost && !isUnsettled(old) ? "changed" : "widened";
  return {
    place: [],
    kind,
    breaking: hasNewValues,
    message: `${describe(was)}, now ${describe(shapeShown(now))}`,
  };
}

/** The part of `old` that the old examples showed here. A shared shape may be `string or null` where this place only had strings. */
function partShown(old: Shape, before: Shown | undefined): Shape {
  if (!before) return old;
  const types = before.types();
  const alternatives = alternativesOf(old);
  // A hinted guard or a class has no rough type to look for in the examples, so the shape stays whole.
  if (alternatives.some((one) => one.kind !== "unknown" && one.kind !== "not" && !jsonTypeOf(one)))
    return old;
  const shown = alternatives.filter((one) => types.has(jsonTypeOf(one) ?? ""));
  return new Set(shown.map(jsonTypeOf)).size === types.size
    ? unionShape(shown)
    : shapeShown(before);
}
