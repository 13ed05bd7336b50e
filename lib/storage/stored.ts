import type { ExampleOf } from "../core/example-of.js";
import { accepts } from "../core/guard.js";
import type { Issue } from "../core/issue.js";
import type { Dictionary } from "../core/objects.js";
import { quote } from "../core/preview.js";
import type { Infer, OneWay, TypeGuard } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";
import { copyOf } from "../support/copy.js";
import { newListeners } from "../support/listeners.js";
import { contractFor, type ReadResult, type RepairOptions } from "./contract.js";
import { announceChange, watchKey } from "./events.js";
import type { Hiding, Known, Unguessed } from "./initial-type.js";
import { sharedWith } from "./identity.js";
import { initialReading } from "./read/reading.js";
import {
  failureOf,
  findStorage,
  readRejected,
  readText,
  rejectedKey,
  replaceText,
  type StorageLike,
  type StorageSource,
} from "./slot.js";
import { refuseUnstorable } from "./storable.js";
import { readingOfText, type WriteFailure, type WriteResult } from "./text.js";
import { type Found, planWrite } from "./write/plan.js";

/** A value in a storage. Its functions need no `this`, so they can be passed around. */
export interface Stored<T> {
  /** Always a valid value, and the same object while the stored text is unchanged. Never writes. */
  readonly get: () => T;
  /** As `get`, with what was found. */
  readonly read: () => ReadResult<T>;
  readonly set: (value: T) => WriteResult;
  /** Writes what `change` makes of the current value. Keys that the guard does not know survive. */
  readonly update: (change: (current: T) => T) => WriteResult;
  /** Deletes the value. It is saved first only if its status is `invalid`. */
  readonly remove: () => WriteResult;
  /** Hears every change, from this tab or another. Gives a function that stops it. */
  readonly subscribe: (listener: (value: T) => void) => () => void;
  /** The texts that a write replaced although they could not be read whole, oldest first. */
  readonly rejected: () => string[];
  /** Deletes the saved texts. It needs no room. */
  readonly clearRejected: () => WriteResult;
  /** Deletes the saved texts and the value. It needs no room. */
  readonly purge: () => WriteResult;
}

/** The options of `stored`, apart from `guard`. */
export interface StoredOptions extends RepairOptions {
  /** `localStorage` unless given. It is looked up at each use. */
  readonly storage?: StorageSource | undefined;
  /** For a string: the stored text is the value itself, with no quotes. */
  readonly raw?: boolean | undefined;
  /** Hears each issue of a text that could not be read whole, and of a write that failed. Never inside `get` or `read`. */
  readonly onIssue?: ((issue: Issue) => void) | undefined;
}

/**
 * A typed value in `localStorage` that is checked on every read and repaired when its shape has
 * changed. The guard is learnt from `initial` unless one is given.
 *
 * @example
 * const prefs = stored("prefs", { theme: "dark", fontSize: 14 });
 * prefs.update((old) => ({ ...old, fontSize: 16 }));
 */
export function stored<T>(
  key: string,
  initial: NoInfer<T>,
  options: StoredOptions & { readonly guard: TypeGuard<T> },
): Stored<T>;

/**
 * @deprecated The type says more than this initial value can show, such as the items of an empty
 * list, or what else may stand for `null`. That would go unchecked: pass a `guard`.
 */
