// Browsers fire the `storage` event only in other tabs. Within a tab, stores with the same key notify each
// other through a custom window event, which needs no registry and works across copies of the package.
import { newListeners } from "../support/listeners.js";
import type { ReadResult } from "./contract.js";

const LOCAL_CHANGE = "looks-like:storage";

interface StorageChange {
  /** `null` when the whole storage was cleared. */
  readonly key?: string | null;
}

interface Window {
  readonly Event?: new (type: string) => object;
  addEventListener?(type: string, listener: (event: StorageChange) => void): void;
  removeEventListener?(type: string, listener: (event: StorageChange) => void): void;
  dispatchEvent?(event: object): void;
}

function findWindow(): Window {
  const scope = globalThis as unknown as Window & { window?: Window };
  return scope.window ?? scope;
}

/** Calls `onChange` whenever the text under `key` may have changed. Returns a function that unsubscribes. */
function watchKey(key: string, onChange: () => void): () => void {
  const window = findWindow();
  const types = ["storage", LOCAL_CHANGE];
  const listener = (event: StorageChange): void => {
    if (event.key === key || event.key === null) onChange();
  };
  for (const type of types) window.addEventListener?.(type, listener);
  return () => {
    for (const type of types) window.removeEventListener?.(type, listener);
  };
}

function announceChange(key: string): void {
  const window = findWindow();
  window.dispatchEvent?.(Object.assign(new (window.Event ?? Event)(LOCAL_CHANGE), { key }));
}

interface Subscribers {
  readonly subscribe: (listener: (value: unknown) => void) => () => void;
  /** After a write, notifies this store's listeners and the other stores with the same key. */
  readonly announce: () => void;
}

/** Changes are detected by identity, so `read` must return the same object while the text is unchanged. */
export function newSubscribers(key: string, read: () => ReadResult<unknown>): Subscribers {
  const listeners = newListeners<[unknown]>();
  let lastTold: ReadResult<unknown> | undefined;
  let stopWatching: (() => void) | undefined;

  function tellIfChanged(): void {
    if (listeners.isEmpty()) return;
    const result = read();
    if (result === lastTold || result.status === "unavailable") return;
    lastTold = result;
    listeners.tell(result.value);
  }

  return {
    subscribe(listener) {
      const remove = listeners.add(listener);
      if (!stopWatching) {
        lastTold = read();
        stopWatching = watchKey(key, tellIfChanged);
      }
      return () => {
        remove();
        if (!listeners.isEmpty()) return;
        stopWatching?.();
        stopWatching = undefined;
      };
    },
    announce() {
      try {
        tellIfChanged();
      } finally {
        announceChange(key);
      }
    },
  };
}
