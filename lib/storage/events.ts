// Tells a store's listeners of a change. Browsers fire the `storage` event only in other tabs, so the stores of
// one tab tell each other.
import { type Listeners, newListeners } from "../support/listeners.js";
import type { ReadResult } from "./contract.js";

/** The stores of this tab that have listeners are kept on the global object, so that copies of the package meet. */
const WATCHERS: unique symbol = /* @__PURE__ */ Symbol.for("looks-like.stores");

/** The key is `null` when the whole storage was cleared. */
type OnChange = (change: { readonly key?: string | null }) => void;

interface Global {
  [WATCHERS]?: Listeners<Parameters<OnChange>>;
  readonly window?: Global;
  addEventListener?(type: "storage", listener: OnChange): void;
  removeEventListener?(type: "storage", listener: OnChange): void;
}

/** Calls `onChange` whenever the text under `key` may have changed. Returns a function that unsubscribes. */
function watchKey(key: string, onChange: () => void): () => void {
  const global = globalThis as Global;
  const window = global.window ?? global;
  const listener: OnChange = (change) => {
    if (change.key === key || change.key === null) onChange();
  };
  const remove = (global[WATCHERS] ??= newListeners()).add(listener);
  window.addEventListener?.("storage", listener);
  return () => {
    remove();
    window.removeEventListener?.("storage", listener);
  };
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
    announce: () => (globalThis as Global)[WATCHERS]?.tell({ key }),
  };
}
