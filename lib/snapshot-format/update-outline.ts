// Updates an outline: changes it only where values failed, and adds the new keys and types that the values had.
import { withNewKeys } from "./inherit.js";
import { joinOutlines } from "./join.js";
import {
  type Fields,
  fieldsOf,
  hasWord,
  hasKnownType,
  isUnchecked,
  isWord,
  type Option,
  type Outline,
  type Tagged,
} from "./outline.js";
import { areEquivalent } from "./repeats.js";
import { type Address, addressBelow, bodyFor, INSIDE, NO_TAG } from "./trial.js";

/** The `Visit`s (see trial.ts) of all the values of a test run at one address, merged. */
export interface MergedVisits {
  readonly used: ReadonlySet<number | string>;
  readonly fails: boolean;
  /**
   * The outline learnt from the visits' `unknownValues`. At the address of an object, an object with just the new keys.
   */
  readonly learnt: Outline;
}

/** Returns a copy of `root`, changed to accept every value that `seenAt` reports on. */
export function updateOutline(
  root: Outline,
  seenAt: (address: Address) => MergedVisits | undefined,
): Outline {
  /**
   * Maps each option that is being updated to its replacement, so that recursive references point to the replacement.
   */
  const inProgress = new Map<Option, Outline>();

  function outlineAt(old: Outline, address: Address): Outline {
    const seen = seenAt(address);
    const copies = new Map(inProgress);
    const perOption = old.map((option, index) =>
      seen?.used.has(index)
        ? optionAt(option, addressBelow(address, index))
        : copyOf(option, copies),
    );
    const options = perOption.flat();
    if (!seen) return options;
    const { used, fails, learnt } = seen;
    if (!fails)
      return learnt.length === 0
        ? options
        : union(
            options.filter((option) => !isUnchecked(option)),
            learnt,
          );
    const shown = union(perOption.filter((_, index) => used.has(index)).flat(), learnt);
    // A null says nothing about other values, so keep the old type: `number` becomes `number | null`, not `unchecked`.
    const isOnlyNull = !hasKnownType(shown) && hasWord(shown, "null");
    if (!isOnlyNull) return shown;
    return union(
      options.filter((option) => !isWord(option, "absent")),
      shown.filter((option) => !isWord(option, "unchecked")),
    );
  }

  function optionAt(old: Option, address: Address): Outline {
    const enclosing = inProgress.get(old);
    if (enclosing || old.form === "word") return enclosing ?? [old];
    if (old.form === "tagged") return taggedAt(old, address);
    const fresh = { ...old };
    inProgress.set(old, [fresh]);
    if ("item" in fresh) fresh.item = outlineAt(fresh.item, addressBelow(address, INSIDE));
    else if (fresh.form === "tuple")
      fresh.items = fresh.items.map((item, i) => outlineAt(item, addressBelow(address, i)));
    else fresh.fields = fieldsAt(fresh, address).fields;
    inProgress.delete(old);
    return [fresh];
  }

  function fieldsAt({ fields }: Fields, address: Address): Fields {
    const kept = [...fields].flatMap(([key, old]) => {
      const below = addressBelow(address, key);
      const outline = outlineAt(old, below);
      const isGone = seenAt(below)?.fails && outline.every((option) => isWord(option, "absent"));
      return isGone ? [] : [[key, outline] as const];
    });
    const added = (seenAt(address)?.learnt ?? []).flatMap((one) =>
      one.form === "object" ? [...one.fields] : [],
    );
    return fieldsOf(withNewKeys([...fields.keys()], new Map([...kept, ...added])));
  }

  /**
   * Updates a tagged union. A variant that this run did not see stays, since another test may need it. Objects with no
   * tag add a plain object beside the union, or replace the union if no object had a tag.
   */
  function taggedAt(old: Tagged, address: Address): Outline {
    const { used = new Set(), fails = false } = seenAt(address) ?? {};
    const isTagGone = used.size === 1 && used.has(NO_TAG);
    const tags = new Set([...(isTagGone ? [] : old.variants.keys()), ...used] as string[]);
    const [tagged, untagged] = [{ ...old, variants: new Map<string, Fields>() }, fieldsOf()];
    const hasUntagged = tags.delete(NO_TAG);
    const outline = [...(tags.size > 0 ? [tagged] : []), ...(hasUntagged ? [untagged] : [])];
    inProgress.set(old, outline);
    const bodyOf = (tag: string): Fields => fieldsAt(bodyFor(old, tag), addressBelow(address, tag));
    if (hasUntagged) untagged.fields = bodyOf(NO_TAG).fields;
    // `"type?": "absent"` tells the plain object from the variants. With no variant left, it is not needed.
    if (tags.size === 0 && untagged.fields.get(old.key)?.every((one) => isWord(one, "absent")))
      untagged.fields.delete(old.key);
    tagged.other = old.other && (copyOf(old.other, new Map(inProgress))[0] as Fields);
    for (const tag of tags) {
      const body = bodyOf(tag);
      // In an open union, add a variant for a new tag only if its keys differ from those under `(if other)`.
      const equalsFallback =
        !old.variants.has(tag) && !fails && tagged.other && areEquivalent([body], [tagged.other]);
      if (!equalsFallback) tagged.variants.set(tag, body);
    }
    tagged.bounds = old.bounds && boundsAt(old.bounds, addressBelow(address, INSIDE));
    inProgress.delete(old);
    return outline;
  }

  /** The `(in any variant)` lines also apply to variants that this run did not see, so they are only ever widened. */
  function boundsAt({ fields }: Fields, address: Address): Fields {
    const copies = new Map(inProgress);
    return fieldsOf(
      [...fields].map(([key, outline]) => {
        const learnt = seenAt(addressBelow(address, key))?.learnt ?? [];
        return [
          key,
          union(
            outline.flatMap((option) => copyOf(option, copies)),
            learnt,
          ),
        ];
      }),
    );
  }

  return outlineAt(root, "");
}

/**
 * Returns the options of both outlines. Only words are merged, as merging two objects would make their keys optional.
 */
function union(kept: Outline, learnt: Outline): Outline {
  if (learnt.length === 0) return kept;
  const wordsOf = (outline: Outline): Outline => outline.filter(({ form }) => form === "word");
  const all = [
    ...[...kept, ...learnt].filter(({ form }) => form !== "word"),
    ...joinOutlines(wordsOf(kept), wordsOf(learnt)),
  ];
  return hasKnownType(all) ? all.filter((option) => !isWord(option, "unchecked")) : all;
}

/** Deep-copies an option that no value reached. An option found in `copies` is replaced by its entry there. */
function copyOf(old: Option, copies: Map<Option, Outline>): Outline {
  const known = copies.get(old);
  if (known || old.form === "word") return known ?? [old];
  const fresh = { ...old };
  copies.set(old, [fresh]);
  const outline = (inner: Outline): Outline => inner.flatMap((option) => copyOf(option, copies));
  const body = (inner: Fields): Fields => copyOf(inner, copies)[0] as Fields;
  if ("item" in fresh) fresh.item = outline(fresh.item);
  else if (fresh.form === "tuple") fresh.items = fresh.items.map(outline);
  else if (fresh.form === "object")
    fresh.fields = new Map([...fresh.fields].map(([key, inner]) => [key, outline(inner)]));
  else
    Object.assign(fresh, {
      variants: new Map([...fresh.variants].map(([tag, inner]) => [tag, body(inner)])),
      other: fresh.other && body(fresh.other),
      bounds: fresh.bounds && body(fresh.bounds),
    });
  return [fresh];
}
