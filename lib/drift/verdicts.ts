// What it means that a key or a variant has come or gone. Every way of comparing asks here.
import { passes } from "../core/guard.js";
import { isStray } from "../core/kinds/tagged.js";
import { preview } from "../core/preview.js";
import type { Field, Key, Shape, ShapeOf, Variant } from "../core/shape.js";
import { facetsAt, unwrap } from "../introspect/inspect.js";
import { keysOf } from "../introspect/keys.js";
import { formatPlace, type Place, VALUES } from "../introspect/places.js";
import { isPrivate } from "../support/privacy.js";
import { someOf } from "../support/words.js";
import { describe } from "./alternatives.js";
import type { Difference } from "./change.js";
import { renamesAmong } from "./renames.js";

/** Whether the old guard refuses an object that has this key, which its shape does not name. */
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

/** Whether some member of an `allOf` names the key at a place, or is a record, which judges every key itself. */
export function isKeyKnownTo(all: Shape, place: Place): boolean {
  const key = place.at(-1) as string;
  return facetsAt(all, place.slice(0, -1)).some(
    (facet) => facet.kind === "record" || keysOf(facet).includes(key),
  );
}

/** A key that is gone breaks a reader if it was required. One that is added does if the old guard refuses it. */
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

/** A new variant breaks the reader of a closed union. */
export function variantAdded(key: Key, tag: unknown, isOpen: boolean): Difference {
  const message = `${isPrivate(String(tag)) ? "a variant" : `the variant ${preview(tag)}`} is new`;
  return { place: [String(key)], kind: "added", breaking: !isOpen, message, isOfVariant: true };
}

export function variantGone(key: Key, tag: unknown): Difference {
  const message = `the variant ${preview(tag)} is gone`;
  return { place: [String(key)], kind: "removed", breaking: false, message, isOfVariant: true };
}

/** An open union takes the new tag, but its reader no longer finds the objects that had the old one. */
export function variantRenamed(key: Key, old: unknown, tag: unknown): Difference {
  const name = isPrivate(String(tag)) ? "another" : preview(tag);
  const message = `the variant ${preview(old)} is gone, and ${name} has its keys`;
  return { place: [String(key)], kind: "changed", breaking: true, message, isOfVariant: true };
}

const MAX_TAGS_SHOWN = 5;

/** An open union takes any tag, but its reader finds nothing that it knows. */
export function noVariantLeft(key: Key, tags: readonly unknown[]): Difference {
  const message = `no known variant is left: none is ${someOf(tags.map(preview), MAX_TAGS_SHOWN)}`;
  return { place: [String(key)], kind: "changed", breaking: true, message, isOfVariant: true };
}
