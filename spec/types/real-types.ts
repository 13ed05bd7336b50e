// `looksLike<T>` goes by what a type means. Each kind has an example that fits, and one that does not.
import {
  allOf,
  anyOf,
  arrayOf,
  type Guard,
  instanceOf,
  isDefined,
  isFunction,
  isObject,
  isUnknown,
  lazy,
  looksLike,
  maybeNil,
  maybeNull,
  optional,
  record,
  where,
} from "looks-like";

// Index signatures
interface Counts {
  [word: string]: number;
}
looksLike<Counts>(record("tea", 1));
looksLike<{ words: { [word: string]: number } }>({ words: record("tea", 1) });
looksLike<{ pages?: Counts[] }>({ pages: optional(arrayOf(record("tea", 1))) });
looksLike<{ [year: number]: string }>(record(2020, "a"));
looksLike<{ readonly [name: string]: string | undefined }>(record("a", optional("a")));
looksLike<{ [name: string]: ReturnType<typeof JSON.parse> } | null>(
  maybeNull(record("a", isUnknown)),
);
// @ts-expect-error: the wrong values
looksLike<Counts>(record("tea", "a"));
// @ts-expect-error: narrower keys
looksLike<Counts>(record(1, 1));
// @ts-expect-error: listed keys are no record
looksLike<Counts>({ tea: 1 });
// @ts-expect-error: the same, under a modifier
looksLike<Counts[]>(arrayOf({ tea: 1 }));
// @ts-expect-error: the values go unchecked
looksLike<Counts[]>(arrayOf({}));

type Setting = string | Settings;
interface Settings {
  [name: string]: Setting;
}
const isSettings: Guard<Settings> = looksLike<Settings>(
  record(
    "a",
    anyOf(
      "a",
      lazy(() => isSettings),
    ),
  ),
);

// Listed keys beside an index signature that says nothing
interface Loose {
  name: string;
  size?: number;
  [other: string]: unknown;
}
looksLike<Loose>({ name: "a", size: optional(1) });
looksLike<Loose[]>(arrayOf({ name: "a", size: optional(1) }));
looksLike<Loose>(allOf({ name: "a", size: optional(1) }, record("a", isUnknown)));
looksLike<{ name: string } & Record<string, unknown>>({ name: "a" });
// @ts-expect-error: a listed key is missing
looksLike<Loose>({ name: "a" });
// @ts-expect-error: the same, under a modifier
looksLike<Loose[]>(arrayOf({ name: "a" }));
// @ts-expect-error: a key that the type does not require
looksLike<Loose>({ name: "a", size: optional(1), more: 1 });
// @ts-expect-error: no listed key is checked
looksLike<Loose>(record("a", isUnknown));

interface Timed {
  name: string;
  _took?: number | null;
  [custom: `_${string}`]: unknown;
}
looksLike<Timed>({ name: "a", _took: maybeNil(1) });
looksLike<Timed[]>(arrayOf({ name: "a", _took: maybeNil(1) }));
// @ts-expect-error: the listed key has a type of its own
looksLike<Timed>({ name: "a", _took: maybeNil("a") });

// Listed keys beside an index signature that has a type
interface Labels {
  title: string;
  [other: string]: string | number;
}
looksLike<Labels>(allOf({ title: "a" }, record("a", anyOf("a", 1))));
// @ts-expect-error: the other keys go unchecked
looksLike<Labels>({ title: "a" });
// @ts-expect-error: the same, under a modifier
looksLike<Labels[]>(arrayOf({ title: "a" }));
// @ts-expect-error: the listed key goes unchecked
looksLike<Labels>(record("a", anyOf("a", 1)));

// Objects with no keys
looksLike<{ body?: object }>({ body: optional(isObject) });
looksLike<{ body?: Record<never, never> }>({ body: optional({}) });
looksLike<{ body: Record<string, unknown> }>({ body: {} });
// @ts-expect-error: a number is defined, too
looksLike<{ body: Record<string, unknown> }>({ body: isDefined });
// @ts-expect-error: the same, for the bare example
looksLike<{ body: Record<string, unknown> }>({ body: 1 });
// @ts-expect-error: a key that the type does not require
looksLike<{ body: Record<string, unknown> }>({ body: { id: 1 } });
// @ts-expect-error: narrower than any object
looksLike<{ body?: object }>({ body: optional(record("a", 1)) });

// A union in which one member has all the keys of another
// @ts-expect-error: the second member goes unchecked
looksLike<{ id: number } | { id: number; url: string }>(anyOf({ id: 1 }));

// Keys that are numbers
looksLike<{ 200: string }[]>(arrayOf({ "200": "a" }));

// Functions
interface Field {
  text(): string;
  onChange?: (text: string) => void;
  at: { (line: number): string; (line: number, column: number): string };
  Editor: new (text: string) => Field;
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- Real types have it.
  handlers: Function[];
}
const field = {
  text: isFunction,
  onChange: optional(isFunction),
  at: isFunction,
  Editor: isFunction,
  handlers: arrayOf(isFunction),
};
looksLike<Field>(field);
looksLike<Field[]>(arrayOf(field));
// @ts-expect-error: the callback is optional
looksLike<Field>({ ...field, onChange: isFunction });
// @ts-expect-error: a function is no text
looksLike<{ text: string }>({ text: isFunction });
// @ts-expect-error: a text is no function
looksLike<{ text(): string }[]>(arrayOf({ text: "function" }));

// Classes with type arguments
declare class Queue<T> {
  private items: T[];
  size: number;
  take(): T;
}
declare class Box<T> {
  value: T;
}
looksLike<{ bytes: Uint8Array }>({ bytes: instanceOf(Uint8Array) });
looksLike<{ views?: DataView[] }>({ views: optional(arrayOf(instanceOf(DataView))) });
looksLike<{ reply: Promise<string> }>({ reply: instanceOf(Promise) });
looksLike<{ jobs?: Queue<string> }>({ jobs: optional(instanceOf(Queue)) });
looksLike<{ box?: Box<string> }>({ box: optional(instanceOf(Box<string>)) });
// @ts-expect-error: another class
looksLike<{ bytes: Uint8Array }>({ bytes: instanceOf(Int8Array) });
// @ts-expect-error: the items would go unchecked, where `mapOf` checks them
looksLike<{ ages: Map<string, number> }>({ ages: instanceOf(Map) });

// Brands
type UserId = string & { readonly brand: "UserId" };
const isUserId = where("u1", (id): id is UserId => id.startsWith("u"));
looksLike<{ id: UserId; friends: UserId[] }>({ id: isUserId, friends: arrayOf(isUserId) });
// @ts-expect-error: any text is wider
looksLike<{ id: UserId }>({ id: "u1" });

// `void`, which some packages write for a key that is never there
looksLike<{ id: string; deleted?: void }>({ id: "a", deleted: optional(undefined) });
// @ts-expect-error: a value is wider
looksLike<{ id: string; deleted?: void }>({ id: "a", deleted: optional(true) });
