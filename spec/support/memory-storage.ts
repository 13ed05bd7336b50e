/** A storage in memory. `fail` may throw, to make an operation fail. */
export function memoryStorage(initial: Record<string, string> = {}) {
  const texts = new Map(Object.entries(initial));
  const storage = {
    texts,
    fail: undefined as undefined | ((operation: "get" | "set" | "remove", key: string) => void),
    getItem: (key) => (storage.fail?.("get", key), texts.get(key) ?? null),
    setItem: (key, text) => void (storage.fail?.("set", key), texts.set(key, text)),
    removeItem: (key) => void (storage.fail?.("remove", key), texts.delete(key)),
  };
  return storage;
}

/** The same storage, with room for so many characters of text. */
export function limitedTo(quota: number, storage: ReturnType<typeof memoryStorage>) {
  return {
    ...storage,
    setItem(key, text) {
      if ([...new Map(storage.texts).set(key, text).values()].join("").length > quota)
        throw quotaError();
      storage.setItem(key, text);
    },
  };
}

export const quotaError = () => new DOMException("no room", "QuotaExceededError");
