// One key of a storage, and its list of rejected texts. Everything here throws if the storage does.

/** What `stored` needs of a storage. `localStorage` and `sessionStorage` have it. */
export interface StorageLike {
  getItem(key: string): string | null | undefined;
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
}

/** A storage, or a function that gives it, for one that may be missing or throw when it is looked at. */
export type StorageSource = StorageLike | (() => StorageLike);

export function findStorage(source: StorageSource | undefined): StorageLike {
  const storage =
    typeof source === "function"
      ? source()
      : (source ?? (globalThis as { localStorage?: StorageLike }).localStorage);
  if (typeof storage?.getItem !== "function") throw new Error("there is no storage here");
  return storage;
}

export function readText(storage: StorageLike, key: string): string | null {
  return storage.getItem(key) ?? null;
}

function writeText(storage: StorageLike, key: string, text: string | null): void {
  if (text === null) storage.removeItem(key);
  else storage.setItem(key, text);
}

function rejectedKey(key: string): string {
  return `${key}.rejected`;
}

export function readRejected(storage: StorageLike, key: string): string[] {
  return parseRejected(readText(storage, rejectedKey(key)));
}

function parseRejected(text: string | null): string[] {
  if (text === null) return [];
  try {
    const list: unknown = JSON.parse(text);
    if (Array.isArray(list) && list.every((item) => typeof item === "string")) return list;
  } catch {
    // Not our list. It is someone's text all the same, and becomes the first entry.
  }
  return [text];
}

/** Puts `text` under the key (`null` removes it), having first saved `rejected`, if there is one. */
export function replaceText(
  storage: StorageLike,
  key: string,
  text: string | null,
  rejected?: string,
): void {
  if (rejected === undefined) return writeText(storage, key, text);
  const before = readText(storage, rejectedKey(key));
  const list = parseRejected(before);
  if (list.includes(rejected)) return writeText(storage, key, text);
  storage.setItem(rejectedKey(key), JSON.stringify([...list, rejected]));
  try {
    writeText(storage, key, text);
  } catch (error) {
    try {
      // The copy takes up room, and is not needed while the original stays.
      if (readText(storage, key) === rejected) writeText(storage, rejectedKey(key), before);
    } catch {
      // Then the text is there twice, which loses nothing.
    }
    throw error;
  }
}

export function isQuotaError(error: unknown): boolean {
  const { name, message, code } = Object(error) as Record<string, unknown>;
  return (
    code === 22 || code === 1014 || /quota|\bfull\b/i.test(`${String(name)} ${String(message)}`)
  );
}
