// Finds the objects and lists of the old value that stand for more than the app was told about.
import { isPlain } from "../../core/objects.js";
import { groupBy } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import { forEachInner, isContainer, partsOf, valueOf } from "../data.js";
import { idKeyIn } from "../identity.js";
import type { KnownKeys } from "../known-keys.js";
import type { Repair } from "../read/spot.js";

/** An object or a list that has repairs or unknown keys, itself or at some depth. */
export interface Holder {
  readonly known: KnownKeys;
  /** The object or list that it is in. */
  readonly parent: object | undefined;
  /** Whether it is an item of an array, a Set, a Map or a record. */
  readonly isItem: boolean;
  /** For an item, returns the key that identifies the items of its list, if there is one. */
  readonly idKey: () => string | undefined;
  readonly repairs: readonly Repair[];
  readonly unknownKeys: readonly string[];
}

export function holdersIn(
  value: unknown,
  root: KnownKeys,
  repairs: readonly Repair[],
): Map<unknown, Holder> {
  const holders = new Map<unknown, Holder>();
  const repairsOf = groupBy(repairs, ({ owner }) => owner);
  const idKeyOfList = memoize((list: object) =>
    idKeyIn(partsOf(list).map(valueOf), [], holders.get(list)?.known.below().idKeys ?? []),
  );

  function visit(
    part: object,
    known: KnownKeys,
    parent: object | undefined,
    isItem: boolean,
  ): void {
    if (known.shapes.length === 0 && repairs.length === 0) return;
    const count = holders.size;
    forEachInner(part, (inner, key) => visit(inner, known.below(key), part, !known.isField(key)));
    const unknownKeys =
      known.isOpen || !isPlain(part) ? NONE : Object.keys(part).filter((key) => !known.has(key));
    if (holders.size > count || unknownKeys.length > 0 || repairsOf.has(part))
      holders.set(part, {
        known,
        parent,
        isItem,
        idKey: () => parent && idKeyOfList(parent),
        repairs: repairsOf.get(part) ?? NONE,
        unknownKeys,
      });
  }

  if (isContainer(value)) visit(value, root, undefined, false);
  return holders;
}

const NONE: readonly never[] = [];

/** Items are of one kind, and may move between each other's lists, if their guards name the same keys. */
export function kindOfItem({ named }: KnownKeys): string {
  return [...named].map(String).join();
}
