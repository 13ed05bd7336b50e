// Checks the new objects at one place against an old object, record or tagged union.
import { passes } from "../core/guard.js";
import { typeShape, UNKNOWN } from "../core/kinds/leaves.js";
import { takesKey } from "../core/kinds/record.js";
import { unionShape } from "../core/kinds/union.js";
import type { Field, Shape, ShapeOf, TypeName, Variant } from "../core/shape.js";
import { type Count, type Shown, total } from "../infer/shown.js";
import { fieldOf, unwrap } from "../introspect/inspect.js";
import { formatPlace, VALUES } from "../introspect/places.js";
import { splitBounds } from "../introspect/variants.js";
import { addTo } from "../support/lists.js";
import { closestTo } from "../support/spelling.js";
import { isProven, oddsOf } from "./chance.js";
import { roughShapeOf } from "./describe.js";
import {
  sidesBelow,
  type BlindSpot,
  type Finding,
  findingAt,
  findingAtKey,
  type Sides,
} from "./finding.js";
import { newVariantsOfPlainObject, variantSides } from "./variants.js";
import {
  keyChanges,
  keysRefusedBy,
  noVariantLeft,
  type RefusesKey,
  variantAdded,
  variantRenamed,
} from "./verdicts.js";

export interface CheckedPlace extends Sides {
  /** Whether this place was reached through a `lazy`, and so is a deeper level of a recursion. */
  readonly isNested: boolean;
}

/** A finding with extra fields, which let `deduplicate` in check-examples.ts spot its repeats in a recursive shape. */
export interface CheckFinding extends Finding {
  /** The old object shape that contains the finding. `fields` identifies it, and `depth` is its depth in the data. */
  readonly owner?: { readonly fields: unknown; readonly depth: number };
  readonly isNested?: boolean;
}

/** The `Checker` of check-examples.ts, which this file calls back to check the value under each key. */
interface Checker {
  readonly check: (old: Shape, at: CheckedPlace) => CheckFinding[];
  readonly blindSpots: BlindSpot[];
}

/** Returns undefined if the old shape accepts no objects at all. */
export function checkObjects(
  old: Shape,
  at: CheckedPlace,
  checker: Checker,
): CheckFinding[] | undefined {
  if (old.kind === "object") return checkObject(old, at, checker);
  if (old.kind === "record") return checkRecord(old, at, checker);
  if (old.kind === "tagged" || old.kind === "open") return checkVariants(old, at, checker);
  return old.kind === "builtin" && old.name === "object" ? [] : undefined;
}

/**
 * Like `checkObjects`, for objects with too many distinct keys to track one by one. `values` merges all their values.
 */
export function checkCrowd(
  old: Shape,
  { keys, values }: { keys: ReadonlySet<string>; values: Shown },
  at: CheckedPlace,
  checker: Checker,
): CheckFinding[] | undefined {
  if (
    old.kind === "record" &&
    old.required.length === 0 &&
    [...keys].every((key) => takesKey(old.key, key))
  )
    return checker.check(old.item, {
      ...sidesBelow(at, VALUES, (shown) => shown.underAnyKey()),
      now: values,
    });
  const acceptsAnyObject = old.kind === "object" && old.fields.length === 0 && !old.strict;
  return acceptsAnyObject || (old.kind === "builtin" && old.name === "object") ? [] : undefined;
}

function checkObject(old: ShapeOf<"object">, at: CheckedPlace, checker: Checker): CheckFinding[] {
  const split = newVariantsOfPlainObject(at);
  const isRefused = (objects: Shown): boolean =>
    old.fields.some(
      ({ key, shape }) => !objects.fields().has(String(key)) && !passes(shape, undefined),
    );
  if (!split?.news.every(({ objects }) => isRefused(objects)))
    return checkFields(old.fields, keysRefusedBy(old), at, checker);
  const added = split.news.map(({ tag, objects }) =>
    findingAt(variantAdded(split.key, tag, false), at, objects.counts()),
  );
  return split.rest.counts().length === 0
    ? added
    : [
        ...added,
        ...checkFields(old.fields, keysRefusedBy(old), { ...at, now: split.rest }, checker),
      ];
}

