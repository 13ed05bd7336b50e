// Helpers that treat plain objects, arrays, Sets and Maps alike. They use no shapes.
import { type Dictionary, write } from "../core/objects.js";
import { dataKindOf } from "../support/copy.js";

/** A value inside another, with its key in an object or a Map, or its index in an array or a Set. */
export type KeyedPart = readonly [key: unknown, value: unknown];

export const keyOf = ([key]: KeyedPart): unknown => key;
export const valueOf = ([, value]: KeyedPart): unknown => value;

/** Whether this is a plain object, an array, a Set or a Map. */
export function isContainer(value: unknown): value is object {
  const kind = dataKindOf(value);
  return kind !== undefined && kind !== "date";
}

/** Whether this is an array or a Set. */
export function isList(value: unknown): boolean {
  const kind = dataKindOf(value);
  return kind === "array" || kind === "set";
}

/** The items of an array or a Set, or the pairs of a Map. */
export function itemsOf(value: unknown): unknown[] | undefined {
  const kind = dataKindOf(value);
  if (kind === "array") return value as unknown[];
  return kind === "set" || kind === "map" ? [...(value as Iterable<unknown>)] : undefined;
}

export function partsOf(container: object): KeyedPart[] {
  if (isList(container))
    return [...(container as Iterable<unknown>)].map((item, index) => [index, item]);
  return (itemsOf(container) as KeyedPart[] | undefined) ?? Object.entries(container);
}

/** Visits the objects and lists directly inside a container. `index` counts all of its parts. */
export function forEachInner(
  container: object,
  visit: (inner: object, key: unknown, index: number) => void,
): void {
  let index = 0;
  const offer = (part: unknown, key: unknown): void => {
    if (isContainer(part)) visit(part, key, index);
    index++;
  };
  const kind = dataKindOf(container);
  if (kind === "object")
    for (const key of Object.keys(container)) offer((container as Dictionary)[key], key);
  else if (kind === "map") (container as Map<unknown, unknown>).forEach(offer);
  else for (const item of container as unknown[]) offer(item, index);
}

/** A container of the same kind as `model`, with these parts. */
export function withParts(model: object, parts: readonly KeyedPart[]): object {
  const kind = dataKindOf(model);
  if (kind === "object") return Object.fromEntries(parts as [string, unknown][]);
  if (kind === "map") return new Map(parts);
  const items = parts.map(([, item]) => item);
  return kind === "set" ? new Set(items) : items;
}

/** Returns the child of `owner` at `key`. A Set or a Map is indexed by position, like an array. */
export function stepInto(owner: unknown, key: PropertyKey): unknown {
  return Object(itemsOf(owner) ?? owner)[key];
}

/** Maps each value of `object` through `change`. Returns `object` itself if no value changes. */
export function mapValues(
  object: Dictionary,
  change: (value: unknown, key: string) => unknown,
): Dictionary {
  let result = object;
  for (const key of Object.keys(object)) {
    const old = object[key];
    const value = change(old, key);
    if (Object.is(value, old)) continue;
    if (result === object) result = { ...object };
    write(result, key, value);
  }
  return result;
}

/** Maps each item through `change`. Returns `items` itself if no item changes. */
export function mapItems(
  items: unknown[],
  change: (item: unknown, index: number) => unknown,
): unknown[] {
  const result = items.map(change);
  return areSame(items, result) ? items : result;
}

export function areSame(olds: readonly unknown[], news: readonly unknown[]): boolean {
  return olds.length === news.length && news.every((item, i) => Object.is(item, olds[i]));
}

/** Maps each object that was handed to the app to the store's private object that it is a copy of. */
export type Originals = Map<unknown, unknown>;

/**
 * Returns a deep copy, and records the source of each copied object in `originals`. An object that occurs
 * twice in `value` is copied twice. Throws on a cycle.
 */
export function treeCopyOf(value: unknown, originals: Originals): unknown {
  if (typeof value !== "object") return value;
  const copy = copyByKind(value, (part) => treeCopyOf(part, originals));
  originals.set(copy, value);
  return copy;
}

function copyByKind(value: unknown, copyPart: (part: unknown) => unknown): unknown {
  switch (dataKindOf(value)) {
    case "object": {
      const copy: Dictionary = { ...(value as Dictionary) };
      for (const key of Object.keys(copy))
        if (typeof copy[key] === "object") copy[key] = copyPart(copy[key]);
      return copy;
    }
    case "array":
      return (value as unknown[]).map(copyPart);
    case "set":
      return new Set([...(value as Set<unknown>)].map(copyPart));
    case "map":
      return new Map(
        partsOf(value as object).map(([key, item]) => [copyPart(key), copyPart(item)]),
      );
    case "date":
      return new Date(value as Date);
    case undefined:
      return value;
  }
}
