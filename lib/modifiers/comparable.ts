// lodash finds two objects unequal if it does not know their `Symbol.toStringTag`, as with a URL.
import { entriesOf, membersOf } from "../core/brands.js";
import type { Dictionary } from "../core/objects.js";

/** Holds what such an object has in place of keys. */
class Contents {
  constructor(
    readonly tag: string,
    readonly contents: unknown,
  ) {}
}

/** A deep copy in which lodash can compare every object. `onTagged` is called for each that had to be replaced. */
export function comparable(value: unknown, onTagged?: () => void): unknown {
  const copies = new Map<unknown, unknown>();

  function copy(part: unknown): unknown {
    if (typeof part !== "object" || part === null) return part;
    if (copies.has(part)) return copies.get(part);
    const tag = Object.prototype.toString.call(part);
    const items = entriesOf(part) ?? membersOf(part);
    if (items) {
      const members = new Set();
      copies.set(part, new Contents(tag, members));
      for (const item of items) members.add(copy(item));
      return copies.get(part);
    }
    if (Array.isArray(part) || tag === "[object Object]") {
      const twin = Array.isArray(part)
        ? Array(part.length)
        : Object.create(Object.getPrototypeOf(part));
      copies.set(part, twin);
      const own: Dictionary = { ...part };
      for (const key of Reflect.ownKeys(own))
        Object.defineProperty(twin, key, { value: copy(own[key]), enumerable: true });
      return twin;
    }
    const contents = isOfPlatform(part) && contentsOf(part);
    if (!contents) return part;
    onTagged?.();
    return new Contents(tag, contents);
  }
  return copy(value);
}

/** Whether its tag names its own global class, as `URL` does. The text of a user's class may leave something out. */
function isOfPlatform(object: object): boolean {
  const names = String(Reflect.get(object, Symbol.toStringTag)).split(".");
  const type = names.reduce<unknown>((owner, name) => Object(owner)[name], globalThis);
  return typeof type === "function" && object instanceof type && !ArrayBuffer.isView(object);
}

/** The text of a URL, or the entries of Headers. A promise has neither, and equals only itself. */
function contentsOf(object: object): unknown[] | undefined {
  if (object.toString !== Object.prototype.toString) return [String(object)];
  return "forEach" in object && "entries" in object
    ? [...(object as Headers).entries()]
    : undefined;
}
