// What a snapshot says, as plain data. It can be written, read and joined without the learner.

/** The options of a union: `string | null` has two. A key is optional if `absent` is among them. */
export type Outline = Option[];

/** A recursive type is a cycle of options, so each is made empty and then filled. */
export type Option = Word | Collection | Tuple | Fields | Tagged;

export interface Word {
  readonly form: "word";
  /** As it is written: `string`, `dateTime`, `'paid'`. */
  readonly text: string;
  /** The strings or booleans that it was just learnt from. They are never written. */
  readonly values?: readonly unknown[] | undefined;
}

interface Nameable {
  /** What the file called it. */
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
  /** Each variant's other keys, under its tag as the file spells it, such as `'paid'`. */
  readonly variants: Map<string, Fields>;
  /** The keys that go with any other tag. None, if there may be no other. */
  other?: Fields | undefined;
  /** What a key must hold, even in a variant that does not list it. */
  bounds?: Fields | undefined;
  /** Whether a variant refuses the keys that only others have. */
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
export function isSettled(outline: readonly Option[]): boolean {
  return outline.some((option) => !isWord(option, "unchecked", "null", "absent"));
}

/** The keys that a file has written once, for all the variants of a union. */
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

/** The value that a word stands for, in a list of one. The list is empty for any other word. */
export function literalIn(text: string): unknown[] {
  if (/^'(?:[^'\\]|\\[^])*'$/.test(text)) return [text.slice(1, -1).replace(/\\([^])/g, "$1")];
  return /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?)$/.test(text)
    ? [JSON.parse(text)]
    : [];
}
