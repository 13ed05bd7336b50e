// Which new key has taken over from one that is gone.
import type { Field, Key, Shape } from "../core/shape.js";
import { talliesOf } from "../infer/evidence/evidence.js";
import { keysOf } from "../shapes/keys.js";
import { closestTo } from "../support/spelling.js";
import { wordsOf } from "../support/words.js";
import { alternativesOf, describe, roughTypeOf } from "./alternatives.js";

/** Among more new keys than this, none is looked at: it would cost too much, and prove little. */
const MAX_CANDIDATES = 200;

/** The added key of the same type that an old one was renamed to: by its values, its name or its position. */
export function renamedTo(
  { key, shape }: Field,
  added: readonly Field[],
  keyInItsPlace: Key | undefined,
): Field | undefined {
  if (added.length > MAX_CANDIDATES) return undefined;
  const isLearnt = !!shape.seen || added.some((field) => field.shape.seen);
  const [type, values, words] = [
    outlineOf(shape, isLearnt),
    valuesOf(shape),
    wordsOf(String(key)).split(" "),
  ];
  const alike = added.filter((field) => outlineOf(field.shape, isLearnt) === type);
  const shared = (field: Field): number =>
    [...valuesOf(field.shape)].filter((value) => values.has(value)).length;
  return (
    alike.find((field) => shared(field) > 1) ??
    alike.find(
      (field) =>
        closestTo(String(key), [String(field.key)]) ||
        wordsOf(String(field.key))
          .split(" ")
          .some((word) => words.includes(word)),
    ) ??
    alike.find((field) => field.key === keyInItsPlace) ??
    alike.find((field) => shared(field) > 0)
  );
}

/** If either side was learnt, both go by their plain types, as other examples lead to other guesses. */
function outlineOf(shape: Shape, isLearnt: boolean): string {
  const types = isLearnt ? [...new Set(alternativesOf(shape).map(roughTypeOf))] : [describe(shape)];
  const keys = keysOf(shape).map(String).sort();
  return [
    ...types.filter((type) => type !== "null" && type !== "undefined").sort(),
    ...keys,
  ].join();
}

function valuesOf({ seen }: Shape): Set<unknown> {
  const values = (seen?.pool ?? []).flatMap(talliesOf).flatMap((tally) => [...tally.values.keys()]);
  return new Set(values.filter((value) => value && value !== true));
}
