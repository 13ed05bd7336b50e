import { accepts } from "../core/guard.js";
import { optionalShape } from "../core/kinds/nullable.js";
import { takesEveryKey, takesKey } from "../core/kinds/record.js";
import type { Shape, ShapeOf } from "../core/shape.js";
import { fieldOf } from "../introspect/inspect.js";
import { KEYS, VALUES } from "../introspect/places.js";
import { mattersToConsumer, type Difference, under } from "./change.js";
import { keyChanges, type RefusesKey } from "./verdicts.js";

type Keyed = ShapeOf<"object" | "record">;
type Compare = (before: Shape, after: Shape) => Difference[];

/**
 * Lists how the keys of two objects or records differ. Returns undefined if the two are not comparable, such as an old
 * strict object and a new record.
 */
export function compareKeys(
  old: Keyed,
  fresh: Keyed,
  compare: Compare,
  refuses: RefusesKey,
): Difference[] | undefined {
  if (old.kind === "record")
    return fresh.kind === "record"
      ? compareRecords(old, fresh, compare)
      : recordToObject(old, fresh, compare);
  if (fresh.kind === "object") return compareFields(old, fresh, compare, refuses);
  if (old.strict || fresh.except.length > 0) return undefined;
  return old.fields.flatMap(({ key, shape }) => {
    const isRequired = fresh.required.includes(key as string);
    return under(key, compare(shape, isRequired ? fresh.item : optionalShape(fresh.item)));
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
    ...keyChanges(gone.map((key) => ({ key, shape: old.item }))),
    ...under(KEYS, keys),
    ...under(VALUES, compare(old.item, fresh.item)),
  ];
}

function recordToObject(
  old: ShapeOf<"record">,
  fresh: ShapeOf<"object">,
  compare: Compare,
): Difference[] | undefined {
  // A non-strict object allows extra keys with any value, which the old record might refuse.
  if (!fresh.strict) return undefined;
  const fields = fresh.fields.filter(({ key }) => !old.except.includes(key as string));
  if (
    fields.some(({ key }) => !takesKey(old.key, String(key))) ||
    old.required.some((key) => !fieldOf(fresh, key))
  )
    return undefined;
  return fields.flatMap(({ shape }) =>
    under(VALUES, compare(old.item, shape).filter(mattersToConsumer)),
  );
}

function compareFields(
  old: ShapeOf<"object">,
  fresh: ShapeOf<"object">,
  compare: Compare,
  refuses: RefusesKey,
): Difference[] {
  const [was, now] = [old, fresh].map(
    ({ fields }) => new Map(fields.map(({ key, shape }) => [key, shape])),
  );
  const gone = old.fields.filter(({ key }) => !now.has(key));
  const added = fresh.fields.filter(({ key }) => !was.has(key));
  const inside = [...was].flatMap(([key, shape]) => {
    const next = now.get(key);
    return next ? under(key, compare(shape, next)) : [];
  });
  return [...inside, ...keyChanges(gone, added, refuses)];
}
