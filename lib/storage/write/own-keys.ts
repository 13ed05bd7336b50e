import type { Hidden, UnknownKey } from "../hidden.js";
import { jsonOf } from "../identity.js";

/** The unknown keys whose values a store has written itself. Its app knows those, and so may take them out. */
interface OwnKeys {
  readonly has: (thing: UnknownKey) => boolean;
  /** Takes note of what was hidden before a write, and after it. */
  readonly learn: (before: readonly Hidden[], after: readonly Hidden[]) => void;
}

export function newOwnKeys(): OwnKeys {
  let own = new Set<unknown>();
  /** Values that others wrote and that this store took out. If an undo brings one back, it is still theirs. */
  const takenOut = new Set<unknown>();
  return {
    has: (thing) => own.size > 0 && own.has(labelOf(thing)),
    learn(before, after) {
      const [olds, news] = [labelsIn(before), labelsIn(after)];
      for (const label of olds) if (!own.has(label) && !news.has(label)) takenOut.add(label);
      const isOwn = (label: unknown): boolean =>
        own.has(label) || !(olds.has(label) || takenOut.has(label));
      own = new Set([...news].filter(isOwn));
    },
  };
}

function labelsIn(hidden: readonly Hidden[]): Set<unknown> {
  return new Set(hidden.filter((thing) => thing.kind === "unknown key").map(labelOf));
}

function labelOf({ owner, key }: UnknownKey): unknown {
  return jsonOf([key, owner[key]]);
}
