// The one answer to "which keys does this shape have?".
import { isDictionary } from "../core/objects.js";
import type { Key, Shape } from "../core/shape.js";
import { type Facet, facetsOf } from "./inspect.js";

/**
 * - `listed`: it names its keys, as an object does.
 * - `open`: it takes keys that it does not name, as a record does.
 * - `opaque`: its values may have keys, but its rule cannot be read, as with a predicate.
 * - `none`: its values are not objects with keys.
 */
export type Keying = "listed" | "open" | "opaque" | "none";

export function keyingOf(facet: Facet): Keying {
  switch (facet.kind) {
    case "object":
      return "listed";
    case "record":
      return "open";
    case "builtin":
      return facet.name === "finite" || facet.name === "integer" ? "none" : "opaque";
    case "equal":
      return isDictionary(facet.value) ? "opaque" : "none";
    case "instance":
    case "foreign":
    case "unknown":
    case "not":
      return "opaque";
    case "type":
    case "literal":
    case "format":
    case "pattern":
    case "otherTag":
    case "range":
    case "array":
    case "tuple":
    case "set":
    case "map":
      return "none";
  }
}

/** Whether any of the things that a shape says about its value is keyed in one of these ways. */
export function hasKeying(shape: Shape, ...keyings: Keying[]): boolean {
  return facetsOf(shape).some((facet) => keyings.includes(keyingOf(facet)));
}

/** `hasKeying(shape, "open")`, at a fraction of its weight in a bundle. */
export function hasOpenKeys(shape: Shape): boolean {
  return facetsOf(shape).some(({ kind }) => kind === "record");
}

/** Every key that `shape` names. */
export function keysOf(shape: Shape): Key[] {
  const keys = facetsOf(shape).flatMap((facet): readonly Key[] => {
    if (facet.kind === "object") return facet.fields.map((field) => field.key);
    return facet.kind === "record" ? facet.required : [];
  });
  return [...new Set(keys)];
}
