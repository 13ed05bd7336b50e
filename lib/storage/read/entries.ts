// Reads each entry by itself: its own upgrades, then repair.
import { passes } from "../../core/guard.js";
import type { Shape } from "../../core/shape.js";
import { descendantsOf } from "../../shapes/children.js";
import type { EntryMark, Upgrade } from "../../shapes/marks.js";
import { memoize, numbering } from "../../support/memoize.js";
import { isContainer } from "../data.js";
import type { Hidden } from "../hidden.js";
import { textOf } from "../identity.js";
import { type KnownKeys, knownKeysOf } from "../known-keys.js";
import { upgradeEntry } from "../upgrades/on-entry.js";
import { bestResult } from "../upgrades/search.js";
import { oldShapeOf } from "../upgrades/upgrade.js";
import { type EntryReader, mayHoldOldKeys, mendParts, type Spot } from "./mend.js";
import { type Mended, unchanged } from "./mended.js";

/** Gives a function that makes the reader for one walk over data of this shape. */
export function entryReadersFor(root: Shape, leftOutRemark: string): () => EntryReader {
  const hasUpgrades = [...descendantsOf(root)].some(({ entry }) => entry?.upgrades.length);
  const knownToExample = memoize((step: Upgrade) => knownKeysOf([oldShapeOf(step)]));
  const newMemory = memories();
  return () => {
    const remember = newMemory();
    const read: EntryReader["read"] = (data, spot, marks) => {
      const value = spot.walk.decode(spot.shape, data);
      if (passes(spot.shape, value) && !mayHoldOldKeys(value, spot)) return unchanged(value);
      return remember(spot.known, data, () => readEntry(data, spot, marks, knownToExample));
    };
    return { read, hasUpgrades, leftOutRemark };
  };
}

function readEntry(
  data: unknown,
  spot: Spot,
  marks: readonly EntryMark[],
  knownToExample: (step: Upgrade) => KnownKeys,
): Mended | undefined {
  const best = bestResult(data, mendSafely(data, spot), {
    upgrades: [...new Set(marks.flatMap(({ upgrades }) => upgrades))],
    known: spot.known,
    apply: (step, old) => upgradeEntry(step, knownToExample(step), old, spot.walk.decode),
    mend: (form) => mendSafely(form, spot),
  });
  if (!best?.mended || best.chain.steps.length === 0) return best?.mended;
  const { mended, chain } = best;
  const upgraded: Hidden = {
    kind: "upgraded entry",
    owner: isContainer(mended.value) ? mended.value : undefined,
    stored: data,
    isLossy: chain.passedOver.length > 0,
  };
  return { ...mended, hidden: [upgraded, ...mended.hidden] };
}

/** A default that throws makes only its own entry unreadable. A release that mends it will find the entry. */
function mendSafely(data: unknown, spot: Spot): Mended | undefined {
  try {
    return mendParts(data, spot);
  } catch {
    return undefined;
  }
}

type Remember = (
  place: KnownKeys,
  data: unknown,
  read: () => Mended | undefined,
) => Mended | undefined;

/**
 * A default or an upgrade may make a random id, which the app then uses. So an entry that was in the
 * last text too is not read again, however another tab has changed the rest.
 */
function memories(): () => Remember {
  const numberOf = numbering();
  let latest = new Map<string, Mended | undefined>();
  return () => {
    const earlier = latest;
    const now: typeof latest = new Map();
    const counts = new Map<string, number>();
    return (place, data, read) => {
      const text = `${numberOf(place)} ${textOf(data)}`;
      // Equal entries are told apart by their order, and each gets an id of its own.
      const count = (counts.get(text) ?? 0) + 1;
      counts.set(text, count);
      const id = `${count} ${text}`;
      const mended = earlier.has(id) ? earlier.get(id) : read();
      latest = now.set(id, mended);
      return mended;
    };
  };
}
