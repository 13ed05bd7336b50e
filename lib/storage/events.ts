// Browsers tell only other tabs of a write. Within a tab, stores of one key hear each other through
// an event of our own on the window, which needs no registry and works across copies of the package.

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
export function watchKey(key: string, onChange: () => void): () => void {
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

export function announceChange(key: string): void {
  const window = findWindow();
  window.dispatchEvent?.(Object.assign(new (window.Event ?? Event)(LOCAL_CHANGE), { key }));
}
