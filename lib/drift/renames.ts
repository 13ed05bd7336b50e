// Detects renamed keys, by pairing each removed key with an added one.
import type { Field, Key, Shape } from "../core/shape.js";
import { Shown } from "../infer/shown.js";
import { keysOf } from "../introspect/keys.js";
import { jsonTypeOf } from "../introspect/json-type.js";
import { closestTo } from "../support/spelling.js";
import { wordsOf } from "../support/words.js";
import { alternativesOf, describe } from "./alternatives.js";

/** With more added keys than this, renames are not detected: the search would be slow, and a match could be chance. */
const MAX_CANDIDATES = 200;

/**
 * Maps each renamed key to its new name. The new key must have the same type, and a similar name or shared values:
 * `name` may become `fullName`, but `canPrint: true` does not become `locked: false`.
 */
export function renamesAmong(gone: readonly Field[], added: readonly Field[]): Map<Key, Key> {
  const renames = new Map<Key, Key>();
  if (gone.length === 0 || added.length > MAX_CANDIDATES) return renames;
  const isLearnt = [...gone, ...added].some(({ shape }) => shape.seen);
  const summaryOf = ({ key, shape }: Field): { key: Key; type: string; values: Set<unknown> } => ({
    key,
    type: typeOf(shape, isLearnt),
    values: new Set(distinctiveValuesOf(shape)),
  });
  const unclaimed = new Set(added.map(summaryOf));
  for (const { key, type, values } of gone.map(summaryOf)) {
    const alike = [...unclaimed].filter((other) => other.type === type);
    const shared = (other: (typeof alike)[number]): number =>
      [...other.values].filter((value) => values.has(value)).length;
    const successor =
      alike.find((other) => shared(other) > 1) ??
      alike.find((other) => areSimilarNames(String(key), String(other.key))) ??
      alike.find((other) => shared(other) > 0);
    if (successor && unclaimed.delete(successor)) renames.set(key, successor.key);
  }
  return renames;
}

/**
 * Whether one name is a respelling of the other (`userId`, `user_id`), or has all its words (`name`, `fullName`).
 * `createdAt` and `updatedAt` are not similar.
 */
function areSimilarNames(a: string, b: string): boolean {
  const [fewer, more] = [a, b]
    .map((name) => wordsOf(name).split(" "))
    .sort((x, y) => x.length - y.length);
  return !!closestTo(a, [b]) || fewer.every((word) => word !== "" && more.includes(word));
}

/**
 * Returns a string that is equal for shapes of the same type. With `isLearnt`, it leaves out guesses such as string
 * formats, which vary with the examples.
 */
function typeOf(shape: Shape, isLearnt: boolean): string {
  const types = isLearnt ? [...new Set(alternativesOf(shape).map(jsonTypeOf))] : [describe(shape)];
  const keys = keysOf(shape).map(String).sort();
  return [
    ...types.filter((type) => type !== "null" && type !== "undefined").sort(),
    ...keys,
  ].join();
}

/**
 * Returns the values of a key that could identify it after a rename. Booleans, 0, 1 and "" are too common, and are left
 * out. An object is represented by its list of keys.
 */
function distinctiveValuesOf(shape: Shape, isItem = false): unknown[] {
  const shown =
    Shown.of(shape)
      ?.scalars()
      .flatMap(({ values }) => [...values.keys()]) ?? [];
  const others = alternativesOf(shape).flatMap((one): unknown[] => {
    if (one.kind === "array") return isItem ? [] : distinctiveValuesOf(one.item, true);
    if (one.kind === "object") return [keysOf(one).map(String).sort().join("\n")];
    return one.kind === "type" ? [one.example] : [];
  });
  return [...shown, ...others].filter((value) => value && value !== true && value !== 1);
}
