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
import { alternativesOf, describe, roughTypeOf } from "./alternatives.js";
import type { Difference } from "./change.js";
import type { Sides } from "./finding.js";

/** How many levels of lists a description goes into. */
const MAX_DEPTH = 3;

/** Says roughly what came at a place. Objects have their keys, and no more. */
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

/** `number, now number or null`. Unless something new has come, there is a change only if a type has gone. */
export function changeOfType(
  old: Shape,
  { before, now }: Sides,
  hasNew: boolean,
): Difference | undefined {
  const was = partShown(old, before);
  const types = now.types();
  // That new examples lack a listed value, or are all null, is no sign that anything is gone.
  const isAnyLost = alternativesOf(was).some((one) => {
    const type = roughTypeOf(one);
    const mayBeUnshown = one.kind === "literal" && type !== "null";
    return type !== undefined && !types.has(type) && !mayBeUnshown;
  });
  const hasValues = [...types.keys()].some((type) => type !== "null" && type !== "undefined");
  const isNarrower = isAnyLost && hasValues && !isUnsettled(old) && before?.types().size !== 0;
  if (!hasNew && !isNarrower) return undefined;
  const kind = !hasNew ? "narrowed" : isAnyLost && !isUnsettled(old) ? "changed" : "widened";
  return {
    place: [],
    kind,
    breaking: hasNew,
    message: `${describe(was)}, now ${describe(shapeShown(now))}`,
  };
}

/** A shape that several places share may be `string or null`, where this place only ever had strings. */
function partShown(old: Shape, before: Shown | undefined): Shape {
  if (!before) return old;
  const types = before.types();
  const alternatives = alternativesOf(old);
  // A hinted guard or a class has no plain type, and speaks for itself.
  if (alternatives.some((one) => one.kind !== "unknown" && one.kind !== "not" && !roughTypeOf(one)))
    return old;
  const shown = alternatives.filter((one) => types.has(roughTypeOf(one) ?? ""));
  return new Set(shown.map(roughTypeOf)).size === types.size
    ? unionShape(shown)
    : shapeShown(before);
}
