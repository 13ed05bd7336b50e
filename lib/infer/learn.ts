import { passes } from "../core/guard.js";
import { arrayShape } from "../core/kinds/array.js";
import { builtinShape, instanceShape } from "../core/kinds/builtins.js";
import { mapShape, setShape } from "../core/kinds/collections.js";
import { literalShape, typeShape, UNKNOWN } from "../core/kinds/leaves.js";
import { notShape } from "../core/kinds/logic.js";
import { formatShape } from "../core/kinds/strings.js";
import { tupleShape } from "../core/kinds/tuple.js";
import { unionShape } from "../core/kinds/union.js";
import type { Shape } from "../core/shape.js";
import { minLengthOf } from "../shapes/inspect.js";
import { formatPlace, ITEMS, KEYS, VALUES } from "../shapes/places.js";
import { type Evidence, keepFirst } from "./evidence.js";
import { guessFormats } from "./guesses/format.js";
import { guessTuple, positionsIn } from "./guesses/tuple.js";
import { type Hint, hintsAt, unmatchedHint } from "./hints.js";
import { learnObjects } from "./learn-objects.js";
import {
  contradiction,
  hintOf,
  learnBelow,
  type Lesson,
  type Note,
  note,
  type Spot,
} from "./lesson.js";
import { itemsIn, stringsIn, total, typesIn } from "./view.js";

/** Deeper levels that do not repeat a shape are left open: no type checker or reader would follow. */
const MAX_LEARNT_DEPTH = 100;

/** The shape that the evidence supports, and the notes on it. */
export function learn(root: Evidence, strict: boolean): { shape: Shape; notes: Note[] } {
  const lesson: Lesson = {
    ...root.study,
    strict,
    notes: new Map(),
    followed: new Set(),
    visited: new Set(),
    learn: learnSpot,
  };
  const shape = learnSpot({ lesson, view: [root], place: [], loops: [] });
  const stray = lesson.hints.find((hint) => !lesson.followed.has(hint));
  if (stray) throw unmatchedHint(stray, [...lesson.visited]);
  return { shape, notes: [...lesson.notes.values()] };
}

function learnSpot(spot: Spot): Shape {
  const { lesson, view, place } = spot;
  if (place.length > MAX_LEARNT_DEPTH) {
    note(
      spot,
      "unknown",
      `nested more than ${MAX_LEARNT_DEPTH} levels deep, so anything passes from here on`,
    );
    return UNKNOWN;
  }
  if (lesson.hints.length > 0) lesson.visited.add(formatPlace(place));
  for (const hint of hintsAt(lesson.hints, place)) lesson.followed.add(hint);

  const optional =
    spot.key === "sometimes" || view.some((node) => node.undefineds) || !!hintOf(spot, "optional");
  const nullable = view.some((node) => node.nulls) || !!hintOf(spot, "nullable");
  const options = learnOptions(spot);
  if (options.length === 0) {
    note(
      spot,
      "unknown",
      `${whatWasSeen(spot)}, so anything passes; a fuller example or a hint would settle it`,
    );
    // Anything will do, but a key that was always there has to be there.
    return spot.key && !optional ? notShape(literalShape([undefined])) : UNKNOWN;
  }
  const shape = unionShape(options);
  const nils = [...(nullable ? [null] : []), ...(optional ? [undefined] : [])];
  const missing = hintOf(spot, "guard") ? nils.filter((nil) => !passes(shape, nil)) : nils;
  return missing.length > 0 ? unionShape([shape, literalShape(missing)]) : shape;
}

function whatWasSeen({ view }: Spot): string {
  if (total(view) === 0) return "always empty in the examples";
  return `only ${view.some((node) => node.nulls) ? "null" : "undefined"} in the examples`;
}

