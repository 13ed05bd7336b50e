// Holds the new objects at one place to an old object, record or tagged union.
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
import { shapeShown } from "./describe.js";
import { below, type BlindSpot, type Finding, found, foundAtKey, type Sides } from "./finding.js";
import {
  keyChanges,
  keysRefusedBy,
  noVariantLeft,
  type RefusesKey,
  variantAdded,
  variantRenamed,
} from "./verdicts.js";

export interface Holding extends Sides {
  /** Whether this place was reached through a `lazy`, and so is a deeper level of a recursion. */
  readonly isNested: boolean;
}

/** A finding, with the data by which `joined` knows its repeats on deeper levels of a recursion. */
export interface Held extends Finding {
  /** The fields of the old object that it is in, and the depth of that object. */
  readonly owner?: { readonly fields: unknown; readonly depth: number };
  readonly isNested?: boolean;
}

/** The rest of the comparison, which objects need for the values under their keys. */
interface Checker {
  readonly hold: (old: Shape, at: Holding) => Held[];
  readonly blindSpots: BlindSpot[];
}

/** Gives `undefined` if the old shape takes no objects at all. */
export function holdObjects(old: Shape, at: Holding, checker: Checker): Held[] | undefined {
  if (old.kind === "object") return holdFields(old.fields, keysRefusedBy(old), at, checker);
  if (old.kind === "record") return holdRecord(old, at, checker);
  if (old.kind === "tagged" || old.kind === "open") return holdVariants(old, at, checker);
  return old.kind === "builtin" && old.name === "object" ? [] : undefined;
}

/** As `holdObjects`, for objects that have too many different keys to tell apart. */
export function holdCrowd(
  old: Shape,
  { keys, values }: { keys: ReadonlySet<string>; values: Shown },
  at: Holding,
  checker: Checker,
): Held[] | undefined {
  if (
    old.kind === "record" &&
    old.required.length === 0 &&
    [...keys].every((key) => takesKey(old.key, key))
  )
    return checker.hold(old.item, {
      ...below(at, VALUES, (shown) => shown.underAnyKey()),
      now: values,
    });
  const takesAny = old.kind === "object" && old.fields.length === 0 && !old.strict;
  return takesAny || (old.kind === "builtin" && old.name === "object") ? [] : undefined;
}

function holdFields(
  fields: readonly Field[],
  refuses: RefusesKey,
  at: Holding,
  checker: Checker,
  tag?: string,
): Held[] {
  const shown = at.now.fields();
  const known = new Set(fields.map(({ key }) => key));
  const added = [...shown].flatMap(([key, values]) =>
    known.has(key) ? [] : { key, shape: shapeShown(values) },
  );
  // New examples may lack an optional key by chance, so only a required key counts as gone.
  const gone = fields.filter(
    ({ key, shape }) => !shown.has(String(key)) && !passes(shape, undefined),
  );
  const changes = keyChanges(gone, added, refuses).map((change) => ({
    ...foundAtKey(change, at),
    isNested: at.isNested,
  }));
  const inside = fields.flatMap(({ key, shape }) =>
    typeof key === "string" && key !== tag && shown.has(key)
      ? checker.hold(
          shape,
          below(at, key, (objects) => objects.under(key)),
        )
      : [],
  );
  const owner = { fields, depth: at.place.length };
  return [...changes, ...inside].map((held: Held) => (held.owner ? held : { ...held, owner }));
}

function holdRecord(old: ShapeOf<"record">, at: Holding, checker: Checker): Held[] {
  const isItem = (key: string): boolean => !old.except.includes(key) && !old.required.includes(key);
  const required = old.required.map((key) => ({ key, shape: old.item }));
  const refuses: RefusesKey = (key) => isItem(String(key)) && !takesKey(old.key, String(key));
  return [
    ...holdFields(required, refuses, at, checker).filter(({ breaking }) => breaking),
    ...checker.hold(
      old.item,
      below(at, VALUES, (shown) => shown.underAnyKey(isItem)),
    ),
  ];
}

