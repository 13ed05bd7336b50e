// What has become of each object and list of the old value, in the value that is being written.
import { type Dictionary, isPlain, read } from "../../core/objects.js";
import { dataKindOf } from "../../support/copy.js";
import { addTo } from "../../support/lists.js";
import { isContainer, isList, itemsOf, partsOf } from "../data.js";
import {
  idKeyOf,
  idOf,
  type Pairing,
  pairItems,
  pairKeys,
  pairUnique,
  textOf,
} from "../identity.js";
import type { KnownKeys } from "../known-keys.js";

/** An object or a list of the new value that is one of the old value. */
export interface Heir {
  readonly value: object;
  readonly path: readonly PropertyKey[];
  /** For each of its parts, the index of the old part that it is. */
  readonly pairing: () => Pairing;
}

export interface Lineage {
  /** Mostly one, or none. An item that also stands in a history of the list has two. */
  readonly heirsOf: (old: object) => readonly Heir[];
  /** The objects and lists of the new value that are not known to be old ones. */
  readonly newcomers: readonly object[];
}

export interface Change {
  readonly known: KnownKeys;
  readonly before: unknown;
  readonly after: unknown;
  /** For each part that was handed to the app, the part of `before` that it stands for. */
  readonly originals: ReadonlyMap<unknown, unknown>;
}

export function lineageOf(change: Change): Lineage {
  const lineage = trace(change);
  if (lineage.newcomers.length === 0) return lineage;
  // An item that is gone from its list may stand in another as an equal copy.
  const gone = itemsIn(change.before).filter((item) => lineage.heirsOf(item).length === 0);
  const come = gone.length > 0 ? lineage.newcomers.filter(isPlain) : [];
  const moves = pairUnique(gone.map(textOf), come.map(textOf)).flatMap((from, index) =>
    from === undefined ? [] : [[come[index], gone[from]] as const],
  );
  if (moves.length === 0) return lineage;
  return trace({ ...change, originals: new Map([...change.originals, ...moves]) });
}

/** The objects that are items of an array or a Set, at any depth. */
function itemsIn(value: unknown): Dictionary[] {
  if (!isContainer(value)) return [];
  const parts = partsOf(value).map(([, part]) => part);
  return (isList(value) ? parts.filter(isPlain) : []).concat(parts.flatMap(itemsIn));
}

function trace({ known: root, before, after, originals }: Change): Lineage {
  /** Heirs with some proof, and those that only stand under the old one's key. */
  const [proven, placed] = [new Map<unknown, Heir[]>(), new Map<unknown, Heir[]>()];
  const newcomers: object[] = [];

  /**
   * `paired` is the old item that `value` is, and `standing` what the old value has under the same
   * key. Gives whether `value`, or anything in it, is proven to be old.
   */
  function follow(
    value: unknown,
    known: KnownKeys,
    path: readonly PropertyKey[],
    { paired, standing }: { paired?: unknown; standing?: unknown },
  ): boolean {
    if (!isContainer(value)) return false;
    const expected = paired ?? standing;
    const original = originals.get(value) ?? expected;
    const old = dataKindOf(original) === dataKindOf(value) ? (original as object) : undefined;
    // An old list that has moved into another's place may be meant as the new form of that one.
    if (!old || (expected !== undefined && expected !== old)) newcomers.push(value);

    let isProven = originals.has(value) || paired !== undefined;
    let pairing: Pairing | undefined;
    const pair = (): Pairing => (pairing ??= old ? pairParts(old, value, known, originals) : []);
    if (isPlain(value)) {
      for (const key of Object.keys(value)) {
        const part = value[key];
        if (typeof part !== "object") continue;
        const below = known.below(key);
        const there = old && read(old, key);
        const isOther = known.isField(key) && haveOtherIds(there, part, below);
        if (follow(part, below, [...path, key], isOther ? {} : { standing: there }))
          isProven = true;
      }
    } else {
      const olds = old ? partsOf(old) : [];
      partsOf(value).forEach(([key, part], index) => {
        const from = pair()[index];
        const there = from === undefined ? undefined : olds[from][1];
        const isItem = isList(value) && !known.isField(0);
        if (
          follow(
            part,
            known.below(key),
            [...path, index],
            isItem ? { paired: there } : { standing: there },
          )
        )
          isProven = true;
      });
    }
    const heirs = isProven ? proven : placed;
    if (old && !heirs.get(old)?.some((heir) => heir.value === value))
      addTo(heirs, old, { value, path, pairing: pair });
    return isProven;
  }

  follow(after, root, [], { standing: before });
  return { heirsOf: (old) => proven.get(old) ?? placed.get(old) ?? [], newcomers };
}

function pairParts(
  old: object,
  value: object,
  known: KnownKeys,
  originals: Change["originals"],
): Pairing {
  if (!isList(value) || known.isField(0)) return pairKeys(partsOf(old), partsOf(value));
  const { declaredKeys } = known.below();
  return pairItems(itemsOf(old) ?? [], itemsOf(value) ?? [], { declaredKeys, originals });
}

/** As when `{ current: { id: 1 } }` becomes `{ current: { id: 2 } }`, which is another object under the same key. */
function haveOtherIds(old: unknown, value: unknown, { declaredKeys }: KnownKeys): boolean {
  const key = isPlain(old) ? idKeyOf(old, declaredKeys) : undefined;
  return key !== undefined && idOf(old, key) !== idOf(value, key);
}
