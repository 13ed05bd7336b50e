import { shapeOf } from "../core/example.js";
import { accepts } from "../core/guard.js";
import type { Issue } from "../core/issue.js";
import { quote } from "../core/preview.js";
import type { Infer, TypeGuard } from "../core/types.js";
import type { Learnt } from "../infer/learnt-type.js";
import { requireArgument } from "../support/arguments.js";
import { copyOf } from "../support/copy.js";
import { newListeners } from "../support/listeners.js";
import { assertShape } from "../verify/check.js";
import { announceChange, watchKey } from "./events.js";
import { shapeOfInitial } from "./initial.js";
import {
  type Contract,
  initialReading,
  interpret,
  issueFrom,
  type Reading,
  type ReadResult,
} from "./reading.js";
import {
  findStorage,
  isQuotaError,
  readRejected,
  readText,
  replaceText,
  type StorageSource,
} from "./slot.js";
import { refuseUnstorable } from "./storable.js";
import type { Upgrade } from "./upgrade.js";
import {
  textFor,
  withUnknownKeys,
  wouldLose,
  type WriteFailure,
  type WriteResult,
} from "./writing.js";

/** A value in a storage. Its functions need no `this`, so they can be passed around. */
export interface Stored<T> {
  /** Always a valid value, and the same object while the stored text is unchanged. Never writes. */
  readonly get: () => T;
  /** As `get`, with what was found. */
  readonly read: () => ReadResult<T>;
  readonly set: (value: T) => WriteResult;
  /** Writes what `change` makes of the current value. Keys that the guard does not know survive. */
  readonly update: (change: (current: T) => T) => WriteResult;
  readonly remove: () => WriteResult;
  /** Hears every change, from this tab or another. Gives a function that stops it. */
  readonly subscribe: (listener: (value: T) => void) => () => void;
  /** The texts that a write replaced although they could not be read whole, oldest first. */
  readonly rejected: () => string[];
}

/** The options of `stored`, apart from `guard`. */
export interface StoredOptions {
  /** `localStorage` unless given. It is looked up at each use. */
  readonly storage?: StorageSource | undefined;
  /** Oldest first. */
  readonly upgrades?: readonly Upgrade[] | undefined;
  /** Hears each issue of a text that could not be read whole, and of a write that failed. */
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
export function stored<E>(
  key: string,
  initial: NoInfer<Infer<E>>,
  options: StoredOptions & { readonly guard: E },
): Stored<Infer<E>>;
export function stored<T>(
  key: string,
  initial: T,
  options?: StoredOptions & { readonly guard?: undefined },
): Stored<Learnt<T, Record<never, never>, false>>;
export function stored(
  key: string,
  initial: unknown,
  options: StoredOptions & { readonly guard?: unknown } = {},
): Stored<unknown> {
  const contract = contractFor(key, initial, options);
  const { shape } = contract;
  const listeners = newListeners<[unknown]>();
  /** `text` is `undefined` while the storage is unavailable. */
  let cached: { text: string | null | undefined; result: ReadResult<unknown> } | undefined;
  let lastHeard: string | null | undefined;
  let stopWatching: (() => void) | undefined;

  const report = (issues: readonly Issue[]): void =>
    issues.forEach((issue) => options.onIssue?.(issue));
  const unavailable = (error: unknown): Issue[] => [
    issueFrom("unreadable", "a working storage", error),
  ];

  function lookUp(): { text: string | null } | { text?: undefined; error: unknown } {
    try {
      return { text: readText(findStorage(options.storage), key) };
    } catch (error) {
      return { error };
    }
  }

  function resultOf(found: ReturnType<typeof lookUp>): ReadResult<unknown> {
    const isKnown = cached !== undefined && cached.text === found.text;
    // The caller holds the cached object too, and may have changed it.
    if (cached && isKnown && accepts(shape, cached.result.value)) return cached.result;
    const { status, value, issues } =
      found.text === undefined
        ? initialReading(contract, "unavailable", unavailable(found.error))
        : interpret(contract, found.text);
    const result = { status, value, issues };
    cached = { text: found.text, result };
    if (!isKnown && status !== "unavailable") report(issues);
    return result;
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

  /** The old text is read at the last moment: another tab may have changed it. */
  function commit(textOver: (old: Reading) => string | null): WriteResult {
    try {
      const storage = findStorage(options.storage);
      const oldText = readText(storage, key);
      const old = interpret(contract, oldText);
      const text = textOver(old);
      if (text !== oldText) {
        const toSave = oldText !== null && wouldLose(old, oldText, text) ? oldText : undefined;
        replaceText(storage, key, text, toSave);
        lastHeard = oldText;
      }
    } catch (error) {
      return refuse({
        ok: false,
        reason: isQuotaError(error) ? "full" : "unavailable",
        issues: unavailable(error),
      });
    }
    try {
      tellIfChanged();
    } finally {
      announceChange(key);
    }
    return { ok: true };
  }

  function write(value: unknown, keepUnknownKeys: boolean): WriteResult {
    const text = textFor(shape, value);
    if (typeof text !== "string") return refuse(text);
    return commit((old) => (keepUnknownKeys ? withUnknownKeys(shape, old, text) : text));
  }

  return {
    get: () => resultOf(lookUp()).value,
    read: () => resultOf(lookUp()),
    set: (value) => write(value, false),
    update(change) {
      const found = lookUp();
      // To go on from the initial value would save it over data that is only out of reach.
      if (found.text === undefined)
        return refuse({ ok: false, reason: "unavailable", issues: unavailable(found.error) });
      // `change` gets a value of its own, so that altering it cannot alter what `get` has handed out.
      const { value, issues } = interpret(contract, found.text);
      if (cached?.text !== found.text) report(issues);
      return write(change(value), true);
    },
    remove: () => commit(() => null),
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

function contractFor(
  key: string,
  initial: unknown,
  options: StoredOptions & { readonly guard?: unknown },
): Contract {
  requireArgument(typeof key === "string", "stored", "a string as its key", key);
  const { guard, upgrades = [] } = options;
  const caller = `stored(${quote(key)})`;
  const areUpgrades =
    Array.isArray(upgrades) && upgrades.every((step) => typeof step?.migrate === "function");
  requireArgument(
    areUpgrades,
    caller,
    "a list of upgrade(oldExample, migrate) as its upgrades",
    upgrades,
  );
  const shape = guard === undefined ? shapeOfInitial(initial, caller) : shapeOf(guard);
  refuseUnstorable(shape, caller);
  assertShape(shape, initial, `${caller}: the initial value`);
  return { shape, initial: copyOf(initial), upgrades };
}
