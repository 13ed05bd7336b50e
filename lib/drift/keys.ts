import { accepts, passes } from "../core/guard.js";
import { optionalShape } from "../core/kinds/nullable.js";
import { takesEveryKey, takesKey } from "../core/kinds/record.js";
import type { Shape, ShapeOf } from "../core/shape.js";
import { fieldOf } from "../shapes/inspect.js";
import { KEYS, VALUES } from "../shapes/places.js";
import {
  addedKey,
  below,
  concernsReader,
  type Difference,
  removedKey,
  renamedKey,
} from "./change.js";
import { renamedTo } from "./renames.js";

type Keyed = ShapeOf<"object" | "record">;
type Compare = (before: Shape, after: Shape) => Difference[];

/** How the keys of two objects or records differ. None, if the new one cannot be held to the old at all. */
export function compareKeys(old: Keyed, fresh: Keyed, compare: Compare): Difference[] | undefined {
  if (old.kind === "record")
    return fresh.kind === "record"
      ? compareRecords(old, fresh, compare)
      : recordToObject(old, fresh, compare);
  if (fresh.kind === "object") return compareFields(old, fresh, compare);
  if (old.strict || fresh.except.length > 0) return undefined;
  return old.fields.flatMap(({ key, shape }) => {
    const isSure = fresh.required.includes(key as string);
    return below(key, compare(shape, isSure ? fresh.item : optionalShape(fresh.item)));
  });
}

function compareRecords(
  old: ShapeOf<"record">,
  fresh: ShapeOf<"record">,
  compare: Compare,
): Difference[] | undefined {
  if (fresh.except.some((key) => !old.except.includes(key))) return undefined;
  const keys = takesEveryKey(old.key) ? [] : compare(old.key, fresh.key);
  const gone = accepts(old.item, undefined)
    ? []
    : old.required.filter((key) => !fresh.required.includes(key));
  return [
    ...gone.map((key) => removedKey(key, true)),
    ...below(KEYS, keys),
    ...below(VALUES, compare(old.item, fresh.item)),
  ];
}

function recordToObject(
  old: ShapeOf<"record">,
  fresh: ShapeOf<"object">,
  compare: Compare,
): Difference[] | undefined {
  // A loose object takes any other key.
  if (!fresh.strict) return undefined;
  const fields = fresh.fields.filter(({ key }) => !old.except.includes(key as string));
  if (
    fields.some(({ key }) => !takesKey(old.key, String(key))) ||
    old.required.some((key) => !fieldOf(fresh, key))
  )
    return undefined;
  return fields.flatMap(({ shape }) =>
    below(VALUES, compare(old.item, shape).filter(concernsReader)),
  );
}

function compareFields(
  old: ShapeOf<"object">,
  fresh: ShapeOf<"object">,
  compare: Compare,
): Difference[] {
  const [was, now] = [old, fresh].map(
    ({ fields }) => new Map(fields.map(({ key, shape }) => [key, shape])),
  );
  const added = new Set(fresh.fields.filter(({ key }) => !was.has(key)));
  const changes = old.fields.flatMap((field, index): Difference[] => {
    const { key, shape } = field;
    const next = now.get(key);
    if (next) return below(key, compare(shape, next));
    const wasOptional = passes(shape, undefined);
    const to = renamedTo(field, [...added], fresh.fields[index]?.key);
    if (!to) return [removedKey(key, !wasOptional)];
    added.delete(to);
    return [renamedKey(key, to.key, !wasOptional)];
  });
  return [...changes, ...[...added].map(({ key, shape }) => addedKey(key, shape, false))];
}
