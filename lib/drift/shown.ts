// The values that some evidence showed, as `diff` needs them.
import { passes } from "../core/guard.js";
import { arrayShape } from "../core/kinds/array.js";
import { mapShape, setShape } from "../core/kinds/collections.js";
import { ABSENT, literalShape, typeShape, UNKNOWN } from "../core/kinds/leaves.js";
import { objectShape } from "../core/kinds/object.js";
import { recordShape } from "../core/kinds/record.js";
import { formatShape } from "../core/kinds/strings.js";
import { unionShape } from "../core/kinds/union.js";
import type { Shape } from "../core/shape.js";
import type { Count } from "../infer/evidence/counts.js";
import {
  arraysIn,
  fieldsOf,
  itemsIn,
  objectsIn,
  type Pool,
  stringsIn,
  typesIn,
} from "../infer/evidence/pool.js";
import { nullsIn, simpleShapesIn, undefinedsIn } from "../infer/evidence/seen.js";
import { LINK, type Tally } from "../infer/evidence/tallies.js";
import { guessFormats } from "../infer/guesses/format.js";
import { hasKeying } from "../shapes/keys.js";
import { alternativesOf } from "./alternatives.js";

/** How many levels of lists a description goes into. */
const MAX_DEPTH = 3;

/** A shape that says roughly what came at a place, for a message. Objects have their keys, and no more. */
export function shapeShown(pool: Pool, isLacking: boolean, key = "", depth = 0): Shape {
  const options: Shape[] = [];
  if (stringsIn(pool).length > 0) {
    const { guess, thresholds } = pool[0].settings;
    const formats = guess ? guessFormats(pool, key, thresholds) : [];
    options.push(
      ...(formats.length > 0 ? formats.map((name) => formatShape(name)) : [typeShape("string")]),
    );
  }
  options.push(...simpleShapesIn(pool));
  if (arraysIn(pool).length > 0) {
    const items = depth < MAX_DEPTH ? itemsIn(pool).filter(({ count }) => count > 0) : [];
    options.push(arrayShape(items.length > 0 ? shapeShown(items, false, key, depth + 1) : UNKNOWN));
  }
  if (objectsIn(pool).some(({ values }) => values)) options.push(recordShape(UNKNOWN, UNKNOWN));
  else if (typesIn(pool).has("object"))
    options.push(objectShape([...fieldsOf(pool).keys()].map((key) => ({ key, shape: UNKNOWN }))));
  if (pool.some(({ set }) => set)) options.push(setShape(UNKNOWN));
  if (pool.some(({ map }) => map)) options.push(mapShape(UNKNOWN, UNKNOWN));
  if (nullsIn(pool).length > 0) options.push(literalShape([null]));
  if (isLacking || undefinedsIn(pool).length > 0) options.push(ABSENT);
  return { ...unionShape(options), seen: { pool } };
}

/** The values with no parts that `shape` refuses, or cannot be shown to accept. */
export function refusedScalars(shape: Shape, pool: Pool): Count[] {
  const alternatives = alternativesOf(shape);
  const takesEvery = (type: unknown): boolean =>
    alternatives.some((one) => one.kind === "type" && one.type === type);
  const refuses = (value: unknown): boolean => !passes(shape, value);
  const refusedAmong = ({ values }: Tally<unknown>): Count[] =>
    [...values].flatMap(([value, counted]) => (refuses(value) ? counted : []));
  // Formats go by the kind of a text, so one of each kind stands for the rest.
  const goesByKind = alternatives.every(
    (one) =>
      !hasKeying(one, "opaque") &&
      (one.kind !== "pattern" || ["\\d", LINK.source].includes(one.regex.source)),
  );

  const texts = (takesEvery("string") ? [] : stringsIn(pool)).flatMap((strings): Count[] => {
    if (strings.isWhole) return refusedAmong(strings);
    const kinds = [...strings.kinds].flatMap(([kind, counted]) => {
      // The example of a long text is cut short, and a listed one does not stand for others.
      const standIn = kind === "text" ? "\0 1" : kind === "words" ? "\0" : counted.example;
      const isListed = kind !== "empty" && alternatives.every((one) => !("regex" in one));
      return isListed || refuses(standIn) ? counted : [];
    });
    return goesByKind ? [...kinds, ...refusedAmong(strings)] : [strings];
  });
  const others = pool.flatMap(({ simple, tallies }) =>
    [...(simple ?? [])].flatMap(([type, example]): Count[] => {
      const tally = tallies?.get(type);
      if (!tally || takesEvery(type)) return [];
      if (type === "date" || tally.values.size === 0) return refuses(example) ? [tally] : [];
      if (tally.isWhole) return refusedAmong(tally);
      const takesRange = alternatives.some(
        (one) =>
          ((one.kind === "range" && !one.step) ||
            (one.kind === "builtin" && one.name === "finite")) &&
          passes(one, tally.min) &&
          passes(one, tally.max),
      );
      return takesRange ? [] : [tally];
    }),
  );
  return [...texts, ...others];
}
