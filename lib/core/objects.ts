/** An object whose keys can be read. */
export type Dictionary = Record<PropertyKey, unknown>;

/** Any object but an array. Throws on a revoked proxy. */
export function isDictionary(value: unknown): value is Dictionary {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An object literal of any realm, or an object with no prototype. */
export function isPlain(value: unknown): value is Dictionary {
  if (!isDictionary(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/** Like `in`, but what comes from `Object.prototype`, of any realm, counts as absent. */
export function has(object: object, key: PropertyKey): boolean {
  if (!(key in Object.prototype)) return key in object;
  return (
    Object.hasOwn(object, key) || (!isPlain(object) && has(Object.getPrototypeOf(object), key))
  );
}

/** Like `object[key]`, but what comes from `Object.prototype` reads as `undefined`. */
export function read(object: object, key: PropertyKey): unknown {
  const value = (object as Dictionary)[key];
  return value !== undefined && key in Object.prototype && !has(object, key) ? undefined : value;
}

/** Like `object[key] = value`, but `__proto__` is a key like any other. */
export function write(object: object, key: PropertyKey, value: unknown): void {
  if (key in Object.prototype)
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  else (object as Dictionary)[key] = value;
}

const NO_KEYS = {};

/**
 * Whether `for…in` is quick on an object, and lists no key of an `Object.prototype`. One of another
 * realm has another, one with no prototype slows the loop for good, and a buffer has a key per byte.
 */
export function isWalkable(value: object): boolean {
  for (const _added in NO_KEYS) return false;
  return value instanceof Object && !Array.isArray(value) && !ArrayBuffer.isView(value);
}
