import { accepts, passes } from "../core/guard.js";
import { optionalShape } from "../core/kinds/nullable.js";
import { takesEveryKey, takesKey } from "../core/kinds/record.js";
import type { Field, Key, Shape, ShapeOf } from "../core/shape.js";
import { facetsOf, fieldOf } from "../shapes/inspect.js";
import { keysOf } from "../shapes/keys.js";
import { formatPlace, KEYS, VALUES } from "../shapes/places.js";
import { closestTo } from "../support/spelling.js";
import { wordsOf } from "../support/words.js";
import { describe } from "./alternatives.js";
import { below, Comparison, concernsReader, type Difference } from "./comparison.js";

type Keyed = ShapeOf<"object" | "record">;

/** How the keys of two objects or records differ. None, if the new one cannot be held to the old at all. */
export function compareKeys(
  old: Keyed,
  fresh: Keyed,
  comparison: Comparison,
): Difference[] | undefined {
  if (old.kind === "record")
    return fresh.kind === "record"
      ? compareRecords(old, fresh, comparison)
      : recordToObject(old, fresh, comparison);
  if (fresh.kind === "object") return compareFields(old, fresh, comparison);
  if (old.strict || fresh.except.length > 0) return undefined;
  return old.fields.flatMap(({ key, shape }) => {
    const isSure = fresh.required.includes(key as string);
    return below(key, comparison.of(shape, isSure ? fresh.item : optionalShape(fresh.item)));
  });
}

function compareRecords(
  old: ShapeOf<"record">,
  fresh: ShapeOf<"record">,
  comparison: Comparison,
): Difference[] | undefined {
  if (fresh.except.some((key) => !old.except.includes(key))) return undefined;
  const keys = takesEveryKey(old.key) ? [] : comparison.of(old.key, fresh.key);
  const gone = accepts(old.item, undefined)
    ? []
    : old.required.filter((key) => !fresh.required.includes(key));
  return [
    ...gone.map((key) => removed(key, true)),
    ...below(KEYS, keys),
    ...below(VALUES, comparison.of(old.item, fresh.item)),
  ];
}

function recordToObject(
  old: ShapeOf<"record">,
  fresh: ShapeOf<"object">,
  comparison: Comparison,
): Difference[] | undefined {
  // A loose object takes any other key, unless it is only what the examples showed.
  const isLearnt = !!fresh.seen;
  if (!isLearnt && !fresh.strict) return undefined;
  const fields = fresh.fields.filter(({ key }) => !old.except.includes(key as string));
  if (
    fields.some(({ key }) => !takesKey(old.key, String(key))) ||
    old.required.some((key) => !fieldOf(fresh, key))
  )
    return undefined;
  return fields.flatMap(({ key, shape }) => {
    const item = isLearnt ? optionalShape(old.item) : old.item;
    return below(
      VALUES,
      comparison
        .of(old.required.includes(key as string) ? old.item : item, shape)
        .filter(concernsReader),
    );
  });
}

function compareFields(
  old: ShapeOf<"object">,
  fresh: ShapeOf<"object">,
  comparison: Comparison,
): Difference[] {
  const [was, now] = [old, fresh].map(
    ({ fields }) => new Map(fields.map(({ key, shape }) => [key, shape])),
  );
  const added = new Set(fresh.fields.filter(({ key }) => !was.has(key)));
  const changes = old.fields.flatMap((field, index): Difference[] => {
    const { key, shape } = field;
    const next = now.get(key);
    if (next) return below(key, comparison.of(shape, next));
    const wasOptional = passes(shape, undefined);
    if (wasOptional && fresh.seen) return [];
    const heir = heirOf(field, [...added], fresh.fields[index]);
    if (!heir) return [removed(key, !wasOptional)];
    added.delete(heir);
    return [
      {
        place: [String(key)],
        kind: "renamed",
        breaking: !wasOptional,
        message: `renamed to ${formatPlace([String(heir.key)])}`,
      },
    ];
  });
  return [
    ...changes,
    ...[...added].map(({ key, shape }): Difference => ({
      place: [String(key)],
      kind: "added",
      breaking: false,
      message: `added, ${describe(shape)}`,
    })),
  ];
}

function removed(key: Key, breaking: boolean): Difference {
  return { place: [String(key)], kind: "removed", breaking, message: "removed" };
}

/** The new key of the same type that has taken over from an old one: by its values, its name or its position. */
function heirOf(
  { key, shape }: Field,
  added: readonly Field[],
  inItsPlace: Field | undefined,
): Field | undefined {
  const outline = (one: Shape): string => [describe(one), ...keysOf(one).map(String).sort()].join();
  const valuesOf = (one: Shape): unknown[] =>
    facetsOf(one)
      .flatMap((facet) => facet.seen?.values ?? [])
      .map(([value]) => value)
      .filter((value) => value && value !== true);
  const [type, values, words] = [outline(shape), valuesOf(shape), wordsOf(String(key)).split(" ")];
  const alike = added.filter((field) => outline(field.shape) === type);
  return (
    alike.find(
      (field) =>
        values.length > 1 &&
        valuesOf(field.shape).filter((value) => values.includes(value)).length > 1,
    ) ??
    alike.find(
      (field) =>
        closestTo(String(key), [String(field.key)]) ||
        wordsOf(String(field.key))
          .split(" ")
          .some((word) => words.includes(word)),
    ) ??
    alike.find((field) => field === inItsPlace) ??
    alike.find((field) => valuesOf(field.shape).some((value) => values.includes(value)))
  );
}
