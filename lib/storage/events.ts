// Browsers tell only other tabs of a write. Within a tab, stores of one key hear each other through
// an event of our own on the window, which needs no registry and works across copies of the package.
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

/** Calls back whenever the text under `key` may have changed. Gives a function that stops it. */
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
  /** Tells this store's listeners, and the other stores of its key, that it has written. */
  readonly announce: () => void;
}

/** `read` gives the same object for as long as the text is unchanged. */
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
