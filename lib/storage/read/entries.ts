// Reads each `entry` item separately: runs its upgrades, then repairs it.
import { passes } from "../../core/guard.js";
import type { Shape } from "../../core/shape.js";
import { descendantsOf } from "../../introspect/children.js";
import type { EntryMark } from "../../introspect/marks.js";
import { numbering } from "../../support/memoize.js";
import { isContainer } from "../data.js";
import type { Hidden } from "../hidden.js";
import { jsonOf } from "../identity.js";
import { runUpgrade } from "../upgrades/run.js";
import { bestCandidate } from "../upgrades/search.js";
import type { knownToExample } from "../upgrades/upgrade.js";
import {
  type EntryReader,
  mayHoldOldKeys,
  mendWithoutUpgrades,
  type RepairContext,
} from "./mend.js";
import { type Mended, newMended } from "./mended.js";

/** Returns a function that makes an `EntryReader`. Make one reader per stored text. All readers share a cache. */
export function entryReadersFor(
  root: Shape,
  leftOutRemark: string,
  knownTo: typeof knownToExample,
): () => EntryReader {
  const hasUpgrades = [...descendantsOf(root)].some(({ entry }) => entry?.upgrades.length);
  const cache = new EntryCache();
  const read: EntryReader["read"] = (data, context, marks) => {
    const value = context.walk.decode(context.shape, data);
    const isValid = passes(context.shape, value);
    if (isValid && !mayHoldOldKeys(value, context)) return newMended(value);
    return cache.getOrRead(data, context, () => readEntry(data, isValid, context, marks, knownTo));
  };
  return () => {
    cache.startText();
    return { read, hasUpgrades, leftOutRemark };
  };
}

function readEntry(
  data: unknown,
  isValid: boolean,
  context: RepairContext,
  marks: readonly EntryMark[],
  knownTo: typeof knownToExample,
): Mended | undefined {
  const best = bestCandidate(data, {
    isValid,
    upgrades: [...new Set(marks.flatMap(({ upgrades }) => upgrades))],
    known: context.known,
    apply: (step, old) =>
      runUpgrade(step, {
        data: old,
        versions: { old: knownTo(step), current: context.known },
        walk: context.walk,
      }),
    mend: (form) => mendSafely(form, context),
  });
  if (!best?.mended || best.chain.steps.length === 0) return best?.mended;
  const { mended, chain } = best;
  const upgraded: Hidden = {
    kind: "upgraded entry",
    owner: isContainer(mended.value) ? mended.value : undefined,
    stored: data,
    isLossy: chain.lostUnnamed.length > 0,
  };
  return { value: mended.value, faults: mended.faults, hidden: [upgraded, ...mended.hidden] };
}

/** Catches errors, so that a default that throws makes only this entry unreadable, and not the whole value. */
function mendSafely(data: unknown, context: RepairContext): Mended | undefined {
  try {
    return mendWithoutUpgrades(data, context);
  } catch {
    return undefined;
  }
}

/**
 * Caches the entries of the previous text. A default or an upgrade may give an entry a random id. Without the
 * cache, that id would change whenever another tab edits a different entry.
 */
class EntryCache {
  readonly #numberOf = numbering();
  #earlier = new Map<string, Mended | undefined>();
  #current = new Map<string, Mended | undefined>();
  /** How often each entry's JSON has occurred in this text, so that duplicates get separate cache keys. */
  #counts = new Map<string, number>();

  startText(): void {
    if (this.#current.size > 0) this.#earlier = this.#current;
    this.#current = new Map();
    this.#counts = new Map();
  }

  getOrRead(
    data: unknown,
    { known, shape }: RepairContext,
    read: () => Mended | undefined,
  ): Mended | undefined {
    const json = `${this.#numberOf(known)} ${jsonOf(data)}`;
    const count = (this.#counts.get(json) ?? 0) + 1;
    this.#counts.set(json, count);
    const id = `${count} ${json}`;
    const earlier = this.#earlier.get(id);
    // Check the cached value again, because a `where` predicate may depend on the time.
    const mended = earlier && passes(shape, earlier.value) ? earlier : read();
    this.#current.set(id, mended);
    return mended;
  }
}
