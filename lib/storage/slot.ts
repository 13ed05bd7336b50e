// One key of a storage, and its list of rejected texts. Everything here throws if the storage does.
import { issueFrom } from "./read/reading.js";
import type { WriteFailure } from "./text.js";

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
  const text = storage.getItem(key) ?? null;
  const promise = text as Partial<Promise<unknown>> | null;
  if (!promise?.then) return text;
  promise.then(undefined, () => {});
  throw new Error("it returns promises; await its data yourself, and pass that to repair()");
}

function writeText(storage: StorageLike, key: string, text: string | null): void {
  if (text === null) storage.removeItem(key);
  else storage.setItem(key, text);
}

export function rejectedKey(key: string): string {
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

/** Puts `text` under the key (`null` removes it), having first saved the first of `copies` that there is room for. */
export function replaceText(
  storage: StorageLike,
  key: string,
  text: string | null,
  [rejected = null, ...smaller]: readonly (string | null)[],
): void {
  const old = rejected === null ? null : readText(storage, key);
  const before = readText(storage, rejectedKey(key));
  const list = parseRejected(rejected === null ? null : before);
  const saves = rejected !== null && !list.includes(rejected);
  try {
    if (saves) writeText(storage, rejectedKey(key), JSON.stringify([...list, rejected]));
    writeText(storage, key, text);
  } catch (error) {
    try {
      // The copy takes up room, and is not needed while the original stays.
      if (saves && readText(storage, key) === old) writeText(storage, rejectedKey(key), before);
    } catch {
      // Then the text is there twice, which loses nothing.
    }
    if (!isQuotaError(error) || (!saves && before === null)) throw error;
    if (smaller.length > 0) return replaceText(storage, key, text, smaller);
    throw new Error(
      "it is too full to keep what could not be read; clearRejected() deletes the saved texts, and purge() the value too",
      { cause: error },
    );
  }
}

export function failureOf(error: unknown): WriteFailure {
  const issues = [issueFrom("unreadable", "a working storage", error)];
  return { ok: false, reason: isQuotaError(error) ? "full" : "unavailable", issues };
}

function isQuotaError(error: unknown): boolean {
  const { name, message, code } = Object(error) as Record<string, unknown>;
  return code === 22 || code === 1014 || /quota|\bfull\b/i.test([name, message].join());
}
