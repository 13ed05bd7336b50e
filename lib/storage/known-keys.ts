// Tells which keys of stored data a shape knows. An unknown key may have been written by a newer release.
import { once } from "../core/once.js";
import type { Shape } from "../core/shape.js";
import { descendantsOf, shapesIn } from "../introspect/children.js";
import { facetsOf, shapesBelow } from "../introspect/inspect.js";
import { hasOpenKeys, keysOf } from "../introspect/keys.js";
import { entryMarksOf } from "../introspect/marks.js";
import { memoize } from "../support/memoize.js";

/** What the guard says about one place in the data. */
export interface KnownKeys {
  readonly shapes: readonly Shape[];
  readonly has: (key: string) => boolean;
  /** True for a named key of an object or an index of a tuple; false for an item of a list or a record. */
  readonly isField: (key: unknown) => boolean;
  /** Returns the `KnownKeys` of the child at `key`. All items of a list share one result. */
  readonly below: (key?: unknown) => KnownKeys;
  readonly isEntry: boolean;
  /** The shapes that are marked with `entry`, at any depth below this place. */
  readonly innerEntries: () => readonly Shape[];
  /** The id keys that were declared with `entry(example, { key })`. */
  readonly declaredKeys: readonly string[];
}

/** A placeholder key for "any item". No object or tuple has a field with this key. */
const ANY_ITEM = -1;

export function knownKeysOf(shapes: readonly Shape[]): KnownKeys {
  const named = new Set<unknown>(shapes.flatMap(keysOf));
  // If the shapes name no keys, as in a record or `{}`, every key counts as known: the app may add and delete
  // any.
  const isOpen = named.size === 0 || shapes.some(hasOpenKeys);
  const isTuple = shapes.some((shape) => facetsOf(shape).some(({ kind }) => kind === "tuple"));
  const isField = (key: unknown): boolean => (typeof key === "number" ? isTuple : named.has(key));
  const below = memoize((step: PropertyKey) => knownKeysOf(shapesBelow(shapes, step)));
  const marks = shapes.flatMap((shape) => entryMarksOf(shape));
  return {
    shapes,
    has: (key) => isOpen || named.has(key),
    isField,
    below: (key) => below(isField(key) ? (key as PropertyKey) : ANY_ITEM),
    isEntry: marks.length > 0,
    innerEntries: once(() => entriesBelow(shapes)),
    declaredKeys: marks.flatMap(({ key }) => key ?? []),
  };
}

function entriesBelow(shapes: readonly Shape[]): Shape[] {
  const parts = shapes.flatMap((shape) => facetsOf(shape)).flatMap((facet) => shapesIn(facet));
  return parts.flatMap((part) => [...descendantsOf(part)]).filter(({ entry }) => entry);
}
