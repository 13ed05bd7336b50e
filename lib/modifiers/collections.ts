import { shapeAt, shapeOf } from "../core/example.js";
import { accepts, guardOf } from "../core/guard.js";
import { literalsOf, optionsOf } from "../core/inspect.js";
import { arrayShape } from "../core/kinds/array.js";
import { mapShape, setShape } from "../core/kinds/collections.js";
import { recordShape } from "../core/kinds/record.js";
import { tupleShape } from "../core/kinds/tuple.js";
import type { Shape } from "../core/shape.js";
import type { Guard, Infer } from "../core/types.js";

/**
 * Accepts arrays whose items all look like the example. A hole counts as `undefined`.
 *
 * @example
 * arrayOf({ id: 1 }); // { id: number }[]
 */
export function arrayOf<E>(example: E): Guard<Infer<E>[]> {
  return guardOf(arrayShape(shapeOf(example)));
}

type Tuple<Es, Tail extends unknown[] = []> = Es extends readonly [...infer Head, infer Last]
  ? undefined extends Infer<Last>
    ? unknown extends Infer<Last>
      ? [...Items<Es>, ...Tail]
      : Tuple<Head, [Infer<Last>?, ...Tail]>
    : [...Items<Es>, ...Tail]
  : Es extends readonly []
    ? Tail
    : Items<Es>;

type Items<Es> = Es extends readonly unknown[]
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
  return guardOf(tupleShape(items, items.findLastIndex((item) => !namesUndefined(item)) + 1));
}

/** Tells by reading the shape: to run it would call predicates, and `lazy` too early. */
function namesUndefined(shape: Shape): boolean {
  if (shape.kind === "named") return namesUndefined(shape.of);
  if (shape.kind === "where") return namesUndefined(shape.of);
  if (shape.kind === "union") return shape.options.some(namesUndefined);
  return shape.kind === "literal" && accepts(shape, undefined);
}

type RecordOf<K, T> = [K] extends [PropertyKey]
  ? string extends K
    ? Record<string, T>
    : number extends K
      ? Record<K, T>
      : undefined extends T
        ? { [P in K]?: T }
        : Record<K, T>
  : Record<string, T>;

const KEY_KINDS: readonly Shape["kind"][] = [
  "unknown",
  "format",
  "pattern",
  "range",
  "foreign",
  "where",
  "all",
  "not",
  "named",
  "lazy",
];

/**
 * Accepts plain objects whose keys all look like `key` and whose values all look like `example`.
 * A number means numeric keys. Keys listed with `oneOf` are all required.
 *
 * @example
 * record("ada", 36); // Record<string, number>
 * record(oneOf(["en", "fr"]), "Hello"); // { en: string; fr: string }
 */
export function record<K, E>(key: K, example: E): Guard<RecordOf<Infer<K>, Infer<E>>> {
  const keys = shapeOf(key);
  if (!optionsOf(keys).some(canBeKey)) {
    throw new TypeError(`record needs a string or a number as its key, not ${keys.expected()}`);
  }
  const required = [...new Set(literalsOf(keys)?.map(String))];
  return guardOf(recordShape(keys, shapeOf(example), required));
}

function canBeKey(shape: Shape): boolean {
  if (shape.kind === "literal") {
    return shape.values.every((value) => typeof value === "string" || Number.isFinite(value));
  }
  return KEY_KINDS.includes(shape.kind) || accepts(shape, "") || accepts(shape, 0);
}

/**
 * Accepts Sets whose members all look like the example.
 *
 * @example
 * setOf("admin"); // Set<string>
 */
export function setOf<E>(example: E): Guard<Set<Infer<E>>> {
  return guardOf(setShape(shapeOf(example)));
}

/**
 * Accepts Maps whose keys all look like `key` and whose values all look like `example`.
 *
 * @example
 * mapOf("ada", 36); // Map<string, number>
 */
export function mapOf<K, E>(key: K, example: E): Guard<Map<Infer<K>, Infer<E>>> {
  return guardOf(mapShape(shapeOf(key), shapeOf(example)));
}