/** One shape for each type that was seen, other than `null` and `undefined`. */
function learnOptions(spot: Spot): Shape[] {
  const { view } = spot;
  const types = typesIn(view);
  const settled = hintOf(spot, "guard", "enum", "string");
  if (settled) return [followHint(spot, settled, types)];

  const has = (type: string, hint: Hint | undefined): boolean => {
    if (hint && types.size > 0 && !types.has(type))
      throw contradiction(hint, `it has ${[...types].join(" and ")} there`);
    return types.has(type) || !!hint;
  };
  const sets = view.flatMap((node) => node.set ?? []);
  const maps = view.flatMap((node) => node.map ?? []);
  const options: Shape[] = [];
  // Where other types come too, the data is too loose for a format.
  if (types.has("string")) options.push(learnStrings(spot, spot.lesson.guess && types.size === 1));
  options.push(...learnSimple(spot));
  if (has("array", hintOf(spot, "array", "tuple"))) options.push(learnArrays(spot));
  if (has("object", hintOf(spot, "record", "object"))) options.push(learnObjects(spot));
  if (sets.length > 0) options.push(setShape(learnBelow(spot, ITEMS, sets)));
  if (maps.length > 0) {
    const keys = learnBelow(
      spot,
      KEYS,
      maps.map(({ key }) => key),
    );
    options.push(
      mapShape(
        keys,
        learnBelow(
          spot,
          VALUES,
          maps.map(({ item }) => item),
        ),
      ),
    );
  }
  const tag = hintOf(spot, "tag");
  if (tag && !types.has("object")) throw contradiction(tag, "it is not the key of an object");
  return options;
}

function followHint(spot: Spot, hint: Hint, types: ReadonlySet<string>): Shape {
  const { view } = spot;
  if (hint.guard) {
    const refused = view.find((node) => node.refused?.has(hint))?.refused?.get(hint);
    if (refused !== undefined) throw contradiction(hint, `it refuses ${refused}`);
    return hint.guard;
  }
  const allowed = hint.kind === "enum" ? ["string", "number", "boolean", "bigint"] : ["string"];
  const other = [...types].find((type) => !allowed.includes(type));
  if (other) throw contradiction(hint, `it has ${other} there`);
  if (hint.kind === "string") return learnStrings(spot, false);
  if (types.size === 0) throw contradiction(hint, "it has no values there to list");
  const members = [
    ...(stringsIn(view)?.keys() ?? []),
    ...view.flatMap((node) => [...(node.members ?? [])]),
  ];
  return literalShape([...new Set(members)]);
}

function learnStrings(spot: Spot, guess: boolean): Shape {
  const examples = keepFirst(
    new Map(),
    spot.view.flatMap((node) => [...(node.strings?.formats ?? [])]),
  );
  const formats = guess ? guessFormats(spot.view) : [];
  if (formats.length === 0) return typeShape("string", [...examples.values()].find(Boolean) ?? "");
  const shape = unionShape(formats.map((format) => formatShape(format, examples.get(format))));
  // A source that writes "" for a missing value in one field will do so in others.
  const { hasEmptyString } = spot.lesson;
  const orEmpty = hasEmptyString ? ', or "" as in other fields' : "";
  note(
    spot,
    "format",
    `guessed ${shape.expected()}, as in every example${orEmpty}; the hint "string" allows any string`,
  );
  return hasEmptyString ? unionShape([shape, literalShape([""])]) : shape;
}

function learnSimple({ view }: Spot): Shape[] {
  const examples = keepFirst(
    new Map(),
    view.flatMap((node) => [...(node.simple ?? [])]),
  );
  return [...examples].map(([type, example]) => {
    if (typeof type === "function") return instanceShape(type, example);
    return type === "date" || type === "object"
      ? builtinShape(type, example)
      : typeShape(type, example);
  });
}

function learnArrays(spot: Spot): Shape {
  const hint = hintOf(spot, "array", "tuple");
  const positions = positionsIn(spot.view);
  if (hint?.kind === "tuple" && !positions)
    throw contradiction(hint, "its arrays do not all have one length");
  const guessed = !hint && spot.lesson.guess && !!positions && guessTuple(spot.view, positions);
  if (guessed) {
    note(
      spot,
      "tuple",
      `guessed a tuple of ${positions.length}, as all rows agree on their types; the hint "array" allows any length`,
    );
  }
  if (positions && (guessed || hint?.kind === "tuple")) {
    const items = positions.map((view, index) => learnBelow(spot, index, view));
    return tupleShape(items, minLengthOf(items));
  }
  return arrayShape(learnBelow(spot, ITEMS, itemsIn(spot.view)));
}
