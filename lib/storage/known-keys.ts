// Which keys of some data a shape knows. The others may be a newer release's.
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
  /** Whether a key or an index has a shape of its own, as in an object or a tuple. If not, it holds an item. */
  readonly isField: (key: unknown) => boolean;
  /** For the value under a key or an index. All the items of a list get the same object. */
  readonly below: (key?: unknown) => KnownKeys;
  readonly isEntry: boolean;
  /** The shapes of the entries at any depth below this place. */
  readonly innerEntries: () => readonly Shape[];
  /** The keys that `entry` names as saying which item is which. */
  readonly declaredKeys: readonly string[];
}

/** A step that no object or tuple names. */
const ANY_ITEM = -1;

export function knownKeysOf(shapes: readonly Shape[]): KnownKeys {
  const named = new Set<unknown>(shapes.flatMap(keysOf));
  // Where no keys are named, as in a record or `{}`, they are all the app's own to add and delete.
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
