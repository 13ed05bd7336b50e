import { memoize } from "../../support/memoize.js";
import type { Hidden, UnknownKey } from "../hidden.js";
import { comparable } from "../identity.js";
import type { KnownKeys } from "../known-keys.js";

/** The unknown keys that a store has written itself. Its app knows them, and so may take them out. */
export interface OwnKeys {
  readonly has: (thing: UnknownKey) => boolean;
  /** Takes note of each key that a write has given a value which it did not have anywhere before. */
  readonly learn: (before: readonly Hidden[], after: readonly Hidden[]) => void;
}

export function newOwnKeys(): OwnKeys {
  const keysAt = memoize((_place: KnownKeys) => new Set<string>());
  return {
    has: ({ known, key }) => keysAt(known).has(key),
    learn(before, after) {
      const valuesUnder = memoize((_key: string) => new Set<unknown>());
      for (const thing of before)
        if (thing.kind === "unknown key") valuesUnder(thing.key).add(valueOf(thing));
      for (const thing of after)
        if (thing.kind === "unknown key" && !valuesUnder(thing.key).has(valueOf(thing)))
          keysAt(thing.known).add(thing.key);
    },
  };
}

function valueOf({ owner, key }: UnknownKey): unknown {
  return comparable(owner[key]);
}
