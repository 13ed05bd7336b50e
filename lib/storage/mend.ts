import { accepts, passes } from "../core/guard.js";
import { UNKNOWN } from "../core/kinds/leaves.js";
import { takesKey } from "../core/kinds/record.js";
import { isStray } from "../core/kinds/tagged.js";
import { closestOptions } from "../core/kinds/union.js";
import { type Dictionary, isPlain, read, write } from "../core/objects.js";
import type { Field, Key, Shape, ShapeOf } from "../core/shape.js";
import { isDeferred, shapesIn } from "../shapes/children.js";
import { type Combiner, type Facet, isCombiner } from "../shapes/inspect.js";
import { hasKeying, keysOf } from "../shapes/keys.js";
import { variantIn } from "../shapes/variants.js";
import { copyOf } from "../support/copy.js";
import { type Decode, isPair, partsFor } from "./codec.js";
import { itemsOf } from "./data.js";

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
}

/** A valid value with as much of `data` as can be kept, or `LOST`. It changes nothing in `data`. */
export function mend(shape: Shape, data: unknown, how: Mending): unknown {
  const value = how.decode(shape, data);
  if (accepts(shape, value)) return value;
  const mended = isCombiner(shape) ? mendCombined(shape, data, how) : mendFacet(shape, data, how);
  return mended !== LOST && accepts(shape, mended) ? mended : LOST;
}

/** As `mend`, but what is lost gives way to a default, if there is one. */
function mendOrReplace(shape: Shape, data: unknown, how: Mending): unknown {
  const mended = mend(shape, data, how);
  if (mended !== LOST || how.onlyDrops) return mended;
  const example = how.inItem && data === undefined ? [exampleOf(shape)] : [];
  const initial = how.initial === undefined ? [] : [how.initial];
  const found = [...defaultsOf(shape), ...initial, ...example].filter(
    (value) => value !== LOST && accepts(shape, value),
  );
  return found.length > 0 ? copyOf(found[0]) : LOST;
}

function defaultsOf(shape: Shape): unknown[] {
  if (shape.fallback) return [shape.fallback.value];
  return isCombiner(shape) ? shapesIn(shape).flatMap(defaultsOf) : [];
}

/** The value that an example itself shows. A guard such as `isDate` or `oneOf` shows none. */
function exampleOf(shape: Shape): unknown {
  if (shape.fallback) return shape.fallback.value;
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
  const isWrapper = isCombiner(shape) && !isDeferred(shape);
  // To be empty claims the least.
  const candidates = [
    null,
    ...(isWrapper ? shapesIn(shape).map(exampleOf) : [[], {}, new Set(), new Map()]),
  ];
  const found = candidates.filter((value) => passes(shape, value));
  return found.length > 0 && shape.kind !== "foreign" ? found[0] : LOST;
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
    if (facet.kind === "object")
      return mendFields(facet.fields, data, facet.strict ? {} : { ...data }, how);
    return facet.kind === "record" ? mendRecord(facet, data, how) : LOST;
  }
  const items = itemsOf(data);
  if (!items) return LOST;
  if (facet.kind === "tuple")
    return items.map((item, i) =>
      mendOrReplace(facet.items[i] ?? UNKNOWN, item, { ...how, initial: Object(how.initial)[i] }),
    );
  if (facet.kind === "map") {
    const entries = items
      .filter(isPair)
      .map(([key, item]) => [mend(facet.key, key, how), mendItem(facet.item, item, how)] as const);
    return new Map(entries.filter((entry) => !entry.includes(LOST)));
  }
  if (facet.kind !== "array" && facet.kind !== "set") return LOST;
  const kept = items.map((item) => mendItem(facet.item, item, how)).filter((item) => item !== LOST);
  return facet.kind === "set" ? new Set(kept) : kept;
}

function mendItem(shape: Shape, item: unknown, how: Mending, initial?: unknown): unknown {
  // With none of the keys, it is some other thing, and to fill them all in would make one up.
  const isStranger =
    isPlain(item) &&
    !accepts(shape, item) &&
    !hasKeying(shape, "open") &&
    !keysOf(shape).some((key) => Object.hasOwn(item, key));
  return isStranger
    ? LOST
    : mendOrReplace(shape, item, { ...how, initial, inItem: item !== undefined });
}

function mendFields(
  fields: readonly Field[],
  data: Dictionary,
  result: Dictionary,
  how: Mending,
): Dictionary {
  for (const { key, shape } of fields) {
    const value = mendOrReplace(shape, read(data, key), { ...how, initial: initialAt(how, key) });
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
  const entries = names.map((name) => {
    if (except.includes(name)) return [name, data[name]];
    return [
      name,
      takesKey(key, name) ? mendItem(item, read(data, name), how, initialAt(how, name)) : LOST,
    ];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== LOST && value !== undefined));
}

function initialAt({ initial }: Mending, key: Key): unknown {
  return isPlain(initial) ? read(initial, key) : undefined;
}
