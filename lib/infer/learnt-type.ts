import type { FormatName } from "../core/formats.js";
import type { AnyFunction, Flat, Infer, MayLack } from "../core/types.js";
import type { MAP_NAMES } from "./key-names.js";

type NoHints = Record<never, never>;

/**
 * The type of the guard learnt from examples of type `T`: their own type, loosened where the guard
 * is looser. `Hints` are the hints by path, and `Guess` is whether guesses are on.
 */
export type Learnt<T, Hints = NoHints, Guess = true, Path extends string = ""> =
  // Always true. For a type parameter it stays undecided, and a declaration file then has this name
  // where it would otherwise spell the whole recursion out.
  [T, Hints, Guess] extends [unknown, unknown, unknown]
    ? Hinted<T, HintAt<Hints, Path>, Hints, Guess, Path>
    : never;

type HintAt<Hints, Path> = {
  [P in keyof Hints]: Path extends
    P | (P extends `**.${infer Rest}` ? Rest | `${string}.${Rest}` : never)
    ? Hints[P] extends readonly (infer Hint)[]
      ? Hint
      : Hints[P]
    : never;
}[keyof Hints];

/** Without hints the path stays empty, so that a recursive type is one type at every level. */
type Below<Hints, Path extends string, Step extends string> = keyof Hints extends never
  ? ""
  : Step extends "[]"
    ? `${Path}[]`
    : Path extends ""
      ? Step
      : `${Path}.${Step}`;

/** The `infer` leaves the result with no alias, so that a hover shows the type itself. */
type Hinted<T, Hint, Hints, Guess, Path extends string> =
  | ("optional" extends Hint ? undefined : never)
  | ("nullable" extends Hint ? null : never)
  | ([Exclude<Hint, string>] extends [never]
      ? unknown extends T | ("unknown" extends Hint ? unknown : never)
        ? unknown
        : [T] extends [null | undefined]
          ? [Extract<Hint, "string" | FormatName>] extends [never]
            ? unknown
            : string | T
          : | Scalars<T, Hint>
            | Lists<T, Hint, Hints, Guess, Path>
            | Objects<PlainIn<T> | Akin<ItemOf<T>, T>, Hint, Hints, Guess, Path>
      : Infer<Exclude<Hint, string>> | Extract<T, undefined>) extends infer Plain
  ? Plain
  : never;

type Opaque = AnyFunction | Date | RegExp | Error | Promise<unknown> | ArrayBufferView;
type Collection = readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

/** A type with a method is taken for a class instance, which is learnt as itself. */
type IsInstance<T> = T extends Opaque
  ? true
  : T extends Record<string, unknown>
    ? false
    : [Extract<T[keyof T], AnyFunction>] extends [never]
      ? false
      : true;

type PlainIn<T> = T extends Collection
  ? never
  : T extends object
    ? IsInstance<T> extends true
      ? never
      : T
    : never;

type Scalars<T, Hint> = T extends Collection
  ? never
  : T extends object
    ? IsInstance<T> extends true
      ? T
      : never
    : [Extract<Hint, "enum" | "tag">] extends [never]
      ? Infer<T>
      : T;

type ItemOf<T> = T extends readonly (infer Item)[] ? Item : never;

/** The objects in `T`, if they have a key in common with those in `Other`: an object and a list of such are learnt as one. */
type Akin<T, Other> = [KeyOf<PlainIn<T>> & KeyOf<PlainIn<Other>>] extends [never]
  ? never
  : PlainIn<T>;

type Lists<T, Hint, Hints, Guess, Path extends string> =
  | ([Extract<T, readonly unknown[]>] extends [never]
      ? never
      : "tuple" extends Hint
        ? Positions<Extract<T, readonly unknown[]>, Guess>
        : Learnt<ItemOf<T> | Akin<T, ItemOf<T>>, Hints, Guess, Below<Hints, Path, "[]">>[])
  | (T extends ReadonlyMap<infer Key, infer Item>
      ? Map<Learnt<Key, NoHints, Guess>, Learnt<Item, Hints, Guess, Below<Hints, Path, "*">>>
      : T extends ReadonlySet<infer Item>
        ? Set<Learnt<Item, Hints, Guess, Below<Hints, Path, "[]">>>
        : never);

type Positions<T, Guess> = { -readonly [I in keyof T]: Learnt<T[I], NoHints, Guess> };

type KeyOf<T> = T extends unknown ? keyof T : never;
export type ValueOf<T, K> = T extends unknown ? (K extends keyof T ? T[K] : undefined) : never;
type EntryOf<T> = T extends unknown ? { [K in keyof T]-?: T[K] }[keyof T] : never;
type DataKey = number | `${number}` | `${number}-${number}${string}`;

type IsRecord<T, Hint, Guess> = "record" extends Hint
  ? true
  : string extends KeyOf<T>
    ? true
    : [Guess, Extract<Hint, "object">, KeyOf<T>] extends [true | "eager", never, DataKey]
      ? [KeyOf<T>] extends [never]
        ? false
        : true
      : false;

