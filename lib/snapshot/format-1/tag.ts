// Which key is the tag in a snapshot of format 1. It decides which values such a file takes, so it must not change.
// It shares the names of tags, and `keysDecidedBelow`, with the learner: before you change those, give it copies.
import type { Group } from "../../infer/evidence/evidence.js";
import { fieldsIn, typesIn } from "../../infer/evidence/pool.js";
import { type Branch, ownersOfKeys, type Split, splitBy } from "../../infer/evidence/split.js";
import { keysDecidedBelow } from "../../infer/guesses/payload.js";
import { areApart, isMediaType } from "../../infer/guesses/tag.js";
import { TAG_KEYS, tagStrength } from "../../infer/key-names.js";
import { total } from "../../infer/shown.js";
import { compareText } from "../../support/words.js";

export function guessTag(groups: readonly Group[]): Split | undefined {
  const rank = (key: string): number =>
    TAG_KEYS.includes(key) ? 2 : Number(soundsLikeTag(key) || tagStrength(key) > 1);
  const splits = [...fieldsIn(groups)].flatMap(([key, pool]) => {
    const types = [...typesIn(pool)].join();
    const split =
      (types === "string" || (types === "boolean" && tagStrength(key) > 0)) && splitBy(groups, key);
    if (!split || split.branches.length < 2 || split.branches.some(({ tag }) => isMediaType(tag)))
      return [];
    const owners = [...ownersOfKeys(split).values()];
    return isProven(split, owners) || isLikely(split, owners)
      ? { ...split, decided: owners.length }
      : [];
  });
  return splits
    .sort(
      (a, b) =>
        rank(b.key) - rank(a.key) ||
        b.decided - a.decided ||
        a.branches.length - b.branches.length ||
        compareText(a.key, b.key),
    )
    .at(0);
}

function soundsLikeTag(key: string): boolean {
  return (
    TAG_KEYS.includes(key) ||
    /^(?:event|action|op|status|state|mode|variant)$|(?:_|[a-z](?=[TK]))(?:[Tt]ype|[Kk]ind)$/.test(
      key,
    )
  );
}

/** Where each variant has a key of its own, a `type` with the values a, a, b, b is proven, and a, a, b is not. */
function isProven({ key, branches }: Split, owners: readonly Branch[][]): boolean {
  const lone = branches.filter(({ count }) => count === 1).length;
  if (owners.length === 0 || branches.length - lone < 2) return false;
  if (!soundsLikeTag(key)) return lone === 0 && areApart(owners);
  const tolerated = !areApart(owners) ? 0.02 : TAG_KEYS.includes(key) ? 0.25 : 0.1;
  return lone <= total(branches) * tolerated;
}

/** `{ type: "a", x }` and `{ type: "b", y }` are enough, and `{ type: "a", x }` and `{ type: "b" }` are not. */
function isLikely(split: Split, owners: readonly Branch[][]): boolean {
  const { key, branches } = split;
  if (tagStrength(key) === 0) return false;
  const repeated = branches.filter(({ count }) => count > 1).length;
  const isClear = keysDecidedBelow(split, 0).size > 0 || areApart(owners);
  if (tagStrength(key) === 1)
    return isClear && (repeated === branches.length || branches.length === 2);
  return isClear || (repeated >= 2 && owners.flat().some(({ count }) => count > 1));
}
