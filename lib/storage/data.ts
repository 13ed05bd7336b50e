// Plain data, whatever its shape.
import { type Dictionary, write } from "../core/objects.js";
import { dataKindOf } from "../support/copy.js";

/** The object with what `change` makes of each value: itself, if that changes nothing. */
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

/** The items of an array or a Set, or the entries of a Map. */
export function itemsOf(value: unknown): unknown[] | undefined {
  const kind = dataKindOf(value);
  if (kind === "array") return value as unknown[];
  return kind === "set" || kind === "map" ? [...(value as Iterable<unknown>)] : undefined;
}

/** A list of the same kind as `model`. */
export function listLike(model: unknown, items: unknown[]): unknown {
  const kind = dataKindOf(model);
  if (kind === "map") return new Map(items as [unknown, unknown][]);
  return kind === "set" ? new Set(items) : items;
}

/** What a list has under an index, or anything else under a key. */
export function stepInto(owner: unknown, key: PropertyKey): unknown {
  return Object(itemsOf(owner) ?? owner)[key];
}

/** As `mapValues`, for an array. */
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
