// The stored format: plain JSON, in which a Date is an ISO string, a Set an array, a Map an array of
// pairs and a bigint a decimal string. Every later release must read it: see docs/storage/format.md.
import { passes } from "../core/guard.js";
import { UNKNOWN } from "../core/kinds/leaves.js";
import { closestOptions } from "../core/kinds/union.js";
import { type Dictionary, isPlain } from "../core/objects.js";
import type { Field, Shape, ShapeOf } from "../core/shape.js";
import { descendantsOf, shapesIn } from "../introspect/children.js";
import { type Combiner, type Facet, isCombiner } from "../introspect/inspect.js";
import { variantIn } from "../introspect/variants.js";
import { copyOf, dataKindOf } from "../support/copy.js";
import { memoize } from "../support/memoize.js";
import { itemsOf, mapItems, mapValues } from "./data.js";

/**
 * Remembers how Dates were written in the stored text, such as "2024-05-01", if `toISOString` would write them
 * differently. Each text has two keys: the Date object and its timestamp.
 */
export type DateTexts = Map<unknown, string>;

/** Serialises `value` in the stored format. Returns undefined where `JSON.stringify` does. Throws on a cycle. */
export function encode(value: unknown, dateTexts?: DateTexts): string | undefined {
  const toJson = (part: unknown): unknown => {
    if (typeof part === "bigint") return String(part);
    const kind = dataKindOf(part);
    if (kind === "date") {
      const text = dateTexts?.get(part) ?? dateTexts?.get(Number(part));
      return Number(reviveDate(text)) === Number(part) ? text : part;
    }
    if (kind === "object") return mapValues(part as Dictionary, toJson);
    const items = itemsOf(part);
    return items ? mapItems(items, toJson) : part;
  };
  return JSON.stringify(toJson(value));
}

/** Returns the type that JSON is revived as under this shape, or undefined if the shape needs no reviving. */
export function revivedAs(shape: Shape): "Date" | "bigint" | "Set" | "Map" | undefined {
  if (shape.kind === "builtin") return shape.name === "date" ? "Date" : undefined;
  if (shape.kind === "type") return shape.type === "bigint" ? "bigint" : undefined;
  if (shape.kind === "instance")
    return (["Date", "Set", "Map"] as const).find((name) => name === shape.type.name);
  return shape.kind === "set" ? "Set" : shape.kind === "map" ? "Map" : undefined;
}

const ISO_DATE =
  /^((?:[+-]\d\d)?\d{4}-\d\d-(\d\d))(?:(T(?!24)\d\d:\d\d[\d:.]*Z?)(?:([+-]\d\d):?(\d\d)?)?)?$/;

export function reviveDate(json: unknown): Date | undefined {
  const match = typeof json === "string" && ISO_DATE.exec(json);
  if (!match) return undefined;
  const [, day, dayOfMonth, time = "", zoneHours, zoneMinutes = "00"] = match;
  // `new Date` reliably parses an offset only in the form +01:00, and rolls 30 February over into March.
  const date = new Date(day + time + (zoneHours ? `${zoneHours}:${zoneMinutes}` : ""));
  const isDay = dayOfMonth < "29" || new Date(day).getUTCDate() === Number(dayOfMonth);
  return isDay && !Number.isNaN(Number(date)) ? date : undefined;
}

export function reviveBigInt(json: unknown): bigint | undefined {
  return typeof json === "string" && /^(?:0|-?[1-9]\d*)$/.test(json) ? BigInt(json) : undefined;
}

/**
 * Revives parsed JSON wherever the shape expects a Date, bigint, Set or Map. Data that does not fit the shape
 * is returned as it is, and unchanged objects are not copied.
 */
export type Decode = (shape: Shape, json: unknown) => unknown;

