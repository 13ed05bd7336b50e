// A change inside a variant is counted among that variant's examples, and names it.
import { quote } from "../core/preview.js";
import { tagStrength } from "../infer/key-names.js";
import { type Shown, sumOf, total } from "../infer/shown.js";
import { isPrivateTag } from "../support/privacy.js";
import { someOf } from "../support/words.js";
import type { Sides, VariantLabel } from "./finding.js";

const MAX_NAMED = 3;
/** The strength of a name such as `type` or `kind`. */
const SURE_TAG = 2;

/** Among fewer examples than this, each variant may come just as often as before by chance. */
const ENOUGH_FOR_A_MIX = 20;

/** Gives a function that narrows both sides to the objects of one variant. `among` is the number of variants that are compared. */
export function variantSides<S extends Sides>(
  at: S,
  key: string,
  among: number,
): (tags: readonly unknown[]) => S {
  const isAtTop = at.place.length === 0;
  const isRepeated = isAtTop && hasSameMix(at, key);
  return (tags) => {
    const ofVariant = (objects: Shown): Shown =>
      objects.objectsWith(key, (tag) => tags.includes(tag));
    const now = ofVariant(at.now);
    const variant: VariantLabel = {
      key,
      tag: tags[0],
      among,
      objects: now.counts(),
      isAtTop,
      isRepeated,
    };
    return { ...at, now, before: at.before && ofVariant(at.before), variant };
  };
}

function hasSameMix({ before, now }: Sides, key: string): boolean {
  if (!before || total(now.counts()) < ENOUGH_FOR_A_MIX) return false;
  const [olds, news] = [before, now].map((objects) => sumOf(objects.under(key).scalars()).values);
  return (
    olds.size === news.size && [...olds].every(([tag, { count }]) => news.get(tag)?.count === count)
  );
}

export function tagsUnder(objects: Shown, key: string): Set<unknown> {
  return new Set(
    objects
      .under(key)
      .scalars()
      .flatMap(({ values }) => [...values.keys()]),
  );
}

/** Whether a change is in each of several variants, and so has nothing to do with any one of them. */
export function isInAll(variants: readonly VariantLabel[]): boolean {
  const { size } = new Set(variants.map(({ tag }) => tag));
  return size > 1 && variants.every(({ among }) => among <= size);
}

/** The end of a message, such as `, when type is "tool"`. */
export function describeVariants(variants: readonly VariantLabel[] = []): string {
  const tags = variants.filter(
    ({ key, tag }) => key === variants[0].key && !isPrivateTag(key, tag),
  );
  if (tags.length === 0 || isInAll(variants)) return "";
  return `, when ${tags[0].key} is ${someOf([...new Set(tags.map(({ tag }) => describeTag(tag)))], MAX_NAMED)}`;
}

export function describeTag(tag: unknown): string {
  return typeof tag === "string" ? quote(tag) : String(tag);
}

/** The objects at a place, split into those of new variants and the rest. */
interface Split {
  readonly key: string;
  readonly news: readonly { readonly tag: unknown; readonly objects: Shown }[];
  readonly rest: Shown;
}

/**
 * Old objects that all had one tag were learnt as no union. A new object with another tag, which lacks one of their keys
 * and has one of its own, is then a new variant, and not an old one whose keys were renamed.
 */
export function newVariantsOfPlainObject({ before, now }: Sides): Split | undefined {
  if (!before) return undefined;
  const olds = before.fields();
  const isInEvery = (key: string): boolean =>
    total(before.under(key).present()) === total(before.counts());
  const common = [...olds.keys()].filter(isInEvery);
  for (const key of common.filter((one) => tagStrength(one) === SURE_TAG)) {
    const oldTags = tagsUnder(before, key);
    if (oldTags.size !== 1) continue;
    const news = [...tagsUnder(now, key)]
      .filter((tag) => typeof tag === "string" && !oldTags.has(tag))
      .map((tag) => ({ tag, objects: now.objectsWith(key, (one) => one === tag) }))
      .filter(({ objects }) => {
        const keys = objects.fields();
        return (
          common.some((one) => !keys.has(one)) && [...keys.keys()].some((one) => !olds.has(one))
        );
      });
    const isNew = (tag: unknown): boolean => news.some((one) => one.tag === tag);
    if (news.length > 0) return { key, news, rest: now.objectsWith(key, (tag) => !isNew(tag)) };
  }
  return undefined;
}
