// Decides whether the app really deleted an object that the new value lacks. A similar new item may be the same
// item with a new id. In that case, the old item's unknown keys and unreadable parts are backed up.
import { isPlain } from "../../core/objects.js";
import { memoize } from "../../support/memoize.js";
import { isContainer, isList, partsOf } from "../data.js";
import type { Hidden } from "../hidden.js";
import { idKeyOf, jsonOf } from "../identity.js";
import type { KnownKeys } from "../known-keys.js";
import type { Change, Lineage } from "./lineage.js";

/**
 * The part that the app removed when an old object disappeared. This is the nearest item around the object, or
 * the object itself if it is an item. If no such item was removed, it is the outermost removed container.
 */
interface Removed {
  readonly part: object;
  /** Whether `part` is an item of an array or a Set, and has an id. */
  readonly hasId: boolean;
}

/**
 * Returns a test of whether the app deleted `owner`, an object or list of the old value. Two things must hold: no
 * part of the removed item remains, and no new object resembles it. So removing a chat is a deletion. Removing
 * one and adding another is not, because that may be the same chat with a new id.
 */
export function deletionTestFor(
  change: Change,
  lineage: Lineage,
): (hiddenValue: Hidden, owner: object) => boolean {
  const removedFor = removedParts(change, lineage);
  const newKeyNames = new Set(lineage.unmatched.flatMap(keyNamesOf));
  const newValues = new Set(lineage.unmatched.flatMap(valuesOf));
  const survives = memoize(
    (part: unknown): boolean =>
      isContainer(part) &&
      (lineage.successorsOf(part).length > 0 || partsOf(part).some(([, inner]) => survives(inner))),
  );
  return (hiddenValue, owner) => {
    const removed = removedFor.get(owner);
    if (!removed || survives(removed.part)) return false;
    // Changing an id with `{ ...item, id }` keeps the item's unknown keys. So for an unknown key, shared key
    // names are too weak a sign. The item counts as deleted unless a new object shares a key and its value.
    if (hiddenValue.kind === "unknown key" && removed.hasId)
      return !valuesOf(removed.part).some((value) => newValues.has(value));
    return !keyNamesOf(removed.part).some((name) => newKeyNames.has(name));
  };
}

function removedParts(
  { known: root, before }: Change,
  { successorsOf }: Lineage,
): Map<object, Removed> {
  const found = new Map<object, Removed>();

  function visit(
    part: unknown,
    known: KnownKeys,
    around: Removed | undefined,
    isItem: boolean,
  ): void {
    if (!isContainer(part)) return;
    const hasId = isItem && isPlain(part) && idKeyOf(part, known.declaredKeys) !== undefined;
    const removed = successorsOf(part).length > 0 ? undefined : (around ?? { part, hasId });
    if (removed) found.set(part, removed);
    for (const [key, inner] of partsOf(part))
      visit(inner, known.below(key), known.isField(key) ? removed : undefined, isList(part));
  }

  visit(before, root, undefined, false);
  return found;
}

/**
 * Returns labels for the resemblance test: two objects resemble each other if they share a key name. All
 * lists, Maps and empty objects share the label "no keys".
 */
function keyNamesOf(part: object): string[] {
  const keys = isPlain(part) ? Object.keys(part).map((key) => `key ${key}`) : [];
  return keys.length > 0 ? keys : ["no keys"];
}

function valuesOf(part: object): unknown[] {
  return isPlain(part) ? Object.entries(part).map(jsonOf) : [];
}
