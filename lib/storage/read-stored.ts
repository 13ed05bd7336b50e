// `readStored` builds no real shape, so an app that passes no guard bundles none of the core.
import { isPlain } from "../core/objects.js";
import { SHAPE, type Shape } from "../core/shape.js";
import type { StandardProps } from "../core/standard.js";
import type { Infer, TypeGuard } from "../core/types.js";
import type { Initial, NotGeneric, Unguessed, UnlessUnderShown } from "./initial-type.js";
import { outlineOf } from "./outline.js";
import { layersOf } from "./read/layers.js";
import { mend } from "./read/mend.js";
import { fits, type Spot, type Walk } from "./read/spot.js";
import { revivedAs } from "./codec.js";
import { findStorage, type StorageSource } from "./slot.js";

/** The options of `readStored`, apart from `guard`. */
export interface ReadStoredOptions {
  /** `localStorage` unless given. */
  readonly storage?: StorageSource | undefined;
  /** For a string: the stored text is the value itself, with no quotes. */
  readonly raw?: boolean | undefined;
}

/**
 * The JSON value in `localStorage`, or else `initial`. A key that is missing or invalid takes its value from
 * `initial`, and an invalid item is left out. It never writes, and no stored text makes it throw.
 *
 * @example
 * const theme = readStored("theme", "light", { guard: oneOf(["light", "dark"]) });
 */
export function readStored<T>(
  key: string,
  initial: NoInfer<T>,
  options: ReadStoredOptions & { readonly guard: TypeGuard<T> },
): T;
/**
 * The JSON value in `localStorage`, held to the types of `initial`. A key that is missing or invalid takes its
 * value from `initial`, and an invalid item is left out.
 *
 * @example
 * const prefs = readStored("prefs", { theme: "dark", fontSize: 14 });
 */
export function readStored<T>(
  key: string,
  initial: Initial<T> & NoInfer<NotGeneric<T>>,
  options?: ReadStoredOptions & { readonly guard?: undefined },
): Unguessed<T>;
/** Inside a generic function, the value has the type of `initial`. */
export function readStored<T>(
  key: string,
  initial: Initial<T>,
  options?: ReadStoredOptions & { readonly guard?: undefined },
): T & Unguessed<T>;
/** The JSON value in `localStorage`, with a schema of another library, such as zod, as its guard. */
export function readStored<S extends { readonly "~standard": object }>(
  key: string,
  initial: NoInfer<Infer<S>>,
  options: ReadStoredOptions & { readonly guard: S },
): Infer<S>;
/** The overload for a wrapper that forwards its options, which may or may not include a guard. */
export function readStored<T>(
  key: string,
  initial: T & NoInfer<UnlessUnderShown<T>>,
  options: (ReadStoredOptions & { readonly guard?: TypeGuard<T> | undefined }) | undefined,
): T;
export function readStored(
  key: string,
  initial: unknown,
  { guard, storage, raw }: ReadStoredOptions & { readonly guard?: unknown } = {},
): unknown {
  const fallback = copyOfJson(initial);
  const shape = guard === undefined ? outlineOf([initial]) : shapeOfGuard(guard);
  const read: Walk["read"] = (data, spot) =>
    fits(data, spot) ? { value: data, repairs: [] } : mend(data, spot);
  const root: Spot = {
    walk: { read, call: (make, owner) => make(owner) },
    shapes: [shape],
    initial: fallback,
  };
  if (!fits(fallback, root)) refuse("the initial value fails the guard");
  try {
    const text = findStorage(storage).getItem(key);
    if (typeof text !== "string") return fallback;
    const mended = read(raw ? text : JSON.parse(text.replace(/^\uFEFF/, "")), root);
    return mended ? mended.value : fallback;
  } catch {
    return fallback;
  }
}

function refuse(problem: string): never {
  throw new TypeError(`readStored: ${problem}`);
}

const NEEDS_STORED = "for a Date, Set, Map, bigint or upgrade, use stored";

function copyOfJson(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOfJson);
  if (isPlain(value))
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOfJson(part)]));
  if (value == null || ["string", "number", "boolean"].includes(typeof value)) return value;
  return refuse(
    typeof value === "function" ? "initial is a value; pass a guard as { guard }" : NEEDS_STORED,
  );
}

function shapeOfGuard(guard: unknown): Shape {
  const { [SHAPE]: shape, "~standard": schema } = Object(guard) as {
    readonly [SHAPE]?: Shape;
    readonly "~standard"?: StandardProps;
  };
  if (shape) return needsStored(shape) ? refuse(NEEDS_STORED) : shape;
  if (!schema && typeof guard !== "function")
    refuse("the guard is an example; write looksLike(example)");
  const test = (value: unknown): boolean => {
    if (!schema) return (guard as TypeGuard<unknown>)(value) === true;
    const result = schema.validate(value);
    return !result.issues && !("then" in result);
  };
  return { kind: "foreign", test } as unknown as Shape;
}

/** A `lazy` may make a new shape at every level, so the search has to stop somewhere. */
const MAX_SHAPES = 10_000;

/** Whether `stored` would read the same text in another way, by reviving or upgrading a part of it. */
function needsStored(root: Shape): boolean {
  const shapes = new Set([root]);
  for (const outer of shapes) {
    for (const shape of layersOf(outer)) {
      if (revivedAs(shape) || shape.entry?.upgrades.length) return true;
      if (shapes.size > MAX_SHAPES) return false;
      if (shape.kind === "object") shape.fields.forEach((field) => shapes.add(field.shape));
      if (shape.kind === "tuple") shape.items.forEach((item) => shapes.add(item));
      if ("item" in shape) shapes.add(shape.item);
    }
  }
  return false;
}
