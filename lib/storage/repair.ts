import { passes } from "../core/guard.js";
import type { Infer, TypeGuard } from "../core/types.js";
import { newDecoder } from "./codec.js";
import { contractFor, type RepairOptions } from "./contract.js";
import type { Unguessed } from "./hidden.js";
import { initialReading, interpret, type ReadResult } from "./reading.js";

/**
 * What `read()` does, for data that came from anywhere: it is checked, upgraded and repaired. It
 * takes a parsed value, and changes nothing. The guard is learnt from `initial` unless one is given.
 *
 * @example
 * repair({ theme: "light" }, { theme: "dark", fontSize: 14 }).value; // { theme: "light", fontSize: 14 }
 */
export function repair<T>(
  data: unknown,
  initial: NoInfer<T>,
  options: RepairOptions & { readonly guard: TypeGuard<T> },
): ReadResult<T>;
export function repair<E>(
  data: unknown,
  initial: NoInfer<Infer<E>>,
  options: RepairOptions & { readonly guard: E },
): ReadResult<Infer<E>>;
export function repair<T>(
  data: unknown,
  initial: T,
  options?: RepairOptions & { readonly guard?: undefined },
): ReadResult<Unguessed<T>>;
export function repair(
  data: unknown,
  initial: unknown,
  options: RepairOptions & { readonly guard?: unknown } = {},
): ReadResult<unknown> {
  const contract = contractFor("repair", initial, options);
  // Stores say "nothing here" with either nil.
  const isMissing = data === undefined || (data === null && !passes(contract.shape, null));
  const { status, value, issues } = isMissing
    ? initialReading(contract, "missing")
    : interpret(contract, data, newDecoder());
  return { status, value, issues };
}
