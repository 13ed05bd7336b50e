// `readStored` uses no shapes, so an app that passes no guard bundles none of the core.
import { type Dictionary, isPlain, read } from "../core/objects.js";
import type { TypeGuard } from "../core/types.js";
import type { FullyShown, NotGeneric, UnderShown, Unguessed } from "./initial-type.js";
import { findStorage, type StorageSource } from "./slot.js";

/** The options of `readStored`, apart from `guard`. */
export interface ReadStoredOptions {
  /** `localStorage` unless given. */
  readonly storage?: StorageSource | undefined;
  /** For a string: the stored text is the value itself, with no quotes. */
  readonly raw?: boolean | undefined;
}

/**
 * The JSON value in `localStorage`, or else `initial`. In a plain object, each key that is missing
 * or invalid takes its value from `initial`. It never writes, and no stored text makes it throw.
 *
 * @example
 * const theme = readStored("theme", "light", { guard: oneOf(["light", "dark"]) });
 */
export function readStored<T>(
  key: string,
  initial: NoInfer<T>,
  options: ReadStoredOptions & { readonly guard: TypeGuard<T> },
): T;
/**
 * Returns the JSON value in `localStorage` if it has the same types as `initial`, or else `initial`. In a
 * plain object, each key that is missing or invalid takes its value from `initial`.
 *
 * @example
 * const prefs = readStored("prefs", { theme: "dark", fontSize: 14 });
 */
export function readStored<T>(
  key: string,
  initial: T & NoInfer<FullyShown<T>>,
  options?: ReadStoredOptions & { readonly guard?: undefined },
): Unguessed<T>;
/** @deprecated This initial value is not enough to check its type, as with an empty list: pass a `guard`. */
export function readStored<T>(
  key: string,
  initial: T & NoInfer<UnderShown<T>>,
  options?: ReadStoredOptions & { readonly guard?: undefined },
): Unguessed<T>;
/** The overload for an initial value with a type parameter inside it, such as `{ items: T[] }`. A bare `T` takes the next overload. */
export function readStored<T>(
  key: string,
  initial: T & NoInfer<NotGeneric<T>>,
  options?: ReadStoredOptions & { readonly guard?: undefined },
): Unguessed<T>;
/** Inside a generic function, the value has the type of `initial`. */
export function readStored<T>(
  key: string,
  initial: T,
  options?: ReadStoredOptions & { readonly guard?: undefined },
): T & Unguessed<T>;
/** The overload for a wrapper that forwards its options, which may or may not include a guard. */
export function readStored<T>(
  key: string,
  initial: NoInfer<T>,
  options: (ReadStoredOptions & { readonly guard?: TypeGuard<T> | undefined }) | undefined,
): T;
export function readStored(
  key: string,
  initial: unknown,
  {
    guard = (value) => isLike(value, [initial]),
    storage,
    raw,
  }: ReadStoredOptions & { readonly guard?: Test | undefined } = {},
): unknown {
  const fallback = copyOfJson(initial);
  if (typeof guard !== "function")
    throw new TypeError("readStored needs a guard, not an example: write looksLike(example)");
  if (guard(fallback) !== true)
    throw new TypeError("readStored: the initial value fails the guard");
  try {
    const text = findStorage(storage).getItem(key);
    if (typeof text !== "string") return fallback;
    const data: unknown = raw ? text : JSON.parse(text.replace(/^\uFEFF/, ""));
    return validPartOf(data, fallback, limited(guard, MAX_WORK / text.length));
  } catch {
    return fallback;
  }
}

type Test = (value: unknown) => boolean;

function copyOfJson(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOfJson);
  if (isPlain(value))
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOfJson(part)]));
  if (value == null || ["string", "number", "boolean"].includes(typeof value)) return value;
  throw new TypeError("readStored is for JSON values: for a Date, Set, Map or bigint, use stored");
}

/**
 * Whether `value` has the same type as one of `examples`. An array's items may match an item of any example
 * array. If there are no examples, or all are null, any value passes. Must agree with `shapeOfInitial`.
 */
function isLike(value: unknown, examples: readonly unknown[], isProperty = false): boolean {
  if (value === undefined && isProperty) return examples.includes(undefined);
  if (examples.every((example) => example == null)) return true;
  if (Array.isArray(value)) {
    const lists = examples.filter(Array.isArray);
    const items = lists.flat();
    return lists.length > 0 && value.every((item) => isLike(item, items));
  }
  if (isPlain(value)) {
    const objects = examples.filter(isPlain);
    const isKeyValid = (key: string): boolean =>
      isLike(
        read(value, key),
        objects.map((object) => read(object, key)),
        true,
      );
    return objects.length > 0 && [...new Set(objects.flatMap(Object.keys))].every(isKeyValid);
  }
  return examples.some((example) =>
    value === null ? example === null : typeof example === typeof value,
  );
}

/**
 * Returns `data` if it is valid. Otherwise starts from `fallback`, and copies in each key of `data` that leaves
 * the result valid. A guard does not say which key failed, so a failing group of keys is halved and retried.
 */
function validPartOf(data: unknown, fallback: unknown, isValid: Test): unknown {
  if (isValid(data)) return data;
  if (!isPlain(data) || !isPlain(fallback)) return fallback;
  let result = fallback;

  const take = (keys: readonly string[]): void => {
    if (keys.length === 1) {
      const [key] = keys;
      const withPart = (part: unknown): Dictionary => withEntries(result, [[key, part]]);
      result = withPart(
        validPartOf(read(data, key), read(result, key), (part) => isValid(withPart(part))),
      );
    } else if (keys.length > 1) {
      const candidate = withEntries(
        result,
        keys.map((key) => [key, read(data, key)]),
      );
      const half = Math.ceil(keys.length / 2);
      if (isValid(candidate)) result = candidate;
      else [keys.slice(0, half), keys.slice(half)].forEach(take);
    }
  };

  take(Object.keys(data));
  // A key that the user has deleted stays deleted, if the guard allows that.
  take(Object.keys(fallback).filter((key) => !Object.hasOwn(data, key)));
  return result;
}

/** A copy of the object with these entries. An entry whose value is `undefined` deletes its key. */
function withEntries(object: Dictionary, entries: readonly [string, unknown][]): Dictionary {
  const merged = Object.entries({ ...object, ...Object.fromEntries(entries) });
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
}

/**
 * Limits the number of checks times the text's length: a text of 100 kB gets 2,000 checks. Each check reads the
 * whole value, so with no limit, thousands of invalid items would freeze the app.
 */
const MAX_WORK = 200_000_000;

/** Wraps `guard` so that it returns false if it throws, and on every call after the first `maxChecks`. */
function limited(guard: Test, maxChecks: number): Test {
  let checks = 0;
  return (value) => {
    try {
      return checks++ < maxChecks && guard(value);
    } catch {
      return false;
    }
  };
}
