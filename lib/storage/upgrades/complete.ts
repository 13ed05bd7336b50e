// An upgrade answers only for what its example names. This completes its result with the rest of the stored data:
// the keys that the example does not name, and the items that did not fit it.
import { passes } from "../../core/guard.js";
import { type Dictionary, isPlain, read, write } from "../../core/objects.js";
import { dataKindOf, firstDifference } from "../../support/copy.js";
import { groupBy } from "../../support/lists.js";
import {
  isContainer,
  isList,
  type KeyedPart,
  keyOf,
  valueOf,
  type Originals,
  partsOf,
  withParts,
} from "../data.js";
import { jsonOf, type Pairing, pairKeys } from "../identity.js";
import { type KnownKeys, knownKeysOf } from "../known-keys.js";
import { excerptOfKeys, excerptsOfRest } from "../excerpts.js";
import { withLeftOut } from "../left-out.js";
import { attempt, type Mended, type Repair } from "../read/spot.js";
import type { FullWalk } from "../read/walk.js";
import { type Changes, newChanges, type Outcome, reportDisagreements } from "./disagreements.js";
import { newMoveTest, pairResults, unnamedKeysIn } from "./trace.js";

/** What two guards say about one place in the data. */
interface Versions {
  /** The upgrade's example. Undefined below a key that it does not name. */
  readonly old: KnownKeys | undefined;
  readonly today: KnownKeys;
}

export interface Migration {
  /** The stored data, as it fits the example. */
  readonly given: Mended;
  /** Links the copy that `migrate` got to `given`. */
  readonly originals: Originals;
  readonly result: unknown;
  /** Whether the result fits the example too. Then it is taken only where it supplies a missing or invalid value. */
  readonly wouldRunAgain: boolean;
}

export interface Completed extends Outcome {
  value: unknown;
  /** Whether the upgrade dropped a key that today's guard has. */
  dropsKey: boolean;
  /** How many values it supplied that were missing or invalid. Counted only if the result `wouldRunAgain`. */
  supplied: number;
}