function checkFields(
  fields: readonly Field[],
  refuses: RefusesKey,
  at: CheckedPlace,
  checker: Checker,
  tag?: string,
): CheckFinding[] {
  const shown = at.now.fields();
  const known = new Set(fields.map(({ key }) => key));
  const added = [...shown].flatMap(([key, values]) =>
    known.has(key) ? [] : { key, shape: roughShapeOf(values) },
  );
  // New examples may lack an optional key by chance, so only a required key counts as gone.
  const gone = fields.filter(
    ({ key, shape }) => !shown.has(String(key)) && !passes(shape, undefined),
  );
  const changes = keyChanges(gone, added, refuses).map((change) => ({
    ...findingAtKey(change, at),
    isNested: at.isNested,
  }));
  const inside = fields.flatMap(({ key, shape }) =>
    typeof key === "string" && key !== tag && shown.has(key)
      ? checker.check(
          shape,
          sidesBelow(at, key, (objects) => objects.under(key)),
        )
      : [],
  );
  const owner = { fields, depth: at.place.length };
  return [...changes, ...inside].map((one: CheckFinding) => (one.owner ? one : { ...one, owner }));
}

function checkRecord(old: ShapeOf<"record">, at: CheckedPlace, checker: Checker): CheckFinding[] {
  const isItem = (key: string): boolean => !old.except.includes(key) && !old.required.includes(key);
  const required = old.required.map((key) => ({ key, shape: old.item }));
  const refuses: RefusesKey = (key) => isItem(String(key)) && !takesKey(old.key, String(key));
  return [
    ...checkFields(required, refuses, at, checker).filter(({ breaking }) => breaking),
    ...checker.check(
      old.item,
      sidesBelow(at, VALUES, (shown) => shown.underAnyKey(isItem)),
    ),
  ];
}

function checkVariants(
  old: ShapeOf<"tagged" | "open">,
  at: CheckedPlace,
  checker: Checker,
): CheckFinding[] {
  const { known: union, other, bounds } = splitBounds(old);
  const { key } = union;
  const variants = new Map(
    union.variants().flatMap((one) => one.tags.map((tag) => [tag, one] as const)),
  );
  const tagTypes = new Set([...variants.keys()].map((tag) => typeof tag as TypeName));
  const isTag = (value: unknown): boolean => tagTypes.has(typeof value as TypeName);
  const atTag = sidesBelow(at, key, (objects) => objects.under(key));
  const tags = new Map<unknown, Count[]>();
  for (const { values } of atTag.now.scalars())
    for (const [tag, count] of values) if (isTag(tag)) addTo(tags, tag, count);

  const anyTag = unionShape([...tagTypes].map((type) => typeShape(type)));
  const findings = [
    ...checker.check(anyTag, atTag).filter(({ breaking }) => breaking),
    ...(atTag.now.present().length === 0 ? commonKeysGone(union, at) : []),
    ...newVariants(tags, variants, key, !!other, at, checker),
  ];
  const present = new Set([...tags.keys()].map((tag) => variants.get(tag)));
  const sidesOf = variantSides(at, key, [...present].filter(Boolean).length);
  for (const variant of present) {
    const here = variant
      ? sidesOf(variant.tags)
      : { ...at, now: at.now.objectsWith(key, (tag) => isTag(tag) && !variants.has(tag)) };
    const inner = checkVariant(variant?.shape ?? other ?? UNKNOWN, union, variant, here, checker);
    for (const one of inner) if (variant || one.breaking) findings.push(one);
  }
  if (!bounds) return findings;
  const listed = new Set(
    findings.flatMap(({ place, breaking }) => (breaking ? formatPlace(place) : [])),
  );
  const outOfBounds =
    checkObjects(bounds, { ...at, now: at.now.objectsWith(key, isTag) }, checker) ?? [];
  return [
    ...findings,
    ...outOfBounds.filter(({ place, breaking }) => breaking && !listed.has(formatPlace(place))),
  ];
}

