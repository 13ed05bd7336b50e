import { entriesOf, isAnyDate, membersOf } from "../core/brands.js";
import type { Path } from "../core/issue.js";
import { type Dictionary, isPlain, read, write } from "../core/objects.js";

type DataKind = "array" | "object" | "date" | "set" | "map";

/** What kind of plain data an object is. An instance of a subclass is none. */
export function dataKindOf(value: unknown): DataKind | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Array.prototype && Array.isArray(value)) return "array";
  if (prototype === Object.prototype || isPlain(value)) return "object";
  const name: unknown = (prototype as object).constructor?.name;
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
  if (typeof value !== "object") return value;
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
      for (const key of listedKeys(source)) write(copy, key, copyOf(source[key], copies));
      return copy as T;
    }
  }
}

/**
 * The path of the first difference between two pieces of plain data, if they differ. Unlike a deep
 * equal, it says where, and takes a key that holds `undefined` for an absent one, as JSON does.
 */
export function firstDifference(a: unknown, b: unknown): Path | undefined {
  return differenceAt(a, b, 0, { steps: 0, pairs: new Map() });
}

/** To remember each pair costs more than to compare it, so small and shallow data goes without. */
const REMEMBER_BELOW_DEPTH = 32;
const REMEMBER_AFTER_STEPS = 200_000;

interface Compared {
  steps: number;
  readonly pairs: Map<unknown, unknown>;
}

function differenceAt(a: unknown, b: unknown, depth: number, compared: Compared): Path | undefined {
  if (a === b || Object.is(a, b)) return undefined;
  const kind = dataKindOf(a);
  if (!kind || kind !== dataKindOf(b)) return [];
  if (kind === "date") return Object.is(Number(a), Number(b)) ? undefined : [];
  if (++compared.steps > REMEMBER_AFTER_STEPS || depth > REMEMBER_BELOW_DEPTH) {
    if (compared.pairs.get(a) === b) return undefined;
    compared.pairs.set(a, b);
  }
  if (kind === "object") {
    for (const key of keysOfEither(a as object, b as object)) {
      if ((a as Dictionary)[key] === (b as Dictionary)[key]) continue;
      const inner = differenceAt(
        read(a as object, key),
        read(b as object, key),
        depth + 1,
        compared,
      );
      if (inner) return [key, ...inner];
    }
    return undefined;
  }
  const left = kind === "array" ? (a as unknown[]) : [...(a as unknown[])];
  const right = kind === "array" ? (b as unknown[]) : [...(b as unknown[])];
  if (left.length !== right.length) return [];
  for (let i = 0; i < left.length; i++) {
    const inner = differenceAt(left[i], right[i], depth + 1, compared);
    if (inner) return [i, ...inner];
  }
  // JSON leaves out the other keys of an array.
  return Object.values(left).length > left.length || Object.values(right).length > right.length
    ? []
    : undefined;
}

function keysOfEither(a: object, b: object): PropertyKey[] {
  const [left, right] = [listedKeys(a), listedKeys(b)];
  const areSame = left.length === right.length && left.every((key, i) => key === right[i]);
  return areSame ? left : [...left, ...right];
}

function listedKeys(object: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(object);
  const keys: PropertyKey[] = Object.keys(object);
  return symbols.length > 0 ? keys.concat(symbols.filter((key) => isListed(object, key))) : keys;
}

function isListed(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}
