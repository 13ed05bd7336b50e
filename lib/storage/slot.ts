// Access to one storage key, and to its backups under `<key>.rejected`. A slot returns storage errors as failures,
// and never throws them.
import { parseText } from "../verify/parse-text.js";
import { issueFrom } from "./read/issues.js";
import type { WriteFailure, WriteResult } from "./write/result.js";

/** What `stored` needs of a storage. `localStorage` and `sessionStorage` have it. */
export interface StorageLike {
  getItem(key: string): string | null | undefined;
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
}

/** A storage, or a function that returns it. Use a function if merely accessing the storage may throw. */
export type StorageSource = StorageLike | (() => StorageLike);

/** The text under a key (`null` if there is none), or the failure to read it. */
type Lookup = { readonly ok: true; readonly text: string | null } | WriteFailure;

export interface Slot {
  readonly lookUp: () => Lookup;
  /** Adds `backup` to the backups, and then replaces the text `old` by `text`. */
  readonly replace: (old: string | null, text: string, backup: string | undefined) => WriteResult;
  /** Deletes the backups, and then writes `text`, or removes the key if `text` is `null`. */
  readonly clear: (text: string | null) => WriteResult;
  readonly backups: () => string[];
  readonly clearBackups: () => WriteResult;
}

const NO_ROOM =
  "it is too full to keep what could not be read; clearRejected() deletes the backups, and remove() the value too";

export function slotAt(source: StorageSource | undefined, key: string): Slot {
  const backupKey = `${key}.rejected`;

  function lookUp(at: string): Lookup {
    try {
      return { ok: true, text: textAt(findStorage(source), at) };
    } catch (error) {
      return failureOf(error);
    }
  }

  function put(at: string, text: string | null): WriteResult {
    try {
      const storage = findStorage(source);
      if (text === null) storage.removeItem(at);
      else storage.setItem(at, text);
      return { ok: true };
    } catch (error) {
      return failureOf(error);
    }
  }

  function replace(old: string | null, text: string, backup: string | undefined): WriteResult {
    const before = lookUp(backupKey);
    if (!before.ok) return before;
    const backups = parseBackups(before.text);
    const isNew = backup !== undefined && !backups.includes(backup);
    let result: WriteResult = isNew
      ? put(backupKey, JSON.stringify([...backups, backup]))
      : { ok: true };
    if (result.ok) {
      result = put(key, text);
      // If the write failed and the old text is still stored, the new backup is not needed. Free its space.
      if (isNew && !result.ok && holds(old)) put(backupKey, before.text);
    }
    const areBackupsInTheWay = isFull(result) && (isNew || before.text !== null);
    return areBackupsInTheWay ? { ...failureOf(new Error(NO_ROOM)), reason: "full" } : result;
  }

  function holds(text: string | null): boolean {
    const found = lookUp(key);
    return found.ok && found.text === text;
  }

  /** Reads first, because only a read detects an async storage. Such a storage is refused and left unchanged. */
  function clearBackups(): WriteResult {
    const found = lookUp(key);
    return found.ok ? put(backupKey, null) : found;
  }

  return {
    lookUp: () => lookUp(key),
    replace,
    clear(text) {
      const cleared = clearBackups();
      return cleared.ok ? put(key, text) : cleared;
    },
    backups() {
      const found = lookUp(backupKey);
      return found.ok ? parseBackups(found.text) : [];
    },
    clearBackups,
  };
}

function parseBackups(text: string | null): string[] {
  if (text === null) return [];
  const parsed = parseText(text);
  const list = parsed.ok ? parsed.value : undefined;
  // Text that is not an array of strings was written by other code. Keep it as the first backup.
  return Array.isArray(list) && list.every((item) => typeof item === "string") ? list : [text];
}

export function isFull(result: WriteResult): boolean {
  return !result.ok && result.reason === "full";
}

export function findStorage(source: StorageSource | undefined): StorageLike {
  const storage =
    typeof source === "function"
      ? source()
      : (source ?? (globalThis as { localStorage?: StorageLike }).localStorage);
  if (typeof storage?.getItem !== "function") throw new Error("there is no storage here");
  return storage;
}

function textAt(storage: StorageLike, key: string): string | null {
  const text = storage.getItem(key) ?? null;
  const promise = text as Partial<Promise<unknown>> | null;
  if (!promise?.then) return text;
  promise.then(undefined, () => {});
  throw new Error("it returns promises; await its data yourself, and pass that to repair()");
}

function failureOf(error: unknown): WriteFailure {
  const issues = [issueFrom("unreadable", "a working storage", error)];
  return { ok: false, reason: isQuotaError(error) ? "full" : "unavailable", issues };
}

function isQuotaError(error: unknown): boolean {
  const { name, message, code } = Object(error) as Record<string, unknown>;
  return code === 22 || code === 1014 || /quota|\bfull\b/i.test([name, message].join());
}
