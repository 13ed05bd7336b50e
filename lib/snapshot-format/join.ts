// Joins two outlines into one that accepts the values that either was learnt from.
import { FORMAT_NAMES, isWithin } from "../core/formats.js";
import { numbering } from "../support/memoize.js";
import { isPrivateTag } from "../support/privacy.js";
import {
  type Fields,
  fieldsOf,
  hasWord,
  hasKnownType,
  isUnchecked,
  isWord,
  literalIn,
  literalText,
  type Option,
  type Outline,
  type Tagged,
  type Tuple,
  type Word,
  word,
} from "./outline.js";
import { shapeOfWord } from "./shapes.js";

/**
 * How much a join may change the old outline, from least to most:
 * - `recording`: only add keys, variants, and types for `unchecked` places. Use it for a value that already passes.
 * - `widening`: also add options, so `number` may become `number | string`.
 * - `unbounded`: also drop the `(in any variant)` lines, which a new variant may contradict.
 */
export type JoinMode = "recording" | "widening" | "unbounded";

/** The things to merge, split by whether they come from the old outline or the new one. */
type Sides<T> = readonly [olds: readonly T[], news: readonly T[]];

type Container = Exclude<Option, Word>;

/** The forms that describe arrays, and the forms that describe objects. Options are merged only within one family. */
const FAMILIES = [
  ["list", "tuple"],
  ["record", "object", "tagged"],
];

/** Merges two outlines. Each set of options is merged once and cached, so that recursive outlines terminate. */
export function joinOutlines(old: Outline, fresh: Outline, mode: JoinMode = "unbounded"): Outline {
  const idOf = numbering();
  const joined = new Map<string, Option>();
  const widens = mode !== "recording";

  function join(sides: Sides<Option>): Outline {
    const [olds] = sides;
    const mayGain =
      widens ||
      olds.every((option) => isWord(option, "absent")) ||
      olds.some((option) => isWord(option, "unchecked"));
    const all = mayGain ? sides.flat() : olds;
    const containers = FAMILIES.flatMap((forms) => {
      const own = flatMapSides(sides, (option) => (forms.includes(option.form) ? [option] : []));
      return mayGain || own[0].length > 0
        ? joinFamily([[...new Set(own[0])], [...new Set(own[1])]])
        : [];
    });
    const words = all.reduce<Word[]>(
      (kept, option) => (option.form === "word" ? withWord(kept, option) : kept),
      [],
    );
    return [
      ...containers,
      ...words.filter((option) => !isWord(option, "unchecked") || !hasKnownType(all)),
    ];
  }

  function joinFields(sides: Sides<Fields>): Fields {
    const keys = new Set(sides.flat().flatMap(({ fields }) => [...fields.keys()]));
    return fieldsOf(
      [...keys].map((key) => [
        key,
        join(flatMapSides(sides, ({ fields }) => fields.get(key) ?? [word("absent")])),
      ]),
    );
  }

  /**
   * Merges array-like or object-like options into one. In `recording` mode, keeps the old ones if merging would loosen
   * them.
   */
  function joinFamily(sides: Sides<Option>): Outline {
    const [olds] = sides;
    const all = sides.flat();
    if (all.length < 2 || (!widens && olds.length > 1)) return [...(olds.length > 0 ? olds : all)];
    const id = sides.map((options) => options.map(idOf).sort()).join(" ");
    const known = joined.get(id);
    if (known) return [known];

    const [first] = all;
    const container = containerFor(all);
    const wouldLoosen = container.form !== first.form && !isUnchecked(first);
    if (!widens && olds.length > 0 && wouldLoosen) return [first];
    // Cache the container before filling it, because a recursive outline leads back to it.
    joined.set(id, container);
    fill(container, sides);
    return [container];
  }

  function fill(container: Container, sides: Sides<Option>): void {
    if (container.form === "tagged") fillTagged(container, sides);
    else if (container.form === "object")
      container.fields = joinFields(flatMapSides(sides, objectsIn)).fields;
    else if (container.form === "tuple")
      container.items = container.items.map((_, i) =>
        join(flatMapSides(sides, (one) => (one as Tuple).items[i])),
      );
    else container.item = join(flatMapSides(sides, insideOf));
  }

  function fillTagged(tagged: Tagged, sides: Sides<Option>): void {
    const variants = flatMapSides(sides, (one) => [...(variantsOf(one, tagged.key) ?? [])]);
    for (const tag of new Set(variants.flat().map(([text]) => text)))
      tagged.variants.set(
        tag,
        joinFields(flatMapSides(variants, ([text, body]) => (text === tag ? [body] : []))),
      );
    if (mode === "unbounded") tagged.bounds = undefined;
    if (!widens) return;
    const others = flatMapSides(sides, (one) =>
      one.form === "tagged" && one.other ? [one.other] : [],
    );
    tagged.other = others.flat().length > 0 ? joinFields(others) : undefined;
    tagged.isExclusive = sides.flat().every((one) => one.form !== "tagged" || one.isExclusive);
  }
  return join([old, fresh]);
}

