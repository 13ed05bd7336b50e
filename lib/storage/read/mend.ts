import { accepts, passes } from "../../core/guard.js";
import { UNKNOWN } from "../../core/kinds/leaves.js";
import { takesKey } from "../../core/kinds/record.js";
import { isStray } from "../../core/kinds/tagged.js";
import { closestOptions } from "../../core/kinds/union.js";
import { type Dictionary, isPlain, read, write } from "../../core/objects.js";
import type { Key, Shape, ShapeOf } from "../../core/shape.js";
import { isDeferred, shapesIn } from "../../shapes/children.js";
import { type Combiner, type Facet, isCombiner } from "../../shapes/inspect.js";
import { hasOpenKeys, keysOf } from "../../shapes/keys.js";
import { variantIn } from "../../shapes/variants.js";
import { copyOf } from "../../support/copy.js";
import { type Decode, isPair, partsFor } from "../codec.js";
import { itemsOf } from "../data.js";

/** Nothing of the value could be kept. */
export const LOST: unique symbol = /* @__PURE__ */ Symbol("lost");

/** Where a part stands, which decides what may take its place. */
export interface Mending {
  readonly decode: Decode;
  /** What the initial value has here. */
  readonly initial?: unknown;
  /** In an item of a list, a missing key takes the example's value. */
  readonly inItem?: boolean;
  /** Only leaves out what is invalid, and makes nothing up. */
  readonly onlyDrops?: boolean;
  /** The object that holds this part, for a default that is made from it. */
  readonly owner?: () => unknown;
  /** In an item, and under its id: the ids that the items of the list have so far. */
  readonly ids?: Set<unknown> | undefined;
  readonly log?: MendLog;
}

export interface MendLog {
  /** The keys that took their value from the example. */
  readonly filled: unknown[];
  /** The outermost items that were not valid, each with what became of it. */
  readonly items: (readonly [item: unknown, mended: unknown])[];
}

const ID_KEYS: readonly Key[] = ["id", "_id", "uuid", "uid", "key"];

/** A valid value with as much of `data` as can be kept, or `LOST`. It changes nothing in `data`. */
export function mend(shape: Shape, data: unknown, how: Mending): unknown {
  const value = how.decode(shape, data);
  if (accepts(shape, value)) return value;
  const mended = isCombiner(shape) ? mendCombined(shape, data, how) : mendFacet(shape, data, how);
  return mended !== LOST && accepts(shape, mended) ? mended : LOST;
}

/** As `mend`, but what is lost gives way to a default, if there is one. */
function mendOrReplace(
  shape: Shape,
  data: unknown,
  how: Mending,
  key?: Key,
  mayBeEmpty = false,
): unknown {
  const mended = mend(shape, data, how);
  if (mended !== LOST || how.onlyDrops) return mended;
  const isValid = (value: unknown): boolean => value !== LOST && accepts(shape, value);
  const found = [
    ...defaultsOf(shape).map((make) => make(how.owner?.())),
    how.initial === undefined ? LOST : how.initial,
  ].filter(isValid);
  if (found.length > 0) return copyOf(found[0]);
  if (data !== undefined) return LOST;
  const example = how.inItem
    ? unused(exampleOf(shape), how.ids)
    : mayBeEmpty
      ? emptyOf(shape)
      : LOST;
  if (!isValid(example)) return LOST;
  if (how.inItem) how.log?.filled.push(key);
  return copyOf(example);
}

export function defaultsOf(shape: Shape): ((owner: unknown) => unknown)[] {
  if (shape.fallback) return [shape.fallback];
  return isCombiner(shape) ? shapesIn(shape).flatMap(defaultsOf) : [];
}

/** An example's id, numbered so that no other item has it: to delete one must not delete them all. */
function unused(example: unknown, ids: Set<unknown> | undefined): unknown {
  let id = example;
  if (!ids || !/^(string|number)$/.test(typeof id)) return id;
  for (let n = ids.size; ids.has(id); n++) id = typeof example === "string" ? `${example}-${n}` : n;
  ids.add(id);
  return id;
}

/** To be empty claims the least. */
function emptyOf(shape: Shape): unknown {
  return shape.kind === "foreign" ? LOST : firstTaken(shape, [null, [], {}, new Set(), new Map()]);
}

function firstTaken(shape: Shape, values: readonly unknown[]): unknown {
  return [...values.filter((value) => passes(shape, value)), LOST][0];
}

