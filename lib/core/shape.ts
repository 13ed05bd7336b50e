import type { FormatName } from "./formats.js";
import type { IssueCode, Path } from "./issue.js";
import type { StandardProps } from "./standard.js";

/** The key under which a guard carries its shape. */
export const SHAPE: unique symbol = /* @__PURE__ */ Symbol.for("looks-like.shape");

/**
 * What a guard accepts, as an immutable tree of data. Readers switch on `kind`.
 *
 * Each node also carries its own `Checker`, so a bundle holds only the kinds that it builds, and one
 * copy of the package can check a shape that another made.
 */
export type Shape = Checker & Marks & Form;

/** The shapes of one kind. */
export type ShapeOf<K extends Form["kind"]> = Checker & Marks & Extract<Form, { kind: K }>;

type Form = Readonly<
  | { kind: "unknown" }
  | { kind: "type"; type: TypeName; example?: unknown }
  | { kind: "literal"; values: readonly unknown[] }
  | { kind: "builtin"; name: BuiltinName; example?: unknown }
  | { kind: "format"; format: FormatName; regex: RegExp; example?: string | undefined }
  | { kind: "pattern"; regex: RegExp }
  | { kind: "range"; min: number; max: number; step: number | undefined }
  | { kind: "equal"; value: unknown }
  | { kind: "instance"; type: Class; example?: unknown }
  | { kind: "foreign"; standard?: StandardProps | undefined }
  | { kind: "object"; fields: readonly Field[]; strict: boolean }
  | ({ kind: "record"; key: Shape; item: Shape } & RecordKeys)
  | { kind: "array"; item: Shape; example?: readonly unknown[] | undefined }
  | { kind: "tuple"; items: readonly Shape[]; minLength: number }
  | { kind: "set"; item: Shape }
  | { kind: "map"; key: Shape; item: Shape }
  | { kind: "union"; options: readonly Shape[] }
  | {
      kind: "tagged";
      key: string;
      variants: () => readonly Variant[];
      /** Whether a variant refuses the keys that only others have. */
      exclusive: boolean;
      /** The keys of all variants, or none if it is not exclusive. */
      keys: () => ReadonlySet<Key>;
      /** An object that the value has to match as well. Generated types leave it out. */
      bounds: Shape | undefined;
      /** Whether `variants` is known to be safe to call while guards are still being defined. */
      hasNoLazy?: boolean;
    }
  // An open union: the `known` variants, or else an `other` object, whose tag is an `otherTag`.
  | { kind: "open"; known: ShapeOf<"tagged">; other: ShapeOf<"object"> }
  | { kind: "otherTag"; known: readonly unknown[] }
  | { kind: "all"; members: readonly Shape[] }
  | { kind: "not"; of: Shape }
  | { kind: "where"; of: Shape; refine: (value: unknown) => unknown }
  | { kind: "named"; of: Shape; name: string }
  | { kind: "lazy"; resolve: () => Shape }
>;

export type TypeName = "string" | "number" | "boolean" | "bigint" | "symbol" | "function";
export type BuiltinName = "finite" | "integer" | "object" | "date" | "regexp" | "error";

export type Class<T = unknown> = abstract new (...args: never) => T;
export type Key = string | symbol;

/** A key is optional exactly when its shape accepts `undefined`. */
export interface Field {
  readonly key: Key;
  readonly shape: Shape;
}

/** What a record says about particular keys. */
export interface RecordKeys {
  readonly required: readonly string[];
  /** The keys that it leaves to another shape, as after `extend`. */
  readonly except: readonly string[];
  /** A key from the examples, kept for `sample`. */
  readonly example?: string | undefined;
}

export interface Variant {
  readonly name: string;
  /** The values of the tag that select this variant: its name, and its number if it has one. */
  readonly tags: readonly unknown[];
  /** The whole variant, its tag included. */
  readonly shape: Shape;
  /** The keys that it names. Those that only other variants name are stray, and must be absent. */
  readonly keys: ReadonlySet<Key>;
}

/** What any kind of shape may carry. None of it changes what passes. Learning and storage add their own. */
export interface Marks {
  /** `strict` made this shape, and so has nothing left to do in it, however it recurs. */
  readonly tight?: true | undefined;
  /** From `withDefault`: makes the value for a key that `owner` lacks. */
  readonly fallback?: ((owner: unknown) => unknown) & { readonly isConstant?: true };
}

/** How a shape checks a value, and how it accounts for a failure. */
export interface Checker {
  readonly test: Test;
  /** Completes "expected …". Under a key that names a secret, it must not tell the right value. */
  readonly expected: (isUnderSecret?: boolean) => string;
  /** The same for a union with `nils`, where "… or null" would be wrong. */
  readonly expectedOr?: (nils: Shape) => string | undefined;
  /** Where to look inside a value that failed. With no parts, the value as a whole is at fault. */
  readonly parts?: ((value: unknown, passes: Passes) => Iterable<Part>) | undefined;
}

/** `depth` is how deeply `value` is nested in the input. May throw an escape: see `escape.ts`. */
export type Test = (value: unknown, depth: number, run?: Run) => boolean;
export type Passes = (shape: Shape, value: unknown) => boolean;

/** What the shapes of one check remember. */
export interface Run {
  /** The message of the last predicate that was asked, or `""` if it gave none. */
  said?: string | undefined;
  steps?: number;
  /** How long the trail was when the stack last proved to have room. */
  proven?: number;
  seen?: Map<Test, Map<unknown, number>>;
  /** The remembered steps that are under way, outermost first. Unset outside any recursion. */
  trail?: Visit[] | undefined;
}

export interface Visit {
  readonly test: Test;
  readonly value: unknown;
  readonly depth: number;
}

/** A value to hold against a shape or, with a `code`, a fault that is already certain. */
export interface Part {
  readonly shape: Shape;
  readonly value?: unknown;
  /** The keys that lead here from the enclosing value. */
  readonly at?: Path;
  readonly code?: IssueCode;
  readonly message?: string | undefined;
  /** The key is missing: a fault only if the shape refuses `undefined`. */
  readonly absent?: boolean;
}
