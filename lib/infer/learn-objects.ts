import { lazyShape } from "../core/kinds/lazy.js";
import { literalShape, typeShape } from "../core/kinds/leaves.js";
import { recordShape } from "../core/kinds/record.js";
import { objectWith } from "../core/kinds/strict-object.js";
import { taggedShape } from "../core/kinds/tagged.js";
import { preview } from "../core/preview.js";
import type { Field, Shape } from "../core/shape.js";
import { formatPlace, VALUES } from "../shapes/places.js";
import { newVariant } from "../shapes/variants.js";
import type { Group } from "./evidence.js";
import { guessRecord } from "./guesses/record.js";
import { guessLevels } from "./guesses/recursion.js";
import { decisiveSplits, type Split, splitBy } from "./guesses/tag.js";
import { hintsAt } from "./hints.js";
import { soundsLikeTag } from "./keys.js";
import { contradiction, hintOf, learnBelow, note, type Spot } from "./lesson.js";
import { fieldsIn, groupsIn, objectsIn, total, typesIn, valuesIn } from "./view.js";

/** The shape of the plain objects at a spot: a way back up, a record, a tagged union or an object. */
export function learnObjects(spot: Spot): Shape {
  const { lesson, view, place } = spot;
  const hint = hintOf(spot, "record", "object");
  const nodes = view.filter((node) => node.objects);
  const loop = hint
    ? undefined
    : spot.loops.findLast(({ levels }) => nodes.every((node) => levels.has(node)));
  if (loop) {
    const target = loop.place.length > 0 ? formatPlace(loop.place) : "the top level";
    note(
      spot,
      "recursion",
      `guessed the same shape as ${target}, to any depth; the hint "object" keeps the levels apart`,
    );
    return loop.back;
  }
  const reason = whyRecord(spot);
  if (reason !== undefined) return learnRecord(spot, reason);

  const levels =
    lesson.guess && !hint
      ? guessLevels(view, (inner, route) => {
          const there = { ...spot, view: inner, place: [...place, ...route] };
          return whyRecord(there) !== undefined
            ? "record"
            : hintOf(there, "object", "guard")
              ? "fixed"
              : "object";
        })
      : undefined;
  if (!levels) return learnVariants(spot);
  const back = lazyShape(() => shape);
  const shape: Shape = learnVariants({
    ...spot,
    view: [...levels],
    loops: [...spot.loops, { levels, place, back }],
  });
  return shape;
}

/** The reason to give in a note: empty if a hint decided, and `undefined` if these are no records. */
function whyRecord(spot: Spot): string | undefined {
  const objects = objectsIn(spot.view);
  const hint = hintOf(spot, "record", "object");
  if (hint?.kind === "record") return "";
  if (objects.some((node) => node.values)) return "it has too many different keys to list";
  return spot.lesson.guess && !hint ? guessRecord(objects) : undefined;
}

function learnRecord(spot: Spot, reason: string): Shape {
  const objects = objectsIn(spot.view);
  if (reason)
    note(spot, "record", `guessed a record, as ${reason}; the hint "object" keeps the keys`);
  const [example] = objects.find(({ keys }) => keys.size > 0)?.keys ?? [];
  return recordShape(typeShape("string"), learnBelow(spot, VALUES, valuesIn(objects)), { example });
}

function learnVariants(spot: Spot): Shape {
  const groups = groupsIn(objectsIn(spot.view));
  const split = chooseSplit(spot, groups);
  if (!split) {
    const fields = learnFields(spot, groups);
    if (fields.length === 0 && !spot.lesson.strict) {
      note(
        spot,
        "unknown",
        "always empty in the examples, so any object passes; a fuller example would settle it",
      );
    }
    return objectWith(fields, spot.lesson.strict);
  }
  const variants = split.variants.map(({ name, groups }) => {
    const fields = [
      { key: split.key, shape: literalShape([name]) },
      ...learnFields(spot, groups, split.key),
    ];
    return newVariant(name, [name], objectWith(fields, spot.lesson.strict));
  });
  return taggedShape(split.key, () => variants);
}

function learnFields(spot: Spot, groups: readonly Group[], tag?: string): Field[] {
  const count = total(groups);
  return [...fieldsIn(groups)]
    .filter(([key]) => key !== tag)
    .map(([key, view]) => ({
      key,
      shape: learnBelow(spot, key, view, total(view) < count ? "sometimes" : "always"),
    }));
}

function chooseSplit(spot: Spot, groups: readonly Group[]): Split | undefined {
  const { lesson, place } = spot;
  const at = (key: string): Spot => ({ ...spot, place: [...place, key] });
  for (const [key, view] of lesson.hints.length > 0 ? fieldsIn(groups) : []) {
    const hint = hintOf(at(key), "tag");
    // On a key that holds objects, the hint is about those objects.
    if (!hint || typesIn(view).has("object")) continue;
    const split = splitBy(groups, key);
    if (!split) throw contradiction(hint, "not every object has a string there");
    lesson.followed.add(hint);
    return split;
  }
  const hint = hintOf(spot, "tag", "object");
  if (hint?.kind === "object" || !(hint || lesson.guess)) return undefined;
  // Any other hint on a key makes it an ordinary one.
  const splits = decisiveSplits(groups).filter(
    ({ key }) => hintsAt(lesson.hints, at(key).place).length === 0,
  );
  if (hint && !splits[0])
    throw contradiction(hint, "no key decides the others; put the hint on the key that is the tag");
  if (hint) return splits[0];

  const sure = splits.find((split) => split.sure);
  const likely = splits.find(({ key }) => soundsLikeTag(key));
  if (sure) {
    const names = sure.variants.map(({ name }) => preview(name)).join(", ");
    note(
      at(sure.key),
      "tag",
      `guessed a tag that decides the other keys, so only ${names} pass; the hint "string" merges the variants`,
    );
  } else if (likely) {
    note(
      at(likely.key),
      "merged",
      'may be a tag, but its values repeat too little to tell; the hint "tag" splits the variants',
    );
  }
  return sure;
}