/**
 * Returns the narrowest container that can hold all these options, for `fill` to complete. Tuples of equal length give
 * a tuple, and of different lengths a list. Objects give an object, but an object and a record give a record.
 */
function containerFor(options: readonly Option[]): Container {
  const [first] = options;
  if (
    first.form === "tuple" &&
    options.every((one) => one.form === "tuple" && one.items.length === first.items.length)
  )
    return { ...first };
  if (first.form === "tagged" && options.every((one) => variantsOf(one, first.key)))
    return { ...first, variants: new Map() };
  if (options.every(({ form }) => form === "object" || form === "tagged")) return fieldsOf();
  return { form: FAMILIES[0].includes(first.form) ? "list" : "record", item: [] };
}

function flatMapSides<T, U>([olds, news]: Sides<T>, change: (one: T) => readonly U[]): Sides<U> {
  return [olds.flatMap(change), news.flatMap(change)];
}

/** Returns an option as plain objects. A tagged union gives one per variant, with its tag as an ordinary key. */
function objectsIn(option: Option): Fields[] {
  if (option.form !== "tagged") return option.form === "object" ? [option] : [];
  const bodies = [...option.variants, ...(option.other ? [["''", option.other] as const] : [])];
  return bodies.map(([tag, { fields }]) =>
    fieldsOf([[option.key, [word(typeof literalIn(tag)[0])]], ...fields]),
  );
}

function insideOf(option: Option): Outline {
  if ("item" in option) return option.item;
  const parts =
    option.form === "tuple"
      ? option.items
      : objectsIn(option).flatMap(({ fields }) => [...fields.values()]);
  return parts.flat().filter((one) => !isWord(one, "absent"));
}

/** Adds a word, and drops those that it covers: adding `number` to `integer | null` gives `null | number`. */
function withWord(words: Word[], option: Word): Word[] {
  if (isCovered(option, words)) return words;
  return [...words.filter((own) => !isCovered(word(own.text), [option])), option];
}

/**
 * Converts an option to variants tagged by `key`, or returns undefined if it cannot. A plain object gives one variant
 * for each value that was seen under `key`.
 */
function variantsOf(option: Option, key: string): Map<string, Fields> | undefined {
  if (option.form === "tagged") return option.key === key ? option.variants : undefined;
  if (option.form !== "object") return undefined;
  const tags = (option.fields.get(key) ?? []).map((one) =>
    one.form === "word" ? (one.values ?? literalIn(one.text)) : [],
  );
  if (tags.length === 0 || tags.some((values) => values.length === 0 || values.includes(null)))
    return undefined;
  if (tags.flat().some((tag) => isPrivateTag(key, tag))) return undefined;
  const body = fieldsOf([...option.fields].filter(([name]) => name !== key));
  return new Map(tags.flat().map((tag) => [literalText(tag), body]));
}

/**
 * Whether `others` make this word redundant. They do if they accept all that it accepts, as `number` covers `integer`,
 * or all the values that it was learnt from.
 */
function isCovered(option: Word, others: Outline): boolean {
  if (hasWord(others, option.text)) return true;
  if (isWord(option, "absent", "unchecked", "hinted", "any", "null")) return false;
  const values = option.values ?? literalIn(option.text);
  const wider = FORMAT_NAMES.filter((format) => isWithin(option.text, format));
  if (hasWord(others, ...wider)) return true;
  if (values.length === 0)
    return (
      !isWord(option, "number", "boolean") &&
      hasWord(others, option.text === "integer" ? "number" : "string")
    );
  const shapes = others.flatMap((other) => (other.form === "word" ? shapeOfWord(other.text) : []));
  return values.every((value) => shapes.some((shape) => shape.test(value, 0)));
}
