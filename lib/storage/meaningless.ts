// Finds an `entry` or a `withDefault` that can have no effect, such as an `entry` under `not`. The
// mistake then shows when the store is created, and not later in users' data.
import { quote } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { childrenOf, descendantsOf } from "../introspect/children.js";
import { hasKeying, keysOf } from "../introspect/keys.js";
import { ITEMS, KEYS, type Place, VALUES } from "../introspect/places.js";
import { layersOf } from "./read/layers.js";
import { standInFor } from "./read/stand-ins.js";
import { newWalk } from "./read/walk.js";

/** Returns the mistake in the shape at `place`, if there is one. */
export function meaninglessIn(shape: Shape, place: Place): string | undefined {
  // Outside an item, what a default lacks can come from the initial value.
  const inItem = place.includes(ITEMS) || place.includes(VALUES);
  return (
    misplacedEntryIn(shape) ?? missingIdKeyOf(shape) ?? (inItem ? unfitDefaultOf(shape) : undefined)
  );
}

function misplacedEntryIn(shape: Shape): string | undefined {
  const neverRead = childrenOf(shape).filter(({ step }) => shape.kind === "not" || step === KEYS);
  const hasEntry = neverRead.some((child) =>
    [...descendantsOf(child.shape)].some(({ entry }) => entry),
  );
  const where = shape.kind === "not" ? "under not" : "as a key";
  return hasEntry ? `an entry has no meaning ${where}; use its example there` : undefined;
}

function missingIdKeyOf(shape: Shape): string | undefined {
  const key = shape.entry?.key;
  if (key === undefined || keysOf(shape).includes(key) || hasKeying(shape, "open", "opaque"))
    return undefined;
  return `the entry goes by ${quote(key)}, but has no such key`;
}

function unfitDefaultOf(shape: Shape): string | undefined {
  const defaults = layersOf(shape).flatMap(({ fallback }) => fallback ?? []);
  const isUnfit =
    defaults.length > 0 &&
    defaults.every(({ isConstant }) => isConstant) &&
    !standInFor(undefined, { walk: newWalk(), shapes: [shape], inItem: true });
  return isUnfit ? "its default no longer fits; put withDefault around the whole of it" : undefined;
}
