// Which key says what kind of object each one is. Only its name makes a key a tag.
import { areDisjoint } from "../../support/lists.js";
import { isPrivateTag } from "../../support/privacy.js";
import { total } from "../evidence/counts.js";
import type { Group } from "../evidence/evidence.js";
import { fieldsIn, groupsIn, objectsIn, type Pool, typesIn } from "../evidence/pool.js";
import { type Branch, ownersOfKeys, type Split, splitBy } from "../evidence/split.js";
import { compareTagKeys, TAG_KEYS, tagStrength } from "../key-names.js";
import { keysDecidedBelow } from "./payload.js";

export interface Candidate extends Split {
  /** `tag` is guessed to be one, and `maybe` gets a note. Only a hint makes `unlikely` a tag. */
  readonly verdict: "tag" | "maybe" | "unlikely";
  /** How many keys it decides the presence of. */
  readonly decided: number;
}

/** The keys whose value goes with which other keys there are, or with what those hold. The likeliest comes first. */
export function candidatesIn(groups: readonly Group[]): Candidate[] {
  if (groups.length < 2) return [];
  const count = total(groups);
  const fields = [...fieldsIn(groups)];
  const inEvery = fields.filter(([, pool]) => total(pool) === count);
  const candidates = inEvery.flatMap(([key, pool]) => {
    const isNamed = tagStrength(key) > 0;
    const types = [...typesIn(pool)].join();
    const mayDecide = isNamed
      ? types === "string" || types === "boolean"
      : types === "string" && inEvery.length < fields.length;
    const split = mayDecide && splitBy(groups, key);
    return (split && split.branches.length > 1 && judge(split)) || [];
  });
  const rank = (key: string): number => tagStrength(key) + Number(TAG_KEYS.includes(key));
  return candidates.sort(
    (a, b) =>
      rank(b.key) - rank(a.key) ||
      b.decided - a.decided ||
      a.branches.length - b.branches.length ||
      compareTagKeys(a.key, b.key),
  );
}

/**
 * A name like `type` is a tag if its variants differ at all. A name like `status` is one if each of its values
 * repeats, or if it has two that each have a key of their own. So `{ status: "a", x }` and `{ status: "b", y }` are
 * variants, and `{ status: "a", x }` and `{ status: "b" }` are not.
 */
function judge(split: Split): Candidate | undefined {
  const { key, branches } = split;
  const strength = tagStrength(key);
  const owners = [...ownersOfKeys(split).values()];
  const differsBelow = strength > 0 && keysDecidedBelow(split).size > 0;
  if (owners.length === 0 && !differsBelow) return undefined;
  const allRepeat = branches.every(({ count }) => count > 1);
  const verdictOf = (): Candidate["verdict"] => {
    if (branches.some(({ tag }) => isData(key, tag))) return "unlikely";
    if (strength === 0) return allRepeat && areApart(owners) ? "maybe" : "unlikely";
    const isClear = branches.length === 2 && (differsBelow || areApart(owners));
    return strength === 2 || allRepeat || isClear ? "tag" : "maybe";
  };
  return { ...split, decided: owners.length, verdict: verdictOf() };
}

/** Whether some two keys never come in the same variant. That says more than a key that some variants lack. */
export function areApart(owners: readonly (readonly Branch[])[]): boolean {
  const sets = owners.map((branches) => new Set(branches));
  return sets.some((a) => sets.some((b) => areDisjoint(a, b)));
}

/** A sentence or an address is no tag. Nor is `application/pdf`, which says what a file holds. */
function isData(key: string, tag: unknown): boolean {
  return isPrivateTag(key, tag) || isMediaType(tag);
}

export function isMediaType(tag: unknown): boolean {
  return /^(?:application|audio|font|image|text|video)\//.test(String(tag));
}

/** What some objects say that they are: the values under each key like `type` that they all have. */
export type Tags = Map<string, Set<unknown>>;

export function tagsIn(pool: Pool): Tags {
  const groups = groupsIn(objectsIn(pool));
  const keys = [...(groups.at(0)?.fields.keys() ?? [])].filter((key) => tagStrength(key) > 1);
  const splits = keys.sort(compareTagKeys).flatMap((key) => splitBy(groups, key) ?? []);
  return new Map(splits.map(({ key, branches }) => [key, new Set(branches.map(({ tag }) => tag))]));
}

/** Whether two places have a tag in common, by the likeliest key that both have. `undefined` if they have no such key. */
export function doTagsOverlap(a: Tags, b: Tags): boolean | undefined {
  for (const [key, own] of a) {
    const other = b.get(key);
    if (other) return !areDisjoint(own, other);
  }
  return undefined;
}
