import { entriesOf, isAnyDate, membersOf } from "../core/brands.js";
import type { Path } from "../core/issue.js";
import { type Dictionary, isPlain, read, write } from "../core/objects.js";

type DataKind = "array" | "object" | "date" | "set" | "map";

/** What kind of plain data an object is. An instance of a subclass is none. */
export function dataKindOf(value: unknown): DataKind | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (isPlain(value)) return "object";
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  if (name === "Array" && Array.isArray(value)) return "array";
  if (name === "Date" && isAnyDate(value)) return "date";
  if ((name === "Set" || isDraft(value)) && membersOf(value)) return "set";
  return (name === "Map" || isDraft(value)) && entriesOf(value) ? "map" : undefined;
}

/** Whether this is what immer, or Redux Toolkit, hands a reducer to change in place. */
export function isDraft(value: unknown): boolean {
  return !!(value as Dictionary | undefined)?.[Symbol.for("immer-state")];
}

/** A deep copy of plain data. Class instances and functions are shared, and cycles are kept. */
export function copyOf<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (copies.has(value)) return copies.get(value) as T;
  const keep = <C>(copy: C): C => {
    copies.set(value, copy);
    return copy;
  };
  switch (dataKindOf(value)) {
    case undefined:
      return value;
    case "date":
      return keep(new Date(value as Date)) as T;
    case "set": {
      const copy = keep(new Set());
      for (const item of value as Set<unknown>) copy.add(copyOf(item, copies));
      return copy as T;
    }
    case "map": {
      const copy = keep(new Map());
      for (const [key, item] of value as Map<unknown, unknown>)
        copy.set(copyOf(key, copies), copyOf(item, copies));
      return copy as T;
    }
    case "array":
    case "object": {
      const source = value as Dictionary;
      const blank = Object.getPrototypeOf(source) ? {} : Object.create(null);
      const copy: object = keep(Array.isArray(source) ? new Array(source.length) : blank);
      for (const key of Reflect.ownKeys(source)) {
        if (isListed(source, key)) write(copy, key, copyOf(source[key], copies));
      }
      return copy as T;
    }
  }
}

/**
 * The path of the first difference between two pieces of plain data, if they differ. Unlike a deep
 * equal, it says where, and takes a key that holds `undefined` for an absent one, as JSON does.
 */
export function firstDifference(
  a: unknown,
  b: unknown,
  compared = new Map<unknown, unknown>(),
): Path | undefined {
  if (a === b || Object.is(a, b) || (compared.has(a) && compared.get(a) === b)) return undefined;
  const kind = dataKindOf(a);
  if (!kind || kind !== dataKindOf(b)) return [];
  if (kind === "date") return Object.is(Number(a), Number(b)) ? undefined : [];
  compared.set(a, b);
  const [left, right] = [a, b].map((side) =>
    kind === "set" || kind === "map" ? [...(side as Set<unknown>)] : side,
  ) as Dictionary[];
  if (kind !== "object" && left.length !== right.length) return [];
  for (const key of new Set([...Reflect.ownKeys(left), ...Reflect.ownKeys(right)])) {
    if (!isListed(left, key) && !isListed(right, key)) continue;
    const inner = firstDifference(read(left, key), read(right, key), compared);
    if (inner)
      return [kind !== "object" && /^\d+$/.test(String(key)) ? Number(key) : key, ...inner];
  }
  return undefined;
}

function isListed(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}
