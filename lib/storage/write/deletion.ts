// Whether a part of the old value that has no heir was deleted, or may live on in a form that nobody
// can prove to be it. A likeness never says which item is which, but it is enough for a doubt.
import { isPlain } from "../../core/objects.js";
import { memoize } from "../../support/memoize.js";
import { isContainer, isList, partsOf } from "../data.js";
import type { Hidden } from "../hidden.js";
import { idKeyOf, jsonOf } from "../identity.js";
import type { KnownKeys } from "../known-keys.js";
import type { Change, Lineage } from "./lineage.js";

/** What the app took out: the nearest item around an owner that is gone, or else the outermost part that is. */
interface Removed {
  readonly part: object;
  /** Whether it is an item of an array or a Set, and has an id. */
  readonly hasId: boolean;
}

/**
 * An owner was deleted if nothing of it is left, and the write brings nothing new of its kind. To take
 * one chat out deletes it. To take one out and add another may only have given it a new id.
 */
export function deletionTestFor(
  change: Change,
  lineage: Lineage,
): (thing: Hidden, owner: object) => boolean {
  const removedFor = removedParts(change, lineage);
  const newKeyNames = new Set(lineage.newcomers.flatMap(keyNamesOf));
  const newValues = new Set(lineage.newcomers.flatMap(valuesOf));
  const livesOn = memoize(
    (part: unknown): boolean =>
      isContainer(part) &&
      (lineage.heirsOf(part).length > 0 || partsOf(part).some(([, inner]) => livesOn(inner))),
  );
  return (thing, owner) => {
    const removed = removedFor.get(owner);
    if (!removed || livesOn(removed.part)) return false;
    // A spread would have taken an unknown key along, so it takes more to raise a doubt: a new item
    // with another id, and no equal value under any key, is a different item.
    if (thing.kind === "unknown key" && removed.hasId)
      return !valuesOf(removed.part).some((value) => newValues.has(value));
    return !keyNamesOf(removed.part).some((name) => newKeyNames.has(name));
  };
}

function removedParts({ known: root, before }: Change, { heirsOf }: Lineage): Map<object, Removed> {
  const found = new Map<object, Removed>();

  function visit(
    part: unknown,
    known: KnownKeys,
    around: Removed | undefined,
    isItem: boolean,
  ): void {
    if (!isContainer(part)) return;
    const hasId = isItem && isPlain(part) && idKeyOf(part, known.declaredKeys) !== undefined;
    const removed = heirsOf(part).length > 0 ? undefined : (around ?? { part, hasId });
    if (removed) found.set(part, removed);
    for (const [key, inner] of partsOf(part))
      visit(inner, known.below(key), known.isField(key) ? removed : undefined, isList(part));
  }

  visit(before, root, undefined, false);
  return found;
}

/** A new object could be an old one if they share a key's name. Any new list could be an old list. */
function keyNamesOf(part: object): string[] {
  const keys = isPlain(part) ? Object.keys(part).map((key) => `key ${key}`) : [];
  return keys.length > 0 ? keys : ["no keys"];
}

function valuesOf(part: object): unknown[] {
  return isPlain(part) ? Object.entries(part).map(jsonOf) : [];
}