type HasTag<T, Hints, Path extends string> =
  "tag" extends HintAt<Hints, Below<Hints, Path, KeyOf<T> & string>> ? true : false;

type Objects<T, Hint, Hints, Guess, Path extends string> = [T] extends [never]
  ? never
  : IsRecord<T, Hint, Guess> extends true
    ? { [key: string]: Learnt<EntryOf<T>, Hints, Guess, Below<Hints, Path, "*">> }
    : HasTag<T, Hints, Path> extends true
      ? Variants<T, T, Hints, Guess, Path>
      : LearntObject<AsOneLevel<T, Hints, Guess>, Hints, Guess, Path>;

type Variants<T, All, Hints, Guess, Path extends string> = T extends unknown
  ? LearntObject<WithNulls<T, All>, Hints, Guess, Path>
  : never;

/** A variant takes `null` wherever another has it. */
type WithNulls<T, All> =
  | Extract<All, null>
  | (T extends readonly unknown[]
      ? { [I in keyof T]: WithNulls<T[I], ItemOf<All>> }
      : T extends PlainIn<T>
        ? { [K in keyof T]: WithNulls<T[K], ValueOf<PlainIn<All>, K>> }
        : T);

/** The objects of a list inside `T` that have just the keys of `T`, as the replies of a comment do. */
export type NextLevel<T> = T extends unknown ? WithKeys<ItemOf<T[keyof T]>, keyof T> : never;
type WithKeys<T, Keys> = T extends object
  ? [Keys, keyof T] extends [keyof T, Keys]
    ? T
    : never
  : never;
export type Levels<T> =
  T | NextLevel<T> | NextLevel<NextLevel<T>> | NextLevel<NextLevel<NextLevel<T>>>;
/** The keys that lead to the next level. */
export type WaysDown<T> = T extends unknown
  ? { [K in keyof T]-?: [WithKeys<ItemOf<T[K]>, keyof T>] extends [never] ? never : K }[keyof T]
  : never;
export type Level<All, Ways extends PropertyKey> = {
  [K in KeyOf<All>]: K extends Ways
    ? Level<All, Ways>[] | Exclude<ValueOf<All, K>, readonly unknown[]>
    : ValueOf<All, K>;
};

/** The levels of a recursion are learnt as one. So if only a reply's `author` is null, any author may be. */
type AsOneLevel<T, Hints, Guess> = [Guess, keyof Hints] extends [true | "eager", never]
  ? [NextLevel<T>] extends [never]
    ? T
    : [Omit<Levels<T>, WaysDown<T>>, Omit<T, WaysDown<T>>] extends [
          Omit<T, WaysDown<T>>,
          Omit<NextLevel<T>, WaysDown<T>>,
        ]
      ? T
      : Level<Levels<T>, WaysDown<T>>
  : T;

type MapName = (typeof MAP_NAMES)[number];

/** Texts under such a key as `headers` are learnt as a record, unless a hint may say otherwise. */
export type Field<T, K, Hints, Guess> = [
  K,
  Guess,
  Extract<keyof Hints, `${string}${K & string}${string}`>,
] extends [MapName | `${string}${Capitalize<MapName> | `_${MapName}`}`, true | "eager", never]
  ? AsMap<ValueOf<T, K>>
  : ValueOf<T, K>;

export type AsMap<T> = T extends Collection | Opaque
  ? T
  : T extends object
    ? [keyof T] extends [never]
      ? T
      : T[keyof T] extends string | null | undefined
        ? Record<string, Exclude<T[keyof T], undefined>>
        : T
    : T;

/** Which keys are optional is decided apart from their types, which may be recursive. */
export type OptionalKeys<T, Hints, Path extends string> = {
  [K in KeyOf<T>]: undefined extends ValueOf<T, K>
    ? K
    : "optional" extends HintAt<Hints, Below<Hints, Path, K & string>>
      ? K
      : never;
}[KeyOf<T>];

/** The keys that some example is sure to have. One that is only declared as optional may be in none, and go unchecked. */
export type ShownKeys<T> = T extends unknown
  ? { [K in keyof T]-?: MayLack<T, K> extends true ? never : K }[keyof T]
  : never;

/** Objects of several types are learnt as one, with the keys that only some have as optional. */
export type LearntObject<
  T,
  Hints,
  Guess,
  Path extends string,
  Optional = OptionalKeys<T, Hints, Path>,
> = [KeyOf<T>, Optional] extends [never, unknown]
  ? Record<string, unknown>
  : Flat<
      {
        [K in Exclude<KeyOf<T>, Optional>]: Learnt<
          Field<T, K, Hints, Guess>,
          Hints,
          Guess,
          Below<Hints, Path, K & string>
        >;
      } & {
        [K in KeyOf<T> & Optional]?:
          | Learnt<
              K extends ShownKeys<T> ? Field<T, K, Hints, Guess> : unknown,
              Hints,
              Guess,
              Below<Hints, Path, K & string>
            >
          | undefined;
      }
    >;