export function stored<T>(
  key: string,
  initial: T & NoInfer<Hiding<T>>,
  options?: StoredOptions & { readonly guard?: undefined },
): Stored<Unguessed<T>>;
/** A typed value in `localStorage`, with a guard that is learnt from `initial`. */
export function stored<T>(
  key: string,
  initial: T & NoInfer<Known<T>>,
  options?: StoredOptions & { readonly guard?: undefined },
): Stored<Unguessed<T>>;
/** Inside a generic function, the value has the type of `initial`. */
export function stored<T>(
  key: string,
  initial: T,
  options?: StoredOptions & { readonly guard?: undefined },
): Stored<T> & Stored<Unguessed<T>>;
/** For options that are handed on, and may or may not have a guard. */
export function stored<T>(
  key: string,
  initial: NoInfer<T>,
  options: (StoredOptions & { readonly guard?: TypeGuard<T> | undefined }) | undefined,
): Stored<T>;
/** With a type argument, the guard has to say exactly that type. */
export function stored<T = never>(
  key: string,
  initial: NoInfer<T>,
  options: StoredOptions & { readonly guard: NoInfer<ExampleOf<T>> },
): Stored<OneWay<T>>;
// The compiler reports the error of the last overload, so that is the commonest call.
/** A typed value in `localStorage`, with an example as its guard. */
export function stored<E>(
  key: string,
  initial: NoInfer<Infer<E>>,
  options: StoredOptions & { readonly guard: E },
): Stored<Infer<E>>;
export function stored(
  key: string,
  initial: unknown,
  options: StoredOptions & { readonly guard?: unknown } = {},
): Stored<unknown> {
  requireArgument(typeof key === "string", "stored", "a string as its key", key);
  const contract = {
    ...contractFor(`stored(${quote(key)})`, initial, options, refuseUnstorable),
    raw: !!options.raw,
  };
  const listeners = newListeners<[unknown]>();
  /** The places of the unknown keys that this store wrote, and so may remove. */
  const ownKeys = new Set<string>();
  /** The last text that was read or written. An upgrade may make random ids, so no text is read twice. */
  let latest: Found | undefined;
  /** What `read` last gave, and of which text. */
  let given: ReadResult<unknown> | undefined;
  let givenOf: Found | undefined;
  let lastHeard: string | null | undefined;
  let stopWatching: (() => void) | undefined;

  const report = (issues: readonly Issue[]): void =>
    issues.forEach((issue) => options.onIssue?.(issue));
  const unreported: Issue[] = [];
  const reportUnreported = (): void => report(unreported.splice(0));

  function lookUp(): { text: string | null } | (WriteFailure & { text?: undefined }) {
    try {
      return { text: readText(findStorage(options.storage), key) };
    } catch (error) {
      return failureOf(error);
    }
  }

  function foundOf(looked: ReturnType<typeof lookUp>): Found {
    const { text } = looked;
    const known = latest?.text === text ? latest : undefined;
    // The caller holds parts of the value too, and may have changed them.
    if (known && accepts(contract.shape, (givenOf === known ? given : known)?.value)) return known;
    const reading =
      looked.text === undefined
        ? initialReading(contract, "unavailable", looked.issues)
        : readingOfText(contract, looked.text);
    // React reads while it renders, when a listener must not set any state.
    if (!known && text !== undefined && reading.issues.length > 0) {
      unreported.push(...reading.issues);
      queueMicrotask(reportUnreported);
    }
    return (latest = { ...reading, text });
  }

  function resultOf(looked: ReturnType<typeof lookUp>): ReadResult<unknown> {
    const found = foundOf(looked);
    const { status, value, issues } = found;
    if (!given || givenOf !== found)
      given = { status, value: sharedWith(given?.value, value), issues };
    givenOf = found;
    return given;
  }

  function tellIfChanged(): void {
    if (listeners.isEmpty()) return;
    const found = lookUp();
    if (found.text === undefined || found.text === lastHeard) return;
    lastHeard = found.text;
    listeners.tell(resultOf(found).value);
  }

  function refuse(failure: WriteFailure): WriteFailure {
    report(failure.issues);
    return failure;
  }

  /** Runs `change` on the storage, and tells everyone. It gets the text that is there. */
  function commit(change: (storage: StorageLike, text: string | null) => void): WriteResult {
    try {
      const storage = findStorage(options.storage);
      const text = readText(storage, key);
      change(storage, text);
      lastHeard = text;
    } catch (error) {
      return refuse(failureOf(error));
    }
    try {
      tellIfChanged();
    } finally {
      announceChange(key);
    }
    return { ok: true };
  }

  function write(change: (current: unknown) => unknown, isUpdate: boolean): WriteResult {
    let found = lookUp();
    // To go on from the initial value would save it over data that is only out of reach.
    if (found.text === undefined) return refuse(found);
    let old = foundOf(found);
    reportUnreported();
    // `change` gets a copy. What it deletes in place shows against the original.
    const copies = new Map<unknown, Dictionary>();
    const current = isUpdate && copyOf(old.value, copies);
    const spellings = new Map(
      [...(old.spellings ?? [])].map(([date, text]) => [copies.get(date) ?? date, text]),
    );
    const value = change(current);
    const isDeleted = (owner: Dictionary, name: string, place: string): boolean =>
      ownKeys.has(place) || !Object.hasOwn(copies.get(owner) ?? owner, name);

    // `change` itself, or another tab, may have written meanwhile.
    found = lookUp();
    if (found.text === undefined) return refuse(found);
    if (found.text !== old.text) old = foundOf(found);
    const plan = planWrite(contract, { ...old, spellings }, value, isUpdate, isDeleted);
    if ("ok" in plan) return refuse(plan);
    const result = commit((storage) => {
      if (plan.text !== old.text) {
        replaceText(storage, key, plan.text, plan.saves);
        latest = plan.found;
      }
      for (const place of plan.written) ownKeys.add(place);
    });
    return result.ok && plan.kept.length > 0 ? { ok: true, kept: plan.kept } : result;
  }

  return {
    get: () => resultOf(lookUp()).value,
    read: () => resultOf(lookUp()),
    set: (value) => write(() => value, false),
    update: (change) => write(change, true),
    remove: () =>
      commit((storage, text) =>
        replaceText(storage, key, null, foundOf({ text }).status === "invalid" ? [text] : []),
      ),
    clearRejected: () => commit((storage) => storage.removeItem(rejectedKey(key))),
    purge: () =>
      commit((storage) => {
        storage.removeItem(rejectedKey(key));
        storage.removeItem(key);
      }),
    subscribe(listener) {
      const remove = listeners.add(listener);
      if (!stopWatching) [lastHeard, stopWatching] = [lookUp().text, watchKey(key, tellIfChanged)];
      return () => {
        remove();
        if (!listeners.isEmpty()) return;
        stopWatching?.();
        stopWatching = undefined;
      };
    },
    rejected() {
      try {
        return readRejected(findStorage(options.storage), key);
      } catch {
        return [];
      }
    },
  };
}
