// Joins two outlines into one that accepts the values that either was learnt from.
import { numbering } from "../support/memoize.js";
import { isPrivate } from "../support/privacy.js";
import {
  type Fields,
  fieldsOf,
  hasWord,
  isSettled,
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
 * How far the old outline may change, from least to most:
 * - `recording`: it gains keys, variants, and types where it had none. This is for a value that it accepts already.
 * - `widening`: it also gains options, so `number` may become `number | string`.
 * - `unbounded`: it also loses its `(in any variant)` lines, which a new variant may contradict.
 */
export type Joining = "recording" | "widening" | "unbounded";

/** Options that are to become one: those of the old outline, and those of the new. */
type Sides<T> = readonly [olds: readonly T[], news: readonly T[]];

type Container = Exclude<Option, Word>;

/** The forms for arrays, and those for objects. Only options of one family are merged. */
const FAMILIES = [
  ["list", "tuple"],
  ["record", "object", "tagged"],
];

/** Each set of options is joined only once, so that joining recursive outlines comes to an end. */
export function joinOutlines(old: Outline, fresh: Outline, how: Joining = "unbounded"): Outline {
  const idOf = numbering();
  const joined = new Map<string, Option>();
  const widens = how !== "recording";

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
        ? joinAlike([[...new Set(own[0])], [...new Set(own[1])]])
        : [];
    });
    const words = all.reduce<Word[]>(
      (kept, option) => (option.form === "word" ? withWord(kept, option) : kept),
      [],
    );
    return [
      ...containers,
      ...words.filter((option) => !isWord(option, "unchecked") || !isSettled(all)),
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

  /** Merges options of one family into one. When only recording, old options stay as they are if a merge would loosen them. */
  function joinAlike(sides: Sides<Option>): Outline {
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
    // It is entered before it is filled, since its parts may lead back to it.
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
    if (how === "unbounded") tagged.bounds = undefined;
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
 * The narrowest container that can hold all these options, still to be filled. Tuples of one length give a tuple,
 * and of two lengths a list. Objects give an object, but an object and a record give a record.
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

/** An object, or each variant with its tag as an ordinary key. */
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

/** An option as variants under the tag `key`, if it can be. A plain object gives one for each value seen under that key. */
function variantsOf(option: Option, key: string): Map<string, Fields> | undefined {
  if (option.form === "tagged") return option.key === key ? option.variants : undefined;
  if (option.form !== "object") return undefined;
  const tags = (option.fields.get(key) ?? []).map((one) =>
    one.form === "word" ? (one.values ?? literalIn(one.text)) : [],
  );
  if (tags.length === 0 || tags.some((values) => values.length === 0 || values.includes(null)))
    return undefined;
  if (tags.flat().some((tag) => isPrivate(String(tag)))) return undefined;
  const body = fieldsOf([...option.fields].filter(([name]) => name !== key));
  return new Map(tags.flat().map((tag) => [literalText(tag), body]));
}

/** Whether other words accept all that this word does, as `number` covers `integer`, or all that it was learnt from. */
function isCovered(option: Word, others: Outline): boolean {
  if (hasWord(others, option.text)) return true;
  if (isWord(option, "absent", "unchecked", "hinted", "any", "null")) return false;
  const values = option.values ?? literalIn(option.text);
  if (values.length === 0)
    return (
      !isWord(option, "number", "boolean") &&
      hasWord(others, option.text === "integer" ? "number" : "string")
    );
  const shapes = others.flatMap((other) => (other.form === "word" ? shapeOfWord(other.text) : []));
  return values.every((value) => shapes.some((shape) => shape.test(value, 0)));
}
