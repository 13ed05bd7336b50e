import { compareText } from "../../support/words.js";
import { total } from "../evidence/counts.js";
import type { Group } from "../evidence/evidence.js";
import { fieldsIn, typesIn } from "../evidence/pool.js";
import { distinctIn, presenceIn, type Split, splitBy } from "../evidence/split.js";
import { soundsLikeTag, TAG_KEYS, tagStrength } from "../keys.js";
import type { TagRules } from "../rules.js";
import { keysDecidedBelow } from "./payload.js";

export interface GuessedSplit extends Split {
  /** Whether it is more than a suspicion. */
  readonly isSure: boolean;
  /** Whether more tags are likely to come. */
  readonly isOpen: boolean;
  /** Whether a variant is to refuse the keys of the others. */
  readonly isExclusive: boolean;
}

/** The splits whose tag decides something, the likeliest first. `evenDoubtful` includes those of any key. */
export function decisiveSplits(
  groups: readonly Group[],
  rules: TagRules,
  evenDoubtful: boolean,
): GuessedSplit[] {
  if (groups.length < 2) return [];
  const takesLikely = rules.kind === "likely";
  const fields = fieldsIn(groups);
  const count = total(groups);
  const unevenKeys = [...fields].filter(([, pool]) => total(pool) < count).map(([key]) => key);
  const strengthOf = (key: string): number => (takesLikely ? tagStrength(key) : 0);
  const rank = (key: string): number =>
    TAG_KEYS.includes(key) ? 2 : Number(soundsLikeTag(key) || strengthOf(key) > 1);

  const splits = [...fields].flatMap(([key, pool]) => {
    const isNamed = soundsLikeTag(key) || strengthOf(key) > 0;
    const types = [...typesIn(pool)].join();
    const hasTagType = types === "string" || (takesLikely && isNamed && types === "boolean");
    const mayBeUnnamed = unevenKeys.length > 0 && (rules.keys === "all" || evenDoubtful);
    const split =
      total(pool) === count && hasTagType && (isNamed || mayBeUnnamed) && splitBy(groups, key);
    if (!split || split.branches.length < 2) return [];
    if (!evenDoubtful && (isOfMediaTypes(split) || (!isNamed && tagsSeenOnce(split) > 0)))
      return [];
    return judgeSplit(split, { unevenKeys, count, isNamed, rules }) ?? [];
  });
  return splits.sort(
    (a, b) =>
      rank(b.key) - rank(a.key) ||
      b.decided - a.decided ||
      a.branches.length - b.branches.length ||
      compareText(a.key, b.key),
  );
}

interface SplitContext {
  /** The keys that only some of the objects have, and how many objects there are. */
  readonly unevenKeys: readonly string[];
  readonly count: number;
  /** Whether the name of the split's key suggests a tag. */
  readonly isNamed: boolean;
  readonly rules: TagRules;
}

/** How sure a split is, or `undefined` if it decides nothing. `decided` is the number of keys whose presence it decides. */
function judgeSplit(
  split: Split,
  { unevenKeys, count, isNamed, rules }: SplitContext,
): (GuessedSplit & { decided: number }) | undefined {
  const takesLikely = rules.kind === "likely";
  const owners = ownersOfDecidedKeys(split, unevenKeys);
  const below = isNamed ? keysDecidedBelow(split, rules.minObjectsForNull).size : 0;
  if (owners.length + below === 0) return undefined;
  const proven = isProven(split, owners, count);
  return {
    ...split,
    decided: owners.length,
    isSure: (owners.length > 0 && proven) || (takesLikely && isLikely(split, owners, below)),
    isOpen: takesLikely && typeof split.branches[0].tag === "string" && expectsMore(split),
    isExclusive:
      areExclusive(owners) && (!takesLikely || (owners.length === unevenKeys.length && proven)),
  };
}

/**
 * For each key that some variants always have and the others never: which have it. A key that comes and
 * goes within a variant is no evidence of a tag.
 */
function ownersOfDecidedKeys({ branches }: Split, keys: readonly string[]): boolean[][] {
  return keys
    .filter((key) => branches.every((branch) => presenceIn(branch, key) !== "sometimes"))
    .map((key) => branches.map((branch) => presenceIn(branch, key) === "always"));
}

/** Whether some two keys never come in the same variant. That proves more than a key that some variants lack. */
function areExclusive(owners: readonly boolean[][]): boolean {
  const distinct = [...new Map(owners.map((owner) => [owner.join(), owner])).values()];
  return distinct.some((a) => distinct.some((b) => a.every((has, i) => !(has && b[i]))));
}

/** `application/pdf` says what a file holds, and not which keys the object around it has. */
function isOfMediaTypes({ branches }: Split): boolean {
  return branches.some(({ tag }) =>
    /^(?:application|audio|font|image|text|video)\//.test(String(tag)),
  );
}

/** How many tags were seen only once. */
function tagsSeenOnce({ branches }: Split): number {
  return branches.filter((branch) => branch.count === 1).length;
}

/**
 * A wrong closed tag refuses every value with a tag not yet seen, while a missed one is only a little
 * loose. So the tags must repeat, and a key whose name says nothing has to prove more.
 * Where each variant has a key of its own, a `type` with the values a, a, b, b is proven, and a, a, b is not.
 */
function isProven(split: Split, owners: readonly boolean[][], count: number): boolean {
  const { key, branches } = split;
  const lone = tagsSeenOnce(split);
  if (branches.length - lone < 2) return false;
  const exclusive = areExclusive(owners);
  if (!soundsLikeTag(key)) return exclusive && lone === 0;
  // The share of objects whose tag was seen only once estimates how often a new tag will come.
  const tolerated = !exclusive ? 0.02 : TAG_KEYS.includes(key) ? 0.25 : 0.1;
  return lone <= count * tolerated;
}

/**
 * An open tag costs little if it is wrong, so a telling name and one good sign are enough.
 * `{ type: "a", x }` and `{ type: "b", y }` are enough, and `{ type: "a", x }` and `{ type: "b" }` are not.
 */
function isLikely(split: Split, owners: readonly boolean[][], below: number): boolean {
  const { key, branches } = split;
  const repeated = branches.length - tagsSeenOnce(split);
  if (tagStrength(key) < 2)
    return (
      tagStrength(key) > 0 &&
      (repeated === branches.length || branches.length === 2) &&
      (below > 0 || areExclusive(owners))
    );
  return (
    below > 0 ||
    areExclusive(owners) ||
    (repeated >= 2 &&
      owners.some((owner) => branches.some((branch, i) => owner[i] && branch.count > 1)))
  );
}

/**
 * Whether more tags are likely to come. They are after 49 different objects, or if a tag has only four.
 * They are not after 50, with five for each tag.
 */
function expectsMore({ branches }: Split): boolean {
  if (total(branches) < 50 || branches.some(({ count }) => count < 5)) return true;
  const distinct = branches.map(({ count, groups }) => ({
    count: Math.min(count, distinctIn(groups)),
  }));
  return total(distinct) < 50 || distinct.some(({ count }) => count < 5);
}