function holdVariants(old: ShapeOf<"tagged" | "open">, at: Holding, checker: Checker): Held[] {
  const { known: union, other, bounds } = splitBounds(old);
  const { key } = union;
  const variants = new Map(
    union.variants().flatMap((one) => one.tags.map((tag) => [tag, one] as const)),
  );
  const tagTypes = new Set([...variants.keys()].map((tag) => typeof tag as TypeName));
  const isTag = (value: unknown): boolean => tagTypes.has(typeof value as TypeName);
  const atTag = below(at, key, (objects) => objects.under(key));
  const tags = new Map<unknown, Count[]>();
  for (const { values } of atTag.now.scalars())
    for (const [tag, count] of values) if (isTag(tag)) addTo(tags, tag, count);

  const anyTag = unionShape([...tagTypes].map((type) => typeShape(type)));
  const held = [
    ...checker.hold(anyTag, atTag).filter(({ breaking }) => breaking),
    ...(atTag.now.present().length === 0 ? commonKeysGone(union, at) : []),
    ...newVariants(tags, variants, key, !!other, at, checker),
  ];
  for (const variant of new Set([...tags.keys()].map((tag) => variants.get(tag)))) {
    const ofVariant = (objects: Shown): Shown =>
      objects.objectsWith(key, (tag) => isTag(tag) && variants.get(tag) === variant);
    const here = {
      ...at,
      now: ofVariant(at.now),
      before: at.before && (variant ? ofVariant(at.before) : at.before),
    };
    const inner = holdVariant(variant?.shape ?? other ?? UNKNOWN, union, variant, here, checker);
    for (const one of inner) if (variant || one.breaking) held.push(one);
  }
  if (!bounds) return held;
  const listed = new Set(
    held.flatMap(({ place, breaking }) => (breaking ? formatPlace(place) : [])),
  );
  const beyond = holdObjects(bounds, { ...at, now: at.now.objectsWith(key, isTag) }, checker) ?? [];
  return [
    ...held,
    ...beyond.filter(({ place, breaking }) => breaking && !listed.has(formatPlace(place))),
  ];
}

function holdVariant(
  body: Shape,
  union: ShapeOf<"tagged">,
  variant: Variant | undefined,
  at: Holding,
  checker: Checker,
): Held[] {
  const shape = unwrap(body);
  if (shape.kind !== "object") return checker.hold(shape, at);
  return holdFields(
    shape.fields,
    keysRefusedBy(shape, variant && { union, variant }),
    at,
    checker,
    union.key,
  );
}

/** With no tag, nothing says which variant an object is. But it needs the keys that every variant requires. */
function commonKeysGone(union: ShapeOf<"tagged">, at: Holding): Held[] {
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
  return keyChanges(gone).map((change) => foundAtKey(change, at));
}

function newVariants(
  tags: ReadonlyMap<unknown, Count[]>,
  variants: ReadonlyMap<unknown, Variant>,
  key: string,
  isOpen: boolean,
  at: Holding,
  checker: Checker,
): Held[] {
  const oldTags = [...variants.keys()];
  const newTags = [...tags.keys()].filter((tag) => !variants.has(tag));
  const added = newTags.map((tag) =>
    found(variantAdded(key, tag, isOpen), at, tags.get(tag) ?? []),
  );
  if (!isOpen || newTags.length === 0) return added;
  if (newTags.length < tags.size) {
    const gone = [...variants].filter(([tag]) => !tags.has(tag) && isProvenGone(key, tag, at));
    return newTags.map((tag, index) => {
      const objects = at.now.objectsWith(key, (one) => one === tag);
      const old = gone.find(([, variant]) => hasKeysOf(variant, objects));
      return old ? found(variantRenamed(key, old[0], tag), at, tags.get(tag) ?? []) : added[index];
    });
  }
  if (!areNewTagsExpected(oldTags, newTags, at.before))
    return [found(noVariantLeft(key, oldTags), at, at.now.counts()), ...added];
  const why = "no old tag came again, which proves nothing where the old tags hardly repeat either";
  checker.blindSpots.push({ place: [...at.place, key], why });
  return added;
}

/** Whether too many old examples had a tag for the new ones to lack it by chance. Of 20 a side, 7 are enough and 6 are not. */
function isProvenGone(key: string, tag: unknown, { before, now }: Holding): boolean {
  if (!before) return false;
  const [olds, shown] = [before.counts(), before.objectsWith(key, (one) => one === tag).counts()];
  return isProven(oddsOf({ shown, reached: olds, all: olds, before: now.counts() }));
}

/** Whether these objects have each key that a variant requires, and no key that it lacks. */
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

/** Fewer old tags than this may each come only once by chance. */
const MANY_TAGS = 5;

/**
 * Whether nearly every old object had a tag of its own, and the new tags are not just the old ones respelt.
 * New tags are expected after five tags on six objects, and not after five on seven.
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
