// Access to one storage key, and to its backups ("saved texts") under `<key>.rejected`. A slot returns
// storage errors as failures, and never throws them.
import { issueFrom } from "./read/mended.js";
import type { WriteFailure, WriteResult } from "./write/result.js";
import { parseSaved, textsToSave, type Unsaved } from "./write/saved-texts.js";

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
  /** Writes `text`, or removes the key if `text` is `null`. First backs up `unsaved` under `<key>.rejected`. */
  readonly replace: (text: string | null, unsaved?: Unsaved) => WriteResult;
  readonly savedTexts: () => string[];
  readonly clearSavedTexts: () => WriteResult;
  readonly purge: () => WriteResult;
}

const NO_ROOM =
  "it is too full to keep what could not be read; clearRejected() deletes the saved texts, and purge() the value too";

export function slotAt(source: StorageSource | undefined, key: string): Slot {
  const savedKey = `${key}.rejected`;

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

  function replace(text: string | null, unsaved?: Unsaved): WriteResult {
    const before = lookUp(savedKey);
    if (!before.ok) return before;
    const saved = unsaved ? parseSaved(before.text) : [];
    const copies = unsaved ? textsToSave(unsaved, saved) : [];
    const saveAndPut = (copy: string): WriteResult => {
      const saving = put(savedKey, JSON.stringify([...saved, copy]));
      if (!saving.ok) return saving;
      const result = put(key, text);
      // If the write failed and the old text is still stored, the new backup is not needed. Free its space.
      if (!result.ok && holds(unsaved?.text)) put(savedKey, before.text);
      return result;
    };
    const result = copies.length > 0 ? firstWithRoom(copies, saveAndPut) : put(key, text);
    const areCopiesInTheWay = copies.length > 0 || before.text !== null;
    return isFull(result) && areCopiesInTheWay ? failureOf(new Error(NO_ROOM)) : result;
  }

  function holds(text: string | undefined): boolean {
    const found = lookUp(key);
    return found.ok && found.text === text;
  }

  /** Reads first, because only a read detects an async storage. Such a storage is refused and left unchanged. */
  function clearSavedTexts(): WriteResult {
    const found = lookUp(key);
    return found.ok ? put(savedKey, null) : found;
  }

  return {
    lookUp: () => lookUp(key),
    replace,
    savedTexts() {
      const found = lookUp(savedKey);
      return found.ok ? parseSaved(found.text) : [];
    },
    clearSavedTexts,
    purge() {
      const cleared = clearSavedTexts();
      return cleared.ok ? put(key, null) : cleared;
    },
  };
}

/**
 * Tries each choice until a result is not a `full` failure. If all are, returns the first failure. `choices`
 * must not be empty.
 */
export function firstWithRoom<T>(
  choices: Iterable<T>,
  attempt: (choice: T) => WriteResult,
): WriteResult {
  let first: WriteResult | undefined;
  for (const choice of choices) {
    const result = attempt(choice);
    if (!isFull(result)) return result;
    first ??= result;
  }
  return first as WriteResult;
}

function isFull(result: WriteResult): boolean {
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
