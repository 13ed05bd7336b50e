// Puts back, into the value being written, the stored data that the app could not read.
import { type Dictionary, isPlain, read } from "../../core/objects.js";
import { firstDifference } from "../../support/copy.js";
import { isContainer, type KeyedPart, partsOf, valueOf } from "../data.js";
import { excerptOfKeys } from "../excerpts.js";
import { storedFormOf, withLeftOut } from "../left-out.js";
import type { Repair } from "../read/spot.js";
import type { Holder } from "./holders.js";
import type { Match } from "./matches.js";

export interface Restoring {
  readonly matches: ReadonlyMap<unknown, Match>;
  /** Whether an unknown key of an old object goes back, if the new object lacks it. */
  readonly keepsKey: (old: object, key: string) => boolean;
  /** For a full storage: what is unchanged keeps its stored form, with no defaults filled in and no upgrades. */
  readonly isCompact: boolean;
}

export interface Restored {
  /** The data to store. It is the value itself, if nothing was put back. */
  data: unknown;
  /** The repairs that a reading of `data` will need again. */
  readonly putBack: Repair[];
  /** The repairs of a plain value, such as a colour, that the app has since changed. */
  readonly replaced: Repair[];
  /** The unknown keys that were put back. */
  readonly kept: { readonly path: PropertyKey[]; readonly excerpt: unknown }[];
}

export function restored(value: unknown, { matches, keepsKey, isCompact }: Restoring): Restored {
  const done: Restored = { data: value, putBack: [], replaced: [], kept: [] };
  const path: PropertyKey[] = [];
  const countOfChanges = (): number => done.putBack.length + done.kept.length;
  const keysToPutBack = (part: unknown, { old, holder, takesKeys }: Match): string[] =>
    holder.unknownKeys.filter(
      (key) => takesKeys && !Object.hasOwn(part as object, key) && keepsKey(old, key),
    );

  function restore(part: unknown): unknown {
    if (!isContainer(part)) return part;
    const match = matches.get(part);
    const upgrade = isCompact && match?.holder.repairs.find(({ run }) => isContainer(run?.data));
    if (upgrade && !firstDifference(part, match?.old)) {
      done.putBack.push(...(match as Match).holder.repairs);
      return upgrade.stored;
    }
    const count = countOfChanges();
    const parts = partsOf(part).map(([key, inner], index): KeyedPart => {
      path.push(isPlain(part) ? (key as string) : index);
      const data = restore(inner);
      path.pop();
      return [key, data];
    });
    if (match) {
      putKeysBack(part, parts, match);
      putValuesBack(parts, match);
    }
    const items = match?.holder.repairs.filter(({ fix }) => fix === "left out") ?? [];
    if (!match || items.length === 0)
      return countOfChanges() > count ? storedFormOf(part, parts) : part;
    const { stored, placed } = withLeftOut(part, parts, items, match.pairing());
    for (const item of placed) done.putBack.push(item);
    return stored;
  }

  /** Adds the unknown keys that `container` lacks to its `parts`. */
  function putKeysBack(container: object, parts: KeyedPart[], match: Match): void {
    const { old } = match;
    for (const key of keysToPutBack(container, match)) {
      const stored = (old as Dictionary)[key];
      parts.push([key, stored]);
      done.kept.push({ path: [...path, key], excerpt: excerptOfKeys(old, { [key]: stored }) });
    }
  }

  /** Replaces each stand-in among `parts` that the app has not changed by what is stored. */
  function putValuesBack(parts: KeyedPart[], match: Match): void {
    const { old, holder } = match;
    const repairs = holder.repairs.filter((repair) => staysAsStored(repair, holder, isCompact));
    if (repairs.length === 0) return;
    // A label says which old part a new one is: in an object its key, and in a list its old position.
    const labels = isPlain(old) ? parts.map(([key]) => key) : match.pairing();
    const indices = new Map(labels.map((label, index) => [label, index]));
    const olds = isPlain(old) ? old : partsOf(old).map(valueOf);
    for (const repair of repairs) {
      const label = (isPlain(old) ? repair.spot.key : repair.position) as PropertyKey;
      const index = indices.get(label) ?? parts.length;
      const [key, now] = parts.at(index) ?? [label];
      if (!firstDifference(now, read(olds, label)) && (isPlain(old) || indices.has(label))) {
        parts[index] = [key, repair.stored];
        done.putBack.push(repair);
      } else if (!isContainer(repair.stored)) done.replaced.push(repair);
    }
  }

  const hasWork = ([part, match]: [unknown, Match]): boolean =>
    match.holder.repairs.length > 0 || keysToPutBack(part, match).length > 0;
  if ([...matches].some(hasWork)) done.data = restore(value);
  return done;
}

/** Whether a key or an item that took a stand-in is written as it is stored, if the app has not changed it. */
function staysAsStored({ fix, stored, spot }: Repair, holder: Holder, isCompact: boolean): boolean {
  if (fix === "left out" || fix === "upgraded") return false;
  if (isCompact) return true;
  // An unknown key may be the missing one under a newer name. An empty value beside it would then disagree with it.
  if (stored === undefined) return fix === "empty" && holder.unknownKeys.length > 0;
  // A random id has to be stored, or the item would get another at the next load. A stored `null` is no loss.
  const mustStore =
    fix === "default function" &&
    (stored === null || holder.known.idKeys.includes(spot.key as string));
  return !mustStore;
}