export function newDecoder(dateTexts?: DateTexts): Decode {
  // Memoised, because nested unions would otherwise decode the same data again and again.
  const choose = memoize((shape: ShapeOf<"union">) => memoize((json) => decodeUnion(shape, json)));

  function decodeUnion({ options }: ShapeOf<"union">, json: unknown): unknown {
    for (const option of options) {
      const value = decode(option, json);
      if (passes(option, value)) return value;
    }
    const [closest] = closestOptions(options, json, passes);
    return closest ? decode(closest, json) : json;
  }

  function decodeDate(json: unknown): unknown {
    const date = reviveDate(json);
    if (date && !/\.\d{3}Z$/.test(json as string))
      dateTexts?.set(date, json as string).set(Number(date), json as string);
    return date ?? json;
  }

  function decode(shape: Shape, json: unknown): unknown {
    if (typeof json !== "string" && (typeof json !== "object" || json === null)) return json;
    // Fast path: most leaves are plain strings, which need no reviving.
    if (shape.kind === "type" && shape.type !== "bigint") return json;
    const revived = revivedAs(shape);
    if (revived === "Date") return decodeDate(json);
    if (revived === "bigint") return reviveBigInt(json) ?? json;
    if (revived) return Array.isArray(json) ? decodeCollection(shape, json, decode) : json;
    if (shape.kind === "union")
      return typeof json === "string" ? decodeUnion(shape, json) : choose(shape)(json);
    if (isCombiner(shape))
      return partsFor(shape, json).reduce((value, part) => decode(part, value), json as unknown);
    return decodeFacet(shape, json, decode);
  }
  const revivesAny = memoize((shape: Shape) => [...descendantsOf(shape)].some(mayRevive));
  return (shape, json) => (revivesAny(shape) ? decode(shape, json) : json);
}

function mayRevive(shape: Shape): boolean {
  if (shape.kind === "literal") return shape.values.some((value) => typeof value === "bigint");
  return shape.kind === "equal" || revivedAs(shape) !== undefined;
}

/**
 * Returns the member shapes that `value` must all pass. For an `allOf`, that is every member. For a tagged union,
 * it is the variant that the value's tag selects.
 */
function partsFor(shape: Exclude<Combiner, { kind: "union" }>, value: unknown): Shape[] {
  if (shape.kind !== "tagged" && shape.kind !== "open") return shapesIn(shape);
  const known = shape.kind === "open" ? shape.known : shape;
  const variant = isPlain(value) ? variantIn(known, value) : undefined;
  const part = shape === known ? variant?.shape : shapesIn(shape)[variant ? 0 : 1];
  return [part, known.bounds].filter((part) => !!part);
}

function decodeCollection(shape: Shape, json: unknown[], decode: Decode): unknown {
  const item = "item" in shape ? shape.item : UNKNOWN;
  if (revivedAs(shape) === "Set") return new Set(json.map((member) => decode(item, member)));
  if (!json.every(isPair)) return json;
  const keys = shape.kind === "map" ? shape.key : UNKNOWN;
  const map = new Map(json.map(([key, value]) => [decode(keys, key), decode(item, value)]));
  // If a key repeats, a Map would lose one of its values, so leave the pairs as they are.
  return map.size === json.length ? map : json;
}

export function isPair(value: unknown): value is [unknown, unknown] {
  return Array.isArray(value) && value.length === 2;
}

function decodeFacet(facet: Facet, json: unknown, decode: Decode): unknown {
  // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- the other kinds hold nothing to revive
  switch (facet.kind) {
    case "literal":
      return (
        facet.values.find((value) => typeof value === "bigint" && String(value) === json) ?? json
      );
    case "equal":
      return encode(facet.value) === encode(json) ? copyOf(facet.value) : json;
    case "object":
      return isPlain(json) ? decodeFields(facet.fields, json, decode) : json;
    case "record":
      if (!isPlain(json)) return json;
      return mapValues(json, (value, key) =>
        facet.except.includes(key) ? value : decode(facet.item, value),
      );
    case "array":
      return Array.isArray(json) ? mapItems(json, (item) => decode(facet.item, item)) : json;
    case "tuple":
      return Array.isArray(json)
        ? mapItems(json, (item, i) => decode(facet.items[i] ?? UNKNOWN, item))
        : json;
    // eslint-disable-next-line no-restricted-syntax -- as above
    default:
      return json;
  }
}

function decodeFields(fields: readonly Field[], json: Dictionary, decode: Decode): Dictionary {
  let result = json;
  for (const { key, shape } of fields) {
    const old = json[key];
    const value = decode(shape, old);
    if (!Object.is(value, old)) result = { ...result, [key]: value };
  }
  return result;
}
