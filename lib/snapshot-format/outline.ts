// An outline is a snapshot's shape as plain data. It can be written, parsed and merged without the learner.

/** The options of a union: `string | null` has two. A key is optional if `absent` is among them. */
export type Outline = Option[];

/**
 * One option of a union. Options are mutable because recursive types are cycles: each is created empty, then filled.
 */
export type Option = Word | Collection | Tuple | Fields | Tagged;

/** An option with nothing inside it: a scalar type, a string format, a pattern or a literal. */
export interface Word {
  readonly form: "word";
  /** The word as the file spells it: `string`, `dateTime`, `'paid'`. */
  readonly text: string;
  /** The values that this word was learnt from, if it was learnt in this process. They are not saved with the word. */
  readonly values?: readonly unknown[] | undefined;
}

interface Nameable {
  /** The name of this type under `types` in the snapshot file. */
  name?: string | undefined;
}

export interface Collection extends Nameable {
  readonly form: "list" | "record";
  item: Outline;
}

export interface Tuple extends Nameable {
  readonly form: "tuple";
  items: Outline[];
}

export interface Fields extends Nameable {
  readonly form: "object";
  fields: Map<string, Outline>;
}

export interface Tagged extends Nameable {
  readonly form: "tagged";
  readonly key: string;
  /** Maps each tag, as the file spells it (`'paid'`), to that variant's fields, without the tag's key. */
  readonly variants: Map<string, Fields>;
  /** The fields for any tag that is not in `variants`. Undefined if unknown tags are refused. */
  other?: Fields | undefined;
  /** The `(in any variant)` lines: the type that a key must have, even in a variant that does not list the key. */
  bounds?: Fields | undefined;
  /** Whether a variant refuses the keys that belong only to other variants. */
  isExclusive: boolean;
}

export const FORMAT = "looks-like snapshot 2";

/** The keys in a snapshot file that are syntax, and not keys of the data. */
export const MARKS: Readonly<
  Record<"or" | "list" | "record" | "tuple" | "tag" | "other" | "bounds" | "strays", string>
> = {
  or: "(or)",
  list: "(list of)",
  record: "(any key)",
  tuple: "(tuple)",
  tag: "(tag)",
  other: "(if other)",
  bounds: "(in any variant)",
  strays: "(keys of other variants)",
};

export function word(text: string): Word {
  return { form: "word", text };
}

export function fieldsOf(fields: Iterable<readonly [string, Outline]> = []): Fields {
  return { form: "object", fields: new Map(fields) };
}

export function isWord(option: Option, ...texts: readonly string[]): boolean {
  return option.form === "word" && texts.includes(option.text);
}

export function hasWord(outline: Outline, ...texts: readonly string[]): boolean {
  return outline.some((option) => isWord(option, ...texts));
}

/** Whether nothing is known yet of the type: it is the word `unchecked`, or an object with no keys. */
export function isUnchecked(option: Option): boolean {
  return isWord(option, "unchecked") || (option.form === "object" && option.fields.size === 0);
}

/** Whether an outline says what type its values have, and not only that they may be null or absent. */
export function hasKnownType(outline: readonly Option[]): boolean {
  return outline.some((option) => !isWord(option, "unchecked", "null", "absent"));
}

/** Returns the fields that all variants share, which the file lists once beside the `(tag)`. */
export function commonFieldsOf({ variants }: Tagged): Fields {
  const [first, ...others] = variants.values();
  return fieldsOf(
    [...first.fields].filter(([key, outline]) =>
      others.every(({ fields }) => fields.get(key) === outline),
    ),
  );
}

export function literalText(value: unknown): string {
  return typeof value === "string" ? `'${value.replace(/['\\]/g, "\\$&")}'` : String(value);
}

/**
 * Parses a literal word: `'paid'` gives `["paid"]`, and `7` gives `[7]`. Any other word, such as `string`, gives `[]`.
 */
export function literalIn(text: string): unknown[] {
  if (/^'(?:[^'\\]|\\[^])*'$/.test(text)) return [text.slice(1, -1).replace(/\\([^])/g, "$1")];
  return /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?)$/.test(text)
    ? [JSON.parse(text)]
    : [];
}