export function completed(
  migration: Migration,
  root: Versions & { readonly old: KnownKeys },
  walk: FullWalk,
): Completed {
  const { given, originals, result, wouldRunAgain } = migration;
  const done: Completed = { value: result, setAside: [], issues: [], dropsKey: false, supplied: 0 };
  const isMoved = newMoveTest(given.value, result);
  /** The objects and lists of the old data that are in the result, changed or not. */
  const found = new Set<unknown>();
  const repairsOf =
    given.repairs.length > 0 ? groupBy(given.repairs, ({ owner }) => owner) : undefined;
  /** The items that did not fit the example, and are back in their list. */
  const putBack: Repair[] = [];
  const path: PropertyKey[] = [];
  let changes: Changes = newChanges();

  /** Completes the whole value, or one of its items. */
  function completeItem(part: unknown, stored: unknown, at: Versions): unknown {
    const [outer, supplied] = [changes, done.supplied];
    changes = newChanges();
    const value = complete(part, stored, at);
    reportDisagreements(changes, stored, done);
    changes = outer;
    // An item to which it supplies nothing may have been upgraded before, in a list that an old tab has added to since.
    const isUpToDate = wouldRunAgain && done.supplied === supplied && path.length > 0;
    return isUpToDate ? keepAsStored(stored, at) : value;
  }

  /** Undoes the upgrade of an item. Its own left-out items still have to go back. */
  function keepAsStored(item: unknown, at: Versions): unknown {
    return complete(item, item, at);
  }

  function complete(part: unknown, stored: unknown, at: Versions): unknown {
    const original = isContainer(part) ? originals.get(part) : undefined;
    if (original) found.add(original);
    // What the upgrade has moved whole still has its own keys, and may only lack items.
    if (original && original !== stored && path.length > 0) {
      countSupplied(part, stored, at);
      const noGuard = knownKeysOf([]);
      return complete(part, original, { old: noGuard, today: noGuard });
    }
    const isAlike = isList(part) ? isList(stored) : dataKindOf(part) === dataKindOf(stored);
    if (!isAlike || !isContainer(part)) countSupplied(part, stored, at);
    if (!isContainer(part)) return part;
    const old = isAlike ? (stored as object) : withParts(part, []);
    found.add(old);
    return isPlain(part)
      ? completeObject(part, old as Dictionary, at)
      : completeList(part, old, at);
  }

  function countSupplied(part: unknown, stored: unknown, { today }: Versions): void {
    const isValid = (): boolean =>
      today.shapes.some((shape) => passes(shape, walk.decode(shape, stored)));
    if (wouldRunAgain && firstDifference(part, stored) && (stored === undefined || !isValid()))
      done.supplied++;
  }

  function completeObject(part: Dictionary, old: Dictionary, at: Versions): unknown {
    const value: Dictionary = {};
    for (const key of Object.keys(part)) {
      const [stored, below] = [read(old, key), versionsBelow(at, key)];
      const isUnnamed = stored !== undefined && !below.old;
      path.push(key);
      if (isUnnamed && !(isPlain(stored) && isPlain(part[key])))
        write(value, key, storedUnlessInvalid(part[key], old, key, below));
      else if (below.old && !at.old?.isField(key))
        write(value, key, completeItem(part[key], stored, below));
      else write(value, key, complete(part[key], stored, below));
      path.pop();
      if (stored === undefined) changes.written.push(part[key]);
    }
    for (const key of Object.keys(old)) {
      if (Object.hasOwn(part, key)) continue;
      const rest = restOf(old[key], key, at);
      if (rest !== undefined) write(value, key, rest);
    }
    return repairsOf?.has(old)
      ? withItemsBack(
          value,
          Object.entries(value),
          old,
          pairKeys(Object.keys(old), Object.keys(value)),
        )
      : value;
  }

  /** Chooses between the upgrade's value and a stored one, under a key that the example does not name. */
  function storedUnlessInvalid(
    written: unknown,
    owner: Dictionary,
    key: string,
    at: Versions,
  ): unknown {
    const stored = owner[key];
    if (!firstDifference(written, stored) || jsonOf(written) === jsonOf(stored)) return stored;
    const { shapes } = at.today;
    const isReadable = shapes.some((shape) =>
      attempt(() => walk.read(stored, { walk, shapes: [shape], inItem: true })),
    );
    if (isReadable || shapes.length === 0) {
      changes.overruled.push({ path: [...path], written, stored });
      return stored;
    }
    if (stored !== null) done.setAside.push(excerptOfKeys(owner, { [key]: stored }));
    return written;
  }

  /** Returns what stays of a stored value whose key the result lacks. */
  function restOf(stored: unknown, key: string, at: Versions): unknown {
    const isWanted = at.today.isField(key);
    if (!at.old?.has(key)) return isWanted || !isMoved(key, stored) ? stored : undefined;
    const below = versionsBelow(at, key);
    countSupplied(undefined, stored, below);
    // `({ ui }) => ({ size: ui.size })` drops `ui`, but not its keys that the example does not name.
    if (isWanted && isPlain(stored)) {
      const rest = complete({}, stored, below) as object;
      if (Object.keys(rest).length > 0) return rest;
    }
    done.dropsKey ||= isWanted;
    changes.dropped.push([key, stored]);
    return undefined;
  }

  function completeList(list: object, old: object, at: Versions): unknown {
    const [olds, news] = [partsOf(old), partsOf(list)];
    const pairing = isList(list)
      ? pairResults(olds.map(valueOf), news.map(valueOf), at.old?.below().idKeys, originals)
      : pairKeys(olds.map(keyOf), news.map(keyOf));
    const parts = news.map(([key, item], index): KeyedPart => {
      path.push(index);
      const value = completeItem(item, olds[pairing[index] ?? -1]?.[1], versionsBelow(at, key));
      path.pop();
      return [key, value];
    });
    if (!repairsOf?.has(old)) return withParts(list, parts);
    // If no item could be traced, the others keep their positions.
    const isTraced = pairing.some((from) => from !== undefined);
    return withItemsBack(list, parts, old, isTraced ? pairing : [...parts.keys()]);
  }

  function withItemsBack(list: object, parts: KeyedPart[], old: object, pairing: Pairing): object {
    const items = repairsOf?.get(old)?.filter(({ fix }) => fix === "left out") ?? [];
    const { stored, placed } = withLeftOut(list, parts, items, pairing);
    for (const item of placed) putBack.push(item);
    return stored;
  }

  done.value = completeItem(result, given.value, root);
  if (repairsOf) done.setAside.push(...excerptsOfRest(given.repairs, putBack));
  for (const [owner, keys] of unnamedKeysIn(given.value, root.old, found)) {
    const lost = keys.filter(([key, value]) => !isMoved(key, value));
    if (lost.length > 0) done.setAside.push(excerptOfKeys(owner, Object.fromEntries(lost)));
  }
  return done;
}

function versionsBelow({ old, today }: Versions, key: unknown): Versions {
  const isNamed = typeof key !== "string" || old?.has(key);
  return { old: isNamed ? old?.below(key) : undefined, today: today.below(key) };
}
