// Tells whether the app has deleted an object or a list, or may only have changed it past recognition.
import { once } from "../../core/once.js";
import { memoize } from "../../support/memoize.js";
import { isList, partsOf } from "../data.js";
import { idOf } from "../identity.js";
import { type Holder, kindOfItem } from "./holders.js";
import { type Matches, oldsIn } from "./matches.js";

/** Returns a test of whether a holder is gone for sure, so that what it hid needs no backup. */
export function deletionTest(
  holders: ReadonlyMap<unknown, Holder>,
  matches: Matches,
): (old: object) => boolean {
  const { proven, displaced, newItems } = matches;
  const living = once(() => oldsIn(matches));
  const kindsAdded = once(
    () => new Set([...newItems.values()].map(({ known }) => kindOfItem(known))),
  );

  /** Returns `old`, or the outermost object or list around it that is gone too. */
  function outermostGone(old: object): object {
    const outer = holders.get(old)?.parent;
    return outer && !living().has(outer) ? outermostGone(outer) : old;
  }

  return memoize((old) => {
    if (living().has(old) || partsOf(old).some(([, part]) => proven.has(part))) return false;
    const gone = outermostGone(old);
    if (displaced.has(gone)) return false;
    const { isItem, parent, known, idKey } = holders.get(gone) as Holder;
    // In a record or a Map, an item's key is its id.
    if (!isItem || !isList(parent)) return true;
    const key = idKey();
    const hasId = key !== undefined && idOf(gone, key) !== undefined;
    // With no id, a new item of its kind may be this one, edited.
    return hasId || !kindsAdded().has(kindOfItem(known));
  });
}
