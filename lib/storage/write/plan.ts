// Plans a write: the text to store, and what to back up with it.
import { encode } from "../codec.js";
import { excerptsOf, excerptsOfRest } from "../excerpts.js";
import type { Repair } from "../read/spot.js";
import type { TextContract, TextReading } from "../text.js";
import { deletionTest } from "./deleted.js";
import { holdersIn } from "./holders.js";
import { type Change, matchesOf } from "./matches.js";
import { restored, type Restoring } from "./restore.js";

export interface Plan {
  readonly next: TextReading<string>;
  /** The data that the app never saw and did not delete, and that `next` has no place for. */
  readonly backup: string | undefined;
  /** The paths of the unknown keys that were put back. */
  readonly kept: PropertyKey[][];
}

export interface WriteRequest extends Pick<Change, "originalOf"> {
  readonly old: TextReading;
  readonly value: unknown;
  /** The app's new value as text, with nothing put back. */
  readonly plain: TextReading<string>;
  /** Undefined for `set`, which puts no unknown key back. */
  readonly keepsKey: Restoring["keepsKey"] | undefined;
  readonly readText: (text: string) => TextReading<string>;
}

/** Returns a function that makes the usual plan, or the compact one for a full storage. */
export function plannerFor(
  contract: TextContract,
  request: WriteRequest,
): (isCompact: boolean) => Plan {
  const { old, value, plain, keepsKey, originalOf } = request;
  const { known, initial } = contract;
  const holders =
    keepsKey || old.repairs.length > 0 ? holdersIn(old.value, known, old.repairs) : new Map();
  const matches = matchesOf(
    { known, initial, before: old.value, after: value, originalOf },
    holders,
  );
  const isDeleted = deletionTest(holders, matches);
  const toText = (data: unknown): string =>
    old.losses().withDigits(encode(data, old.dateTexts) as string);

  /** The repairs that stand for stored data, unless the app has deleted what it was a part of. */
  const atRisk = old.repairs.filter(
    (repair) =>
      excerptsOf(repair).length > 0 &&
      !(holders.has(repair.owner) && isDeleted(repair.owner as object)),
  );

  function backupOf(settled: readonly Repair[], keys: readonly unknown[] = []): string | undefined {
    if (old.needsWholeCopy || old.losses().needsBackup) return old.text as string;
    const excerpts = excerptsOfRest(atRisk, settled).concat(keys);
    return excerpts.length > 0 ? toText(excerpts) : undefined;
  }

  return (isCompact) => {
    const { data, putBack, replaced, kept } = restored(value, {
      matches: matches.byNew,
      keepsKey: keepsKey ?? (() => false),
      isCompact,
    });
    const next = data === value ? plain : request.readText(toText(data));
    // Each thing that was put back should need exactly one repair again. If not, the guard refuses it beside its
    // new neighbours, or reads it as something else. Then the value is written as it is, and they are backed up.
    const faults = next.repairs.filter(({ fix }) => fix !== "upgraded");
    const readsBack = next.status !== "invalid" && (isCompact || faults.length === putBack.length);
    return readsBack
      ? { next, backup: backupOf([...putBack, ...replaced]), kept: kept.map(({ path }) => path) }
      : {
          next: plain,
          backup: backupOf(
            replaced,
            kept.map(({ excerpt }) => excerpt),
          ),
          kept: [],
        };
  };
}
