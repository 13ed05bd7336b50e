// Tells which keys of stored data a shape knows. An unknown key may have been written by a newer release.
import type { Shape } from "../core/shape.js";
import { facetsOf, shapesBelow } from "../introspect/inspect.js";
import { hasOpenKeys, keysOf } from "../introspect/keys.js";
import { entryMarksOf } from "../introspect/marks.js";
import { memoize } from "../support/memoize.js";
import { ID_KEYS } from "./identity.js";

/** What the guard says about one place in the data. */
export interface KnownKeys {
  readonly shapes: readonly Shape[];
  /** Whether any key may be added and deleted, as in a record or `{}`. */
  readonly isOpen: boolean;
  readonly named: ReadonlySet<unknown>;
  readonly has: (key: string) => boolean;
  /** True for a named key of an object or an index of a tuple; false for an item of a list or a record. */
  readonly isField: (key: unknown) => boolean;
  /** Returns the `KnownKeys` of the child at `key`. All items of a list share one result. */
  readonly below: (key?: unknown) => KnownKeys;
  /** The keys that may identify the value here: those that `entry` names, or else the usual ones. */
  readonly idKeys: readonly string[];
}

/** A placeholder key for "any item". No object or tuple has a field with this key. */
const ANY_ITEM = -1;

export function knownKeysOf(shapes: readonly Shape[]): KnownKeys {
  const named = new Set<unknown>(shapes.flatMap(keysOf));
  const isOpen = named.size === 0 || shapes.some(hasOpenKeys);
  const isTuple = shapes.some((shape) => facetsOf(shape).some(({ kind }) => kind === "tuple"));
  const isField = (key: unknown): boolean => (typeof key === "number" ? isTuple : named.has(key));
  const below = memoize((step: PropertyKey) => knownKeysOf(shapesBelow(shapes, step)));
  const declared = shapes.flatMap((shape) => entryMarksOf(shape)).flatMap(({ key }) => key ?? []);
  return {
    shapes,
    isOpen,
    named,
    has: (key) => isOpen || named.has(key),
    isField,
    below: (key) => below(isField(key) ? (key as PropertyKey) : ANY_ITEM),
    idKeys: declared.length > 0 ? declared : ID_KEYS,
  };
}
