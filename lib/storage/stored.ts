import type { ExampleOf } from "../core/example-of.js";
import type { Issue } from "../core/issue.js";
import { quote } from "../core/preview.js";
import type { Infer, OneWay, TypeGuard } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";
import { concealed } from "../verify/conceal.js";
import { contractFor, type ReadResult, type RepairOptions } from "./contract.js";
import { newSubscribers } from "./events.js";
import type { Initial, NotGeneric, Unguessed, UnlessUnderShown } from "./initial-type.js";
import { newReader } from "./reader.js";
import { newReporter } from "./report.js";
import { slotAt, type StorageSource } from "./slot.js";
import { refuseUnstorable } from "./storable.js";
import type { WriteResult } from "./write/result.js";
import { newWriter } from "./write/writer.js";

/** A value in a storage. Its functions need no `this`, so they can be passed around. */
export interface Stored<T> {
  /** Always a valid value, and the same object while the stored text is unchanged. Never writes. */
  readonly get: () => T;
  /** Like `get`, but also returns the status and the issues. */
  readonly read: () => ReadResult<T>;
  /** Writes `value`. Items that could not be read stay stored. Writing `null` deletes them, and the backups. */
  readonly set: (value: T) => WriteResult;
  /** Writes the result of `change(current)`, as `set` does. Also keeps the keys that the guard does not know. */
  readonly update: (change: (current: T) => T) => WriteResult;
  /** Deletes the value and its backups. Works even if the storage is full. */
  readonly remove: () => WriteResult;
  /** Calls `listener` on every change, from this tab or another. Returns a function that unsubscribes. */
  readonly subscribe: (listener: (value: T) => void) => () => void;
  /** Returns the backups, oldest first. They hold only data that the app never saw, such as an invalid text. */
  readonly rejected: () => string[];
  /** Deletes the backups. Works even if the storage is full. */
  readonly clearRejected: () => WriteResult;
}

/** The options of `stored`, apart from `guard`. */
export interface StoredOptions extends RepairOptions {
  /** `localStorage` unless given. It is looked up at each use. */
  readonly storage?: StorageSource | undefined;
  /** For a string: the stored text is the value itself, with no quotes. */
  readonly raw?: boolean | undefined;
  /**
   * Called for each issue in a stored text or in a failed write, but never during `get` or `read`. Without it, a
   * failed write and an item that is left out go to `console.error`.
   */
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
/** A typed value in `localStorage`, with a guard that is learnt from `initial`. */
export function stored<T>(
  key: string,
  initial: Initial<T> & NoInfer<NotGeneric<T>>,
  options?: StoredOptions & { readonly guard?: undefined },
): Stored<Unguessed<T>>;
/** Inside a generic function, the value has the type of `initial`. */
export function stored<T>(
  key: string,
  initial: Initial<T>,
  options?: StoredOptions & { readonly guard?: undefined },
): Stored<T> & Stored<Unguessed<T>>;
/** The overload for a wrapper that forwards its options, which may or may not include a guard. */
export function stored<T>(
  key: string,
  initial: T & NoInfer<UnlessUnderShown<T>>,
  options: (StoredOptions & { readonly guard?: TypeGuard<T> | undefined }) | undefined,
): Stored<T>;
/** The overload for an explicit type argument: the guard must describe exactly that type. */
export function stored<T = never>(
  key: string,
  initial: NoInfer<T>,
  options: StoredOptions & { readonly guard: NoInfer<ExampleOf<T>> },
): Stored<OneWay<T>>;
// When no overload matches, the compiler reports the last one's error, so the commonest call goes last.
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
  const caller = {
    name: `stored(${quote(key)})`,
    leftOutRemark: "is left out, and stays in the storage",
    checkShape: refuseUnstorable,
  };
  const contract = { ...contractFor(caller, initial, options), raw: !!options.raw, key };
  const reporter = newReporter(caller.name, options.onIssue);
  const slot = slotAt(options.storage, key);
  const reader = newReader(contract, slot, reporter);
  const writer = newWriter(contract, slot, reader, reporter);
  const subscribers = newSubscribers(key, reader.read);
  const finish = (result: WriteResult): WriteResult => {
    if (result.ok) {
      subscribers.announce();
      return result;
    }
    const issues = result.issues.map((issue) => concealed(issue, [key, ...issue.path]));
    reporter.ofFailedWrite(issues);
    return { ...result, issues };
  };

  return {
    get: () => reader.read().value,
    read: reader.read,
    set: (value) => finish(writer.set(value)),
    update: (change) => finish(writer.update(change)),
    remove: () => finish(slot.clear(null)),
    subscribe: subscribers.subscribe,
    rejected: slot.backups,
    clearRejected: () => finish(slot.clearBackups()),
  };
}
