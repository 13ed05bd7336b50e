import type { Hidden, UnknownKey } from "../hidden.js";
import { jsonOf } from "../identity.js";

/**
 * Tracks the keys that the guard does not know but that this store wrote itself. The app knows about such a
 * key, so a write that omits it deletes it.
 */
interface OwnKeys {
  readonly has: (hiddenValue: UnknownKey) => boolean;
  /** Updates the tracked keys after a write. `before` and `after` list the unknown keys of the old and new value. */
  readonly learn: (before: readonly Hidden[], after: readonly Hidden[]) => void;
}

export function newOwnKeys(): OwnKeys {
  let own = new Set<unknown>();
  /** Keys that other code wrote, and that this store then removed. They stay untracked if an undo restores them. */
  const takenOut = new Set<unknown>();
  return {
    has: (hiddenValue) => own.size > 0 && own.has(labelOf(hiddenValue)),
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
  return new Set(hidden.filter((hiddenValue) => hiddenValue.kind === "unknown key").map(labelOf));
}

function labelOf({ owner, key }: UnknownKey): unknown {
  return jsonOf([key, owner[key]]);
}
