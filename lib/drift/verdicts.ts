// Describes an added or removed key or variant, and decides whether it is breaking. Shared by all comparisons.
import { passes } from "../core/guard.js";
import { isStray } from "../core/kinds/tagged.js";
import type { Field, Key, Shape, ShapeOf, Variant } from "../core/shape.js";
import { facetsAt, unwrap } from "../introspect/inspect.js";
import { keysOf } from "../introspect/keys.js";
import { formatPlace, type Place, VALUES } from "../introspect/places.js";
import { isPrivate, isPrivateTag } from "../support/privacy.js";
import { someOf } from "../support/words.js";
import { describe } from "./alternatives.js";
import type { Difference } from "./change.js";
import { renamesAmong } from "./renames.js";
import { describeTag } from "./variants.js";

/** Whether the old guard refuses an object for having this extra key, as a strict object does. */
export type RefusesKey = (key: Key) => boolean;

export function keysRefusedBy(
  object: Shape,
  within?: { union: ShapeOf<"tagged">; variant: Variant },
): RefusesKey {
  const bare = unwrap(object);
  return (key) =>
    (bare.kind === "object" && bare.strict) ||
    (!!within && isStray(key, within.union.keys(), within.variant));
}

/** Whether some member of an `allOf` defines the last key of `place`. A record counts as defining every key. */
export function isKeyKnownTo(all: Shape, place: Place): boolean {
  const key = place.at(-1) as string;
  return facetsAt(all, place.slice(0, -1)).some(
    (facet) => facet.kind === "record" || keysOf(facet).includes(key),
  );
}

/**
 * Reports removed, renamed and added keys. Losing a key is breaking if the key was required. Adding one is breaking if
 * the old guard refuses it.
 */
export function keyChanges(
  gone: readonly Field[],
  added: readonly Field[] = [],
  refuses: RefusesKey = () => false,
): Difference[] {
  const isData = ({ key }: Field): boolean => isPrivate(String(key));
  const renames = renamesAmong(
    gone,
    added.filter((field) => !isData(field)),
  );
  const newNames = new Set(renames.values());
  return [
    ...gone.map(({ key, shape }): Difference => {
      const [place, breaking, to] = [[String(key)], !passes(shape, undefined), renames.get(key)];
      if (to === undefined) return { place, kind: "removed", breaking, message: "removed" };
      const message = `renamed to ${formatPlace([String(to)])}`;
      return { place, kind: "renamed", breaking, message, to: String(to) };
    }),
    ...added
      .filter((field) => refuses(field.key) || !(newNames.has(field.key) || isData(field)))
      .map(({ key, shape }): Difference => ({
        place: [isData({ key, shape }) ? VALUES : String(key)],
        kind: "added",
        breaking: refuses(key),
        message: `added, ${describe(shape)}`,
      })),
  ];
}

/** A new variant is breaking unless the union is open, that is, accepts unknown tags. */
export function variantAdded(key: Key, tag: unknown, isOpen: boolean): Difference {
  const message = `${isPrivateTag(String(key), tag) ? "a variant" : `the variant ${describeTag(tag)}`} is new`;
  return { place: [String(key)], kind: "added", breaking: !isOpen, message, isOfVariant: true };
}

export function variantGone(key: Key, tag: unknown): Difference {
  const message = `the variant ${describeTag(tag)} is gone`;
  return { place: [String(key)], kind: "removed", breaking: false, message, isOfVariant: true };
}

/**
 * A renamed tag is breaking even in an open union: the guard passes, but code that looks for the old tag finds nothing.
 */
export function variantRenamed(key: Key, old: unknown, tag: unknown): Difference {
  const name = isPrivateTag(String(key), tag) ? "another" : describeTag(tag);
  const message = `the variant ${describeTag(old)} is gone, and ${name} has its keys`;
  return { place: [String(key)], kind: "changed", breaking: true, message, isOfVariant: true };
}

const MAX_TAGS_SHOWN = 5;

/** Losing every known variant is breaking even in an open union: the guard passes, but consumers recognise no tag. */
export function noVariantLeft(key: Key, tags: readonly unknown[]): Difference {
  const message = `no known variant is left: none is ${someOf(tags.map(describeTag), MAX_TAGS_SHOWN)}`;
  return { place: [String(key)], kind: "changed", breaking: true, message, isOfVariant: true };
}
