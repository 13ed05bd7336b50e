// Built-ins are known by their internal slots: `instanceof` misses those of another realm, and
// `Symbol.toStringTag` can be faked.
import { failed } from "./escape.js";

function hasSlot(value: unknown, probe: (this: never, argument: never) => unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  try {
    Reflect.apply(probe, value, []);
    return true;
  } catch (error) {
    return failed(error);
  }
}

/** A Date, valid or not. */
export function isAnyDate(value: unknown): value is Date {
  return hasSlot(value, Date.prototype.getTime);
}

export function isValidDate(value: unknown): value is Date {
  return isAnyDate(value) && !Number.isNaN(Date.prototype.getTime.call(value));
}

/** No engine lets a Set or a Map grow past this. */
export const MAX_COLLECTION_SIZE = 16_777_216;

/**
 * The members of a Set, or the entries of a Map, if `value` is one. The built-in iterator reads them
 * where it can, as a value cannot replace that with an endless one. A proxy, like Vue's, has no
 * slots, and immer's draft leaves its own empty: these are asked for as many as they say they hold.
 */
function contentsOf(
  value: unknown,
  type: SetConstructor | MapConstructor,
): Iterable<unknown> | undefined {
  const prototype: Pick<Set<unknown>, "has" | typeof Symbol.iterator> = type.prototype;
  try {
    const isReal = hasSlot(value, prototype.has);
    if (!isReal && !descendsFrom(value, type.name)) return undefined;
    const { size } = value as Set<unknown>;
    if (isReal && size === Reflect.get(prototype, "size", value))
      return prototype[Symbol.iterator].call(value);
    const contents: unknown[] = [];
    for (const member of value as Set<unknown>) {
      if (contents.push(member) > Math.min(size || 0, MAX_COLLECTION_SIZE)) return undefined;
    }
    return contents;
  } catch (error) {
    failed(error);
    return undefined;
  }
}

export function membersOf(value: unknown): Iterable<unknown> | undefined {
  return contentsOf(value, Set);
}

export function entriesOf(value: unknown): Iterable<readonly [unknown, unknown]> | undefined {
  return contentsOf(value, Map) as Iterable<[unknown, unknown]> | undefined;
}

/** Whether `type` is one of the engine's own classes, which every realm has a twin of. */
export function isNative(type: unknown): boolean {
  // No regular expression: a check may call this on a stack that is all but full.
  return (
    typeof type === "function" &&
    Function.prototype.toString.call(type).slice(-20).includes("[native code]")
  );
}

/** Whether `value` descends from the built-in class called `name`, in any realm. */
export function descendsFrom(value: unknown, name: string): boolean {
  const prototype: unknown = Object(value) === value && Object.getPrototypeOf(value);
  if (!prototype) return false;
  const type = prototype.constructor;
  return (type?.name === name && isNative(type)) || descendsFrom(prototype, name);
}
