// Replacements for a missing or invalid value: a shape's default, its example, or an empty value.
import { accepts, passes } from "../../core/guard.js";
import { isPlain } from "../../core/objects.js";
import type { Shape } from "../../core/shape.js";
import { isDeferred, shapesIn } from "../../introspect/children.js";
import { isCombiner } from "../../introspect/inspect.js";
import { USUAL_KEYS } from "../identity.js";

/** Means "no replacement exists". Never nest it in an object or an array, where a predicate might accept it. */
export const NO_VALUE: unique symbol = /* @__PURE__ */ Symbol("no value");

/** Returns the defaults that `withDefault` set on a shape, or on the members of a union or other combiner. */
export function defaultsOf(shape: Shape): NonNullable<Shape["fallback"]>[] {
  if (shape.fallback) return [shape.fallback];
  return isCombiner(shape) ? shapesIn(shape).flatMap(defaultsOf) : [];
}

/** Returns `null` or an empty container, whichever the shape accepts first, or else `NO_VALUE`. */
export function emptyOf(shape: Shape): unknown {
  const empties = shape.kind === "foreign" ? [] : [null, [], {}, new Set(), new Map()];
  return firstAccepted(shape, empties);
}

/**
 * Returns the example value that a shape was built from. Returns `NO_VALUE` for an `entry`, and for a guard
 * with no example, such as `isDate` or `oneOf(["a", "b"])`.
 */
export function exampleOf(shape: Shape): unknown {
  if (shape.fallback) return shape.fallback({});
  if (shape.entry) return NO_VALUE;
  if ("example" in shape && shape.example !== undefined && shape.kind !== "record")
    return shape.example;
  if (shape.kind === "literal") return shape.values.length === 1 ? shape.values[0] : NO_VALUE;
  if (shape.kind === "tuple") {
    const items = shape.items.map(exampleOf);
    return items.includes(NO_VALUE) ? NO_VALUE : items;
  }
  if (shape.kind === "object") {
    const required = shape.fields.filter((field) => !accepts(field.shape, undefined));
    const entries = required.map((field) => [field.key, exampleOf(field.shape)] as const);
    return entries.some(([, value]) => value === NO_VALUE) ? NO_VALUE : Object.fromEntries(entries);
  }
  if (!isCombiner(shape) || isDeferred(shape)) return emptyOf(shape);
  const examples = shapesIn(shape).map(exampleOf);
  if (shape.kind === "all" && examples.every(isPlain)) return Object.assign({}, ...examples);
  return firstAccepted(shape, [null, ...examples]);
}

function firstAccepted(shape: Shape, values: readonly unknown[]): unknown {
  const index = values.findIndex((value) => passes(shape, value));
  return index < 0 ? NO_VALUE : values[index];
}

/**
 * Returns a function that turns an example's id into one that none of `items` has: "m1" may become "m1-2". If
 * repaired items shared the example's id, an app that deletes by id would delete them all.
 */
export function newIdMaker(items: readonly unknown[]): (example: unknown) => unknown {
  let ids: Set<unknown> | undefined;
  return (example) => {
    if (typeof example !== "string" && typeof example !== "number") return example;
    ids ??= new Set(items.flatMap((item) => USUAL_KEYS.flatMap((key) => Object(item)[key] ?? [])));
    let id = example;
    for (let n = ids.size; ids.has(id); n++)
      id = typeof example === "string" ? `${example}-${n}` : n;
    ids.add(id);
    return id;
  };
}
