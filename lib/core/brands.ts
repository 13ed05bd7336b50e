// Built-ins are known by their internal slots: `instanceof` misses those of another realm, and
// `Symbol.toStringTag` can be faked.

function hasSlot(value: unknown, probe: (this: never, argument: never) => unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  try {
    Reflect.apply(probe, value, []);
    return true;
  } catch {
    return false;
  }
}

/** A Date, valid or not. */
export function isAnyDate(value: unknown): value is Date {
  return hasSlot(value, Date.prototype.getTime);
}

export function isValidDate(value: unknown): value is Date {
  return isAnyDate(value) && !Number.isNaN(Date.prototype.getTime.call(value));
}

export function isSet(value: unknown): value is Set<unknown> {
  return hasSlot(value, Set.prototype.has);
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return hasSlot(value, Map.prototype.has);
}

/** Whether `type` is one of the engine's own classes, which every realm has a twin of. */
export function isNative(type: unknown): boolean {
  return (
    typeof type === "function" &&
    /\[native code\]\s*\}$/.test(Function.prototype.toString.call(type))
  );
}

/** Whether `value` descends from the built-in class called `name`, in any realm. */
export function descendsFrom(value: unknown, name: string): boolean {
  const prototype: unknown = Object(value) === value && Object.getPrototypeOf(value);
  if (!prototype) return false;
  const type = prototype.constructor;
  return (type?.name === name && isNative(type)) || descendsFrom(prototype, name);
}
