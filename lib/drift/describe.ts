// Describes, for messages, the types that examples had at a place.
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

/** How many levels of nested arrays a rough shape describes. */
const MAX_DEPTH = 3;

/**
 * Builds a rough shape of the values seen at a place, for messages. Objects list their keys, but not the keys' types.
 */
export function roughShapeOf(shown: Shown, depth = 0): Shape {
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
    options.push(arrayShape(isKnown ? roughShapeOf(items, depth + 1) : UNKNOWN));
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

/**
 * Builds a change such as `number, now number or null`. If `hasNewValues` is false, types can only have been lost. The
 * change is then a harmless narrowing. Returns undefined if no type was gained or lost.
 */
export function changeOfType(
  old: Shape,
  { before, now }: Sides,
  hasNewValues: boolean,
): Difference | undefined {
  const was = observedPartOf(old, before);
  const types = now.types();
  // The new examples may miss an enum value by chance, so a missing literal does not count as lost.
  const isAnyLost = alternativesOf(was).some((one) => {
    const type = jsonTypeOf(one);
    const mayBeMissedByChance = one.kind === "literal" && type !== "null";
    return type !== undefined && !types.has(type) && !mayBeMissedByChance;
  });
  // If the new examples are all null or absent, they do not show that any other type was lost.
  const hasValues = [...types.keys()].some((type) => type !== "null" && type !== "undefined");
  const isNarrower = isAnyLost && hasValues && !isUnsettled(old) && before?.types().size !== 0;
  if (!hasNewValues && !isNarrower) return undefined;
  const kind = !hasNewValues ? "narrowed" : isAnyLost && !isUnsettled(old) ? "changed" : "widened";
  return {
    place: [],
    kind,
    breaking: hasNewValues,
    message: `${describe(was)}, now ${describe(roughShapeOf(now))}`,
  };
}

/**
 * Narrows `old` to the types that the old examples had at this place. A shape that is shared by several places may be
 * `string or null`, although this place only ever had strings.
 */
function observedPartOf(old: Shape, before: Shown | undefined): Shape {
  if (!before) return old;
  const types = before.types();
  const alternatives = alternativesOf(old);
  // Narrowing goes by JSON type. Some shapes have none, such as a class or a user's predicate, so `old` stays whole.
  if (alternatives.some((one) => one.kind !== "unknown" && one.kind !== "not" && !jsonTypeOf(one)))
    return old;
  const shown = alternatives.filter((one) => types.has(jsonTypeOf(one) ?? ""));
  return new Set(shown.map(jsonTypeOf)).size === types.size
    ? unionShape(shown)
    : roughShapeOf(before);
}
