import { shapeAt, shapeOf } from "../core/example.js";
import { accepts, guardOf } from "../core/guard.js";
import { arrayShape } from "../core/kinds/array.js";
import { mapShape, setShape } from "../core/kinds/collections.js";
import { lazyShape } from "../core/kinds/lazy.js";
import { recordShape } from "../core/kinds/record.js";
import { tupleShape } from "../core/kinds/tuple.js";
import { SHAPE, type Shape } from "../core/shape.js";
import type { Guard, Infer } from "../core/types.js";
import type { Sound } from "../core/sound.js";
import { shapesIn } from "../introspect/children.js";
import {
  type Facet,
  facetsOf,
  hidesLazy,
  isCombiner,
  minLengthOf,
  unwrap,
} from "../introspect/inspect.js";

/**
 * Accepts arrays whose items all look like the example. A hole counts as `undefined`.
 *
 * @example
 * arrayOf({ id: 1 }); // { id: number }[]
 */
export function arrayOf<E>(example: Sound<E>): Guard<Infer<E>[]> {
  return guardOf(arrayShape(shapeOf(example)));
}

export type Tuple<Es, Tail extends unknown[] = []> = Es extends readonly [...infer Head, infer Last]
  ? undefined extends Infer<Last>
    ? unknown extends Infer<Last>
      ? [...Items<Es>, ...Tail]
      : Tuple<Head, [Infer<Last>?, ...Tail]>
    : [...Items<Es>, ...Tail]
  : Es extends readonly []
    ? Tail
    : Items<Es>;

export type Items<Es> = Es extends readonly unknown[]
  ? { -readonly [I in keyof Es]: Infer<Es[I]> }
  : never;

/**
 * Accepts arrays with one item for each example. Trailing `optional` items may be absent.
 *
 * @example
 * tupleOf("Ada", 36, optional(true)); // [string, number, boolean?]
 */
export function tupleOf<Es extends readonly unknown[]>(...examples: Es): Guard<Tuple<Es>> {
  const items = examples.map((example, index) => shapeAt(example, [index], []));
  return guardOf(tupleShape(items, minLengthOf(items)));
}

/** Keys are required only if one of our own guards lists them: another library's schema cannot be read. */
type ListsKeys<K> = K extends { readonly "~standard": { readonly vendor: "looks-like" } }
  ? true
  : false;

export type RecordOf<K, T, Listed> = [K] extends [PropertyKey]
  ? string extends K
    ? Record<string, T>
    : number extends K
      ? Record<K, T>
      : [Listed, undefined extends T ? true : false] extends [true, false]
        ? Record<K, T>
        : { [P in K]?: T }
  : Record<string, T>;

/**
 * Accepts plain objects whose keys all look like `key` and whose values all look like `example`.
 * A number means numeric keys. Keys listed with `oneOf` are all required.
 *
 * @example
 * record("ada", 36); // Record<string, number>
 * record(oneOf(["en", "fr"]), "Hello"); // { en: string; fr: string }
 */
export function record<K, E>(
  key: K,
  example: Sound<E>,
): Guard<RecordOf<Infer<K>, Infer<E>, ListsKeys<K>>> {
  const [keys, item] = [shapeOf(key), shapeOf(example)];
  if (!hidesLazy(keys) && !facetsOf(keys).some(canBeKey)) {
    throw new TypeError(`record needs a string or a number as its key, not ${keys.expected()}`);
  }
  // The type requires every key that a guard of ours narrows to, and a schema does not list them.
  if (!hidesLazy(keys) && unwrap(keys).kind === "foreign" && SHAPE in Object(key))
    throw new TypeError("record needs the schema of its keys itself, not a guard around it");
  const make = (): Shape => recordShape(keys, item, { required: requiredKeys(keys) });
  return guardOf(hidesLazy(keys) ? lazyShape(make) : make());
}

/** The keys that the type of the record requires: both of `oneOf(["en", "fr"])`. */
function requiredKeys(keys: Shape): string[] {
  const names = listedKeys(keys).filter((name) => accepts(keys, name));
  return [...new Set(names.map(String))];
}

function listedKeys(shape: Shape): readonly unknown[] {
  if (shape.kind === "literal") return shape.values;
  // TypeScript reduces `"en" | string` to `string`, so such a union lists no key.
  const takesAnyText =
    shape.kind === "union" &&
    shape.options.some((option) => listedKeys(option).length === 0 && isText(option));
  return isCombiner(shape) && !takesAnyText ? shapesIn(shape).flatMap(listedKeys) : [];
}

function isText(shape: Shape): boolean {
  return facetsOf(shape).some(
    (facet) =>
      facet.kind === "format" ||
      facet.kind === "pattern" ||
      (facet.kind !== "foreign" && accepts(facet, "")),
  );
}

function canBeKey(facet: Facet): boolean {
  if (facet.kind === "literal") {
    return facet.values.every((value) => typeof value === "string" || Number.isFinite(value));
  }
  const kinds: Facet["kind"][] = ["format", "pattern", "range", "foreign", "not"];
  return kinds.includes(facet.kind) || accepts(facet, "") || accepts(facet, 0);
}

/**
 * Accepts Sets whose members all look like the example.
 *
 * @example
 * setOf("admin"); // Set<string>
 */
export function setOf<E>(example: Sound<E>): Guard<Set<Infer<E>>> {
  return guardOf(setShape(shapeOf(example)));
}

/**
 * Accepts Maps whose keys all look like `key` and whose values all look like `example`.
 *
 * @example
 * mapOf("ada", 36); // Map<string, number>
 */
export function mapOf<K, E>(key: K, example: Sound<E>): Guard<Map<Infer<K>, Infer<E>>> {
  return guardOf(mapShape(shapeOf(key), shapeOf(example)));
}
