import { stored } from "../../lib/storage/index.js";
import { limitedTo, memoryStorage } from "./memory-storage.js";

/** A store over some JSON. `room` is how many more characters the storage has room for. */
export function storeOver(
  data,
  guard,
  { initial = [] as unknown, room = Infinity, ...options } = {},
) {
  const text = typeof data === "string" ? data : JSON.stringify(data);
  const storage = memoryStorage({ k: text });
  const store = stored("k", initial, {
    guard,
    storage: limitedTo(text.length + room, storage),
    ...options,
  });
  return {
    store,
    /** What another tab does. */
    plant: (other) => void storage.texts.set("k", JSON.stringify(other)),
    json: () => JSON.parse(storage.texts.get("k")!),
    saved: () => store.rejected().map((saved) => JSON.parse(saved)),
  };
}

/** What the key and the saved texts hold after one update, which has to succeed. */
export function afterUpdate(data, guard, change, options = {}) {
  const { store, json, saved } = storeOver(data, guard, options);
  const result = store.update(change);
  if (!result.ok) throw new Error(`the update failed as ${result.reason}`);
  return [json(), saved()];
}