/** The value that an example itself shows. A guard such as `isDate` or `oneOf` shows none. */
function exampleOf(shape: Shape): unknown {
  if (shape.fallback) return shape.fallback({});
  if ("example" in shape && shape.example !== undefined && shape.kind !== "record")
    return shape.example;
  if (shape.kind === "literal") return shape.values.length === 1 ? shape.values[0] : LOST;
  if (shape.kind === "object")
    return Object.fromEntries(
      shape.fields
        .filter((field) => !accepts(field.shape, undefined))
        .map((field) => [field.key, exampleOf(field.shape)]),
    );
  if (shape.kind === "tuple") return shape.items.map(exampleOf);
  if (!isCombiner(shape) || isDeferred(shape)) return emptyOf(shape);
  return firstTaken(shape, [null, ...shapesIn(shape).map(exampleOf)]);
}

function mendCombined(shape: Combiner, data: unknown, how: Mending): unknown {
  if (shape.kind === "union") {
    const closest = closestOptions(shape.options, data, accepts);
    // In a list or a Set that is still JSON, no option sees itself.
    for (const option of new Set([...closest, ...shape.options])) {
      const mended = mend(option, data, how);
      if (mended !== LOST) return mended;
    }
    return LOST;
  }
  let value = data;
  if (shape.kind === "tagged" && isPlain(data)) {
    const variant = variantIn(shape, data);
    if (variant)
      value = Object.fromEntries(
        Object.entries(data).filter(([key]) => !isStray(key, shape.keys(), variant)),
      );
  }
  return partsFor(shape, data).reduce(
    (mended, part) => (mended === LOST ? LOST : mend(part, mended, how)),
    value,
  );
}

function mendFacet(facet: Facet, data: unknown, how: Mending): unknown {
  if (isPlain(data)) {
    if (facet.kind === "object") return mendFields(facet, data, how);
    return facet.kind === "record" ? mendRecord(facet, data, how) : LOST;
  }
  const items = itemsOf(data);
  if (!items) return LOST;
  if (facet.kind === "tuple")
    return items.map((item, i) =>
      mendOrReplace(facet.items[i] ?? UNKNOWN, item, { ...how, initial: Object(how.initial)[i] }),
    );
  const inList = withIds(how, items.flat());
  if (facet.kind === "map") {
    const entries = items
      .filter(isPair)
      .map(
        ([key, item]) => [mend(facet.key, key, how), mendItem(facet.item, item, inList)] as const,
      );
    return new Map(entries.filter((entry) => !entry.includes(LOST)));
  }
  if (facet.kind !== "array" && facet.kind !== "set") return LOST;
  const kept = items
    .map((item) => mendItem(facet.item, item, inList))
    .filter((item) => item !== LOST);
  return facet.kind === "set" ? new Set(kept) : kept;
}

function withIds(how: Mending, items: readonly unknown[]): Mending {
  return {
    ...how,
    ids: new Set(items.flatMap((item) => ID_KEYS.flatMap((key) => Object(item)[key] ?? []))),
  };
}

function mendItem(shape: Shape, item: unknown, how: Mending, initial?: unknown): unknown {
  // With none of the keys, it is some other thing, and to fill them all in would make one up.
  const isStranger =
    isPlain(item) &&
    !accepts(shape, item) &&
    !hasOpenKeys(shape) &&
    !keysOf(shape).some((key) => Object.hasOwn(item, key));
  const { filled = [], items = [] } = how.log ?? {};
  const filledBefore = filled.length;
  const itemsBefore = items.length;
  const mended = isStranger
    ? LOST
    : mendOrReplace(shape, item, { ...how, initial, inItem: item !== undefined });
  if (mended === LOST) filled.length = filledBefore;
  if (mended !== item) items.splice(itemsBefore, Infinity, [item, mended]);
  return mended;
}

function mendFields(object: ShapeOf<"object">, data: Dictionary, how: Mending): Dictionary {
  const result = object.strict ? {} : { ...data };
  const owner = (): unknown => how.decode(object, data);
  // With none of the keys, it is some other thing.
  const isOurs = object.fields.some(({ key }) => Object.hasOwn(data, key));
  for (const { key, shape } of object.fields) {
    const ids = ID_KEYS.includes(key) ? how.ids : undefined;
    const value = mendOrReplace(
      shape,
      read(data, key),
      { ...how, initial: initialAt(how, key), owner, ids },
      key,
      isOurs,
    );
    if (value === LOST || value === undefined) delete result[key];
    else write(result, key, value);
  }
  return result;
}

function mendRecord(
  { key, item, required, except }: ShapeOf<"record">,
  data: Dictionary,
  how: Mending,
): unknown {
  const names = [...new Set([...Object.keys(data), ...required])];
  const inList = withIds(how, Object.values(data));
  const entries = names.map((name) => {
    if (except.includes(name)) return [name, data[name]];
    return [
      name,
      takesKey(key, name) ? mendItem(item, read(data, name), inList, initialAt(how, name)) : LOST,
    ];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== LOST && value !== undefined));
}

function initialAt({ initial }: Mending, key: Key): unknown {
  return isPlain(initial) ? read(initial, key) : undefined;
}