function checkVariant(
  body: Shape,
  union: ShapeOf<"tagged">,
  variant: Variant | undefined,
  at: CheckedPlace,
  checker: Checker,
): CheckFinding[] {
  const shape = unwrap(body);
  if (shape.kind !== "object") return checker.check(shape, at);
  return checkFields(
    shape.fields,
    keysRefusedBy(shape, variant && { union, variant }),
    at,
    checker,
    union.key,
  );
}

/** Reports the missing keys that every variant requires. Used for objects with no tag, whose variant is unknown. */
function commonKeysGone(union: ShapeOf<"tagged">, at: CheckedPlace): CheckFinding[] {
  const [first, ...others] = union.variants().map(({ shape }) => unwrap(shape));
  const shown = at.now.fields();
  const isRequiredBy = (variant: Shape, key: Field["key"]): boolean =>
    variant.kind === "object" && !passes(fieldOf(variant, key) ?? UNKNOWN, undefined);
  const gone = (first?.kind === "object" ? first.fields : []).filter(
    ({ key }) =>
      key !== union.key &&
      !shown.has(String(key)) &&
      [first, ...others].every((one) => isRequiredBy(one, key)),
  );
  return keyChanges(gone).map((change) => findingAtKey(change, at));
}

function newVariants(
  tags: ReadonlyMap<unknown, Count[]>,
  variants: ReadonlyMap<unknown, Variant>,
  key: string,
  isOpen: boolean,
  at: CheckedPlace,
  checker: Checker,
): CheckFinding[] {
  const oldTags = [...variants.keys()];
  const newTags = [...tags.keys()].filter((tag) => !variants.has(tag));
  const added = newTags.map((tag) =>
    findingAt(variantAdded(key, tag, isOpen), at, tags.get(tag) ?? []),
  );
  if (!isOpen || newTags.length === 0) return added;
  if (newTags.length < tags.size) {
    const gone = [...variants].filter(([tag]) => !tags.has(tag) && isProvenGone(key, tag, at));
    return newTags.map((tag, index) => {
      const objects = at.now.objectsWith(key, (one) => one === tag);
      const old = gone.find(([, variant]) => hasKeysOf(variant, objects));
      return old
        ? findingAt(variantRenamed(key, old[0], tag), at, tags.get(tag) ?? [])
        : added[index];
    });
  }
  if (!areNewTagsExpected(oldTags, newTags, at.before))
    return [findingAt(noVariantLeft(key, oldTags), at, at.now.counts()), ...added];
  const why = "no old tag came again, which proves nothing where the old tags hardly repeat either";
  checker.blindSpots.push({ place: [...at.place, key], why });
  return added;
}

/**
 * Whether a tag that the new examples lack is really gone. It must have been common enough in the old examples to rule
 * out chance. With 20 old and 20 new examples, a tag in 7 old ones is proven gone, and a tag in 6 is not.
 */
function isProvenGone(key: string, tag: unknown, { before, now }: CheckedPlace): boolean {
  if (!before) return false;
  const [olds, shown] = [before.counts(), before.objectsWith(key, (one) => one === tag).counts()];
  return isProven(oddsOf({ shown, reached: olds, all: olds, before: now.counts() }));
}

/** Whether the objects have every key that the variant requires, and no key that the variant does not define. */
function hasKeysOf({ shape, keys }: Variant, objects: Shown): boolean {
  const [object, shown] = [unwrap(shape), objects.fields()];
  return (
    object.kind === "object" &&
    object.fields.every(
      (field) => shown.has(String(field.key)) || passes(field.shape, undefined),
    ) &&
    [...shown.keys()].every((key) => keys.has(key))
  );
}

/** With fewer old tags than this, it may be chance that none of them repeats. */
const MANY_TAGS = 5;

/**
 * Whether the tags behave like ids, so that new tags are no surprise. Nearly every old object must have its own tag:
 * five tags on six objects pass, and five on seven fail. Also, most new tags must not be respellings of old ones.
 */
function areNewTagsExpected(
  olds: readonly unknown[],
  news: readonly unknown[],
  before: Shown | undefined,
): boolean {
  if (!before || olds.length < MANY_TAGS || olds.length < total(before.counts()) * 0.8)
    return false;
  const spellings = olds.map(String);
  return news.filter((tag) => closestTo(String(tag), spellings)).length * 2 < news.length;
}
