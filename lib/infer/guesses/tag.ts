import type { Group } from "../evidence.js";
import { soundsLikeTag, TAG_KEYS } from "../keys.js";
import { fieldsIn, stringsIn, total } from "../view.js";

/** Objects, told apart by the string under one key. */
export interface Split {
  readonly key: string;
  readonly variants: readonly {
    readonly name: string;
    readonly count: number;
    readonly groups: Group[];
  }[];
}

/** The split by `key`, if every object has one of a few strings there. */
export function splitBy(groups: readonly Group[], key: string): Split | undefined {
  const variants = new Map<string, { name: string; count: number; groups: Group[] }>();
  for (const group of groups) {
    const strings = group.fields.get(key)?.strings;
    if (!strings?.values || strings.count !== group.count) return undefined;
    for (const [name, times] of strings.values) {
      const variant = variants.get(name) ?? { name, count: 0, groups: [] };
      variants.set(name, variant);
      variant.count += times;
      variant.groups.push(group);
    }
  }
  return { key, variants: [...variants.values()] };
}

/** The splits whose tag decides which other keys exist, the likeliest first. */
export function decisiveSplits(groups: readonly Group[]): (Split & { readonly sure: boolean })[] {
  if (groups.length < 2) return [];
  const fields = fieldsIn(groups);
  const rank = (key: string): number => (TAG_KEYS.includes(key) ? 2 : Number(soundsLikeTag(key)));
  return [...fields]
    .flatMap(([key, view]) => {
      const split = (stringsIn(view)?.size ?? 0) > 1 && splitBy(groups, key);
      const owners = split ? ownersOfDecidedKeys(split, [...fields.keys()]) : [];
      return split && owners.length > 0
        ? { ...split, decided: owners.length, sure: isSure(split, owners, total(groups)) }
        : [];
    })
    .sort(
      (a, b) =>
        rank(b.key) - rank(a.key) ||
        b.decided - a.decided ||
        a.variants.length - b.variants.length ||
        (a.key < b.key ? -1 : 1),
    );
}

/** For each key that some variants always have and the others never: which have it. */
function ownersOfDecidedKeys({ variants }: Split, keys: readonly string[]): boolean[][] {
  return keys.flatMap((key) => {
    const always = variants.map(({ groups }) =>
      groups.every((group) => group.fields.get(key)?.count === group.count),
    );
    const never = variants.map(({ groups }) => groups.every((group) => !group.fields.has(key)));
    const decided =
      always.includes(true) && never.includes(true) && always.every((has, i) => has || never[i]);
    return decided ? [always] : [];
  });
}

/**
 * A wrong tag refuses every value with a tag not yet seen, while a missed one is only a little
 * loose. So the tags must repeat, and a key whose name says nothing has to prove more.
 */
function isSure({ key, variants }: Split, owners: readonly boolean[][], count: number): boolean {
  const lone = variants.filter((variant) => variant.count === 1).length;
  if (variants.length - lone < 2) return false;
  // Two keys that never come together. Keys that are merely missing from some objects prove less.
  const exclusive = owners.some((a) => owners.some((b) => a.every((has, i) => !(has && b[i]))));
  if (!soundsLikeTag(key)) return exclusive && lone === 0;
  // The share of objects whose tag was seen only once estimates how often a new tag will come.
  const tolerated = !exclusive ? 0.02 : TAG_KEYS.includes(key) ? 0.25 : 0.1;
  return lone <= count * tolerated;
}
