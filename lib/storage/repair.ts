import type { ExampleOf } from "../core/example-of.js";
import { passes } from "../core/guard.js";
import type { Infer, TypeGuard } from "../core/types.js";
import { contractFor, type ReadResult, type RepairOptions } from "./contract.js";
import type { Initial, NotGeneric, Unguessed, UnlessUnderShown } from "./initial-type.js";
import { initialReading, readData } from "./read/reading.js";

/**
 * Checks, upgrades and repairs data from any source, as a store's `read()` does. Takes a parsed value, and
 * does not mutate it. The guard is learnt from `initial` unless one is given.
 *
 * @example
 * repair({ theme: "light" }, { theme: "dark", fontSize: 14 }).value; // { theme: "light", fontSize: 14 }
 */
export function repair<T>(
  data: unknown,
  initial: NoInfer<T>,
  options: RepairOptions & { readonly guard: TypeGuard<T> },
): ReadResult<T>;
/** Repairs data, with a guard that is learnt from `initial`. */
export function repair<T>(
  data: unknown,
  initial: Initial<T> & NoInfer<NotGeneric<T>>,
  options?: RepairOptions & { readonly guard?: undefined },
): ReadResult<Unguessed<T>>;
/** Inside a generic function, the value has the type of `initial`. */
export function repair<T>(
  data: unknown,
  initial: Initial<T>,
  options?: RepairOptions & { readonly guard?: undefined },
): ReadResult<T & Unguessed<T>>;
/** The overload for an explicit type argument: the guard must describe exactly that type. */
export function repair<T = never>(
  data: unknown,
  initial: NoInfer<T>,
  options: RepairOptions & { readonly guard: NoInfer<ExampleOf<T>> },
): ReadResult<T>;
/** The overload for a wrapper that forwards its options, which may or may not include a guard. */
export function repair<T>(
  data: unknown,
  initial: T & NoInfer<UnlessUnderShown<T>>,
  options: RepairOptions & { readonly guard?: NoInfer<TypeGuard<T> | ExampleOf<T>> | undefined },
): ReadResult<T>;
/** Repairs data, with an example as its guard. */
export function repair<E>(
  data: unknown,
  initial: NoInfer<Infer<E>>,
  options: RepairOptions & { readonly guard: E },
): ReadResult<Infer<E>>;
export function repair(
  data: unknown,
  initial: unknown,
  options: RepairOptions & { readonly guard?: unknown } = {},
): ReadResult<unknown> {
  const contract = contractFor({ name: "repair", leftOutRemark: "is left out" }, initial, options);
  // Storage APIs return undefined or null for a missing key, so null is data only if the guard accepts it.
  const isMissing = data === undefined || (data === null && !passes(contract.shape, null));
  const { status, value, issues } = isMissing
    ? initialReading(contract, "missing")
    : readData(contract, data);
  return { status, value, issues };
}
