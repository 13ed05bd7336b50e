import { entriesOf, isAnyDate, membersOf } from "../core/brands.js";
import type { Path } from "../core/issue.js";
import { type Dictionary, isPlain, read } from "../core/objects.js";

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
  const kind = dataKindOf(value);
  if (!kind) return value;
  const known = copies.get(value);
  if (known) return known as T;
  const keep = <C>(copy: C): C => {
    copies.set(value, copy);
    return copy;
  };
  if (kind === "object") {
    const copy: Dictionary = keep({ ...(value as Dictionary) });
    for (const key of listedKeys(copy))
      if (typeof copy[key] === "object") copy[key] = copyOf(copy[key], copies);
    return (Object.getPrototypeOf(value) ? copy : Object.setPrototypeOf(copy, null)) as T;
  }
  if (kind === "date") return keep(new Date(value as Date)) as T;
  const copy = keep(
    kind === "set" ? new Set() : kind === "map" ? new Map() : Array((value as unknown[]).length),
  );
  (value as Map<unknown, unknown>).forEach((item, key) => {
    const part = copyOf(item, copies);
    if (copy instanceof Set) copy.add(part);
    else if (copy instanceof Map) copy.set(copyOf(key, copies), part);
    else copy[key as number] = part;
  });
  return copy as T;
}

/**
 * The path of the first difference between two pieces of plain data, if they differ. Unlike a deep
 * equal, it says where, and takes a key that holds `undefined` for an absent one, as JSON does.
 * `b` is a copy, or was parsed, so its arrays hold nothing but their items.
 */
export function firstDifference(a: unknown, b: unknown): Path | undefined {
  return differenceAt(a, b, 0, { steps: 0, pairs: new Map() });
}

/** Remembering the pairs compared ends a cycle, but is slow. So it starts only in deep or large data. */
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
  // An array with keys besides its items differs from its copy, which has lost them.
  return Object.values(left).length > left.length ? [] : undefined;
}

function keysOfEither(a: object, b: object): PropertyKey[] {
  const left = listedKeys(a);
  const right = listedKeys(b);
  return right.every((key, i) => key === left[i]) ? left : [...left, ...right];
}

function listedKeys(object: object): PropertyKey[] {
  return Object.getOwnPropertySymbols(object).length > 0
    ? Reflect.ownKeys({ ...object })
    : Object.keys(object);
}
