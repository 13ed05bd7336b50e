// The stored format: plain JSON, in which a Date is an ISO string, a Set an array, a Map an array of
// pairs and a bigint a decimal string. Every later release must read it: see docs/storage-format.md.
import { FORMATS } from "../core/formats.js";
import { accepts } from "../core/guard.js";
import { closestOptions } from "../core/kinds/union.js";
import { type Dictionary, isPlain } from "../core/objects.js";
import type { Shape } from "../core/shape.js";
import { fieldOf } from "../shapes/inspect.js";
import { variantIn } from "../shapes/variants.js";
import { copyOf, dataKindOf } from "../support/copy.js";
import { memoize } from "../support/memoize.js";

/** `undefined` for a value that JSON has no text for. Throws on a cycle. */
export function encode(value: unknown): string | undefined {
  return JSON.stringify(value, function (this: Dictionary, key, converted: unknown) {
    const original = this[key];
    if (typeof original === "bigint") return String(original);
    const kind = dataKindOf(original);
    return kind === "set" || kind === "map" ? [...(original as Set<unknown>)] : converted;
  });
}

/** What a shape turns text or arrays back into, if anything. */
export function revivedAs(shape: Shape): "Date" | "bigint" | "Set" | "Map" | undefined {
  if (shape.kind === "builtin") return shape.name === "date" ? "Date" : undefined;
  if (shape.kind === "type") return shape.type === "bigint" ? "bigint" : undefined;
  if (shape.kind === "instance")
    return (["Date", "Set", "Map"] as const).find((name) => name === shape.type.name);
  return shape.kind === "set" ? "Set" : shape.kind === "map" ? "Map" : undefined;
}

export function reviveDate(json: unknown): Date | undefined {
  if (typeof json !== "string") return undefined;
  const date = new Date(json);
  if (Number.isNaN(date.getTime())) return undefined;
  const isIso =
    FORMATS.dateTime.regex.test(json) ||
    FORMATS.date.regex.test(json) ||
    date.toISOString() === json;
  return isIso ? date : undefined;
}

export function reviveBigInt(json: unknown): bigint | undefined {
  return typeof json === "string" && /^(?:0|-?[1-9]\d*)$/.test(json) ? BigInt(json) : undefined;
}

/** Revives parsed JSON where a shape has a Date, bigint, Set or Map. What does not fit stays as it is. */
export type Decode = (shape: Shape, json: unknown) => unknown;

/** It remembers its results, as nested unions would otherwise decode the same part again and again. */
export function newDecoder(): Decode {
  const decoderFor = memoize((shape: Shape) =>
    memoize((json: unknown) => decodeAs(shape, json, decode)),
  );
  const decode: Decode = (shape, json) =>
    typeof json === "object" && json !== null
      ? decoderFor(shape)(json)
      : decodeAs(shape, json, decode);
  return decode;
}

function decodeAs(shape: Shape, json: unknown, decode: Decode): unknown {
  const revived = revivedAs(shape);
  if (revived === "Date") return reviveDate(json) ?? json;
  if (revived === "bigint") return reviveBigInt(json) ?? json;
  const item = (value: unknown): unknown => ("item" in shape ? decode(shape.item, value) : value);
  if (revived === "Set") return Array.isArray(json) ? new Set(json.map(item)) : json;
  if (revived === "Map") {
    if (!Array.isArray(json) || !json.every((pair) => Array.isArray(pair) && pair.length === 2))
      return json;
    const map = new Map(
      json.map(([key, value]) => [
        shape.kind === "map" ? decode(shape.key, key) : key,
        item(value),
      ]),
    );
    // A repeated key would lose a value.
    return map.size === json.length ? map : json;
  }
  switch (shape.kind) {
    case "literal":
      return (
        shape.values.find((value) => typeof value === "bigint" && String(value) === json) ?? json
      );
    case "equal":
      return encode(shape.value) === encode(json) ? copyOf(shape.value) : json;
    case "object":
      return mapValues(json, (value, key) => {
        const field = fieldOf(shape, key);
        return field ? decode(field, value) : value;
      });
    case "record":
      return mapValues(json, item);
    case "array":
      return Array.isArray(json) ? json.map(item) : json;
    case "tuple":
      return Array.isArray(json)
        ? json.map((value, i) => (i < shape.items.length ? decode(shape.items[i], value) : value))
        : json;
    case "union": {
      const option =
        shape.options.find((option) => accepts(option, decode(option, json))) ??
        closestOptions(shape.options, json, accepts).at(0);
      return option ? decode(option, json) : json;
    }
    case "tagged": {
      const variant = isPlain(json) && variantIn(shape, json);
      return variant ? decode(variant.shape, json) : json;
    }
    case "all":
      return shape.members.reduce((value, member) => decode(member, value), json);
    case "where":
    case "named":
      return decode(shape.of, json);
    case "lazy":
      return decode(shape.resolve(), json);
    case "unknown":
    case "type":
    case "builtin":
    case "format":
    case "pattern":
    case "range":
    case "instance":
    case "foreign":
    case "set":
    case "map":
    case "not":
      return json;
  }
}

function mapValues(json: unknown, change: (value: unknown, key: string) => unknown): unknown {
  return isPlain(json)
    ? Object.fromEntries(Object.entries(json).map(([key, value]) => [key, change(value, key)]))
    : json;
}
