// Which new key has taken over from one that is gone.
import type { Field, Key, Shape } from "../core/shape.js";
import { Shown } from "../infer/shown.js";
import { keysOf } from "../introspect/keys.js";
import { jsonTypeOf } from "../introspect/json-type.js";
import { closestTo } from "../support/spelling.js";
import { wordsOf } from "../support/words.js";
import { alternativesOf, describe } from "./alternatives.js";

/** With more new keys than this, no rename is looked for: it would be slow, and a match could be chance. */
const MAX_CANDIDATES = 200;

/**
 * The new name of each key that was renamed. It has the same type, and a like name or like values:
 * `name` may become `fullName`, but `canPrint: true` does not become `locked: false`.
 */
export function renamesAmong(gone: readonly Field[], added: readonly Field[]): Map<Key, Key> {
  const renames = new Map<Key, Key>();
  if (gone.length === 0 || added.length > MAX_CANDIDATES) return renames;
  const isLearnt = [...gone, ...added].some(({ shape }) => shape.seen);
  const summaryOf = ({ key, shape }: Field): { key: Key; type: string; values: Set<unknown> } => ({
    key,
    type: typeOf(shape, isLearnt),
    values: new Set(tellingValuesOf(shape)),
  });
  const unclaimed = new Set(added.map(summaryOf));
  for (const { key, type, values } of gone.map(summaryOf)) {
    const alike = [...unclaimed].filter((other) => other.type === type);
    const shared = (other: (typeof alike)[number]): number =>
      [...other.values].filter((value) => values.has(value)).length;
    const successor =
      alike.find((other) => shared(other) > 1) ??
      alike.find((other) => areLikeNames(String(key), String(other.key))) ??
      alike.find((other) => shared(other) > 0);
    if (successor && unclaimed.delete(successor)) renames.set(key, successor.key);
  }
  return renames;
}

/** One is a respelling of the other, or has all its words. `createdAt` and `updatedAt` are not alike. */
function areLikeNames(a: string, b: string): boolean {
  const [fewer, more] = [a, b]
    .map((name) => wordsOf(name).split(" "))
    .sort((x, y) => x.length - y.length);
  return !!closestTo(a, [b]) || fewer.every((word) => word !== "" && more.includes(word));
}

/** A text that is equal for keys of one type. If either side was learnt it leaves out guesses, such as formats, which vary with the examples. */
function typeOf(shape: Shape, isLearnt: boolean): string {
  const types = isLearnt ? [...new Set(alternativesOf(shape).map(jsonTypeOf))] : [describe(shape)];
  const keys = keysOf(shape).map(String).sort();
  return [
    ...types.filter((type) => type !== "null" && type !== "undefined").sort(),
    ...keys,
  ].join();
}

/** The values that two keys would hardly share by chance. For an object that is its list of keys. */
function tellingValuesOf(shape: Shape, isItem = false): unknown[] {
  const shown =
    Shown.of(shape)
      ?.scalars()
      .flatMap(({ values }) => [...values.keys()]) ?? [];
  const others = alternativesOf(shape).flatMap((one): unknown[] => {
    if (one.kind === "array") return isItem ? [] : tellingValuesOf(one.item, true);
    if (one.kind === "object") return [keysOf(one).map(String).sort().join("\n")];
    return one.kind === "type" ? [one.example] : [];
  });
  return [...shown, ...others].filter((value) => value && value !== true && value !== 1);
}
