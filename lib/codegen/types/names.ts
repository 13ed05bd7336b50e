import { shapeOf } from "../../core/example.js";
import { objectShape } from "../../core/kinds/object.js";
import type { Shape, ShapeOf } from "../../core/shape.js";
import { withoutPrivateKeys } from "../../infer/private-keys.js";
import { requireArgument } from "../../support/arguments.js";
import { pascalCase, singular } from "../../support/words.js";

/** The options of `toTypeScript` and `toExample`. */
export interface SourceOptions {
  /** The name of the type; the guard is `is` and this name. `Root` unless given. */
  readonly name?: string | undefined;
}

/** Global types that a name made from a key must not hide. */
const GLOBALS = `Array ArrayBuffer Atomics BigInt Boolean DataView Date Error Function Generator Infinity Intl
  Iterable Iterator JSON Map Math NaN Number Object Promise Proxy Reflect RegExp Set String Symbol Temporal
  WeakMap WeakSet Awaited Capitalize Exclude Extract Lowercase Omit Parameters Partial Pick PropertyKey
  Readonly Record Required ReturnType Uppercase Animation Attr Audio Blob Body Buffer Cache Clipboard
  Comment Console Credential Crypto Document Element Event File FormData Gamepad Geolocation Headers
  Highlight History Image Keyframe Location Lock Navigation Navigator Node Notification Option Path2D
  Performance Permissions Plugin Range Report Request Response Scheduler Screen Selection Storage
  StyleSheet Text Touch Transformer URL Window Worker`;

function isGlobal(name: string): boolean {
  return GLOBALS.split(/\s+/).includes(name);
}

/** The name of the main type, from what the user asked for. */
export function rootName(name: unknown = "Root"): string {
  // Generated modules keep names that end in an underscore for themselves.
  const isName =
    typeof name === "string" &&
    /^[\p{L}_$][\p{L}\d_$]*(?:[ -][\p{L}\d]+)*$/u.test(name) &&
    !name.endsWith("_");
  requireArgument(isName, "the name", "to be a word like User, of letters and digits", name);
  return name.replace(/(?:^|[ -])(.)/gu, (_, first: string) => first.toUpperCase());
}

/** What a type may be called: after its key, or if that is taken, with its owner's name in front. */
export interface Naming {
  readonly own: string;
  readonly owner: string;
}

export function itemName({ own, owner }: Naming): string {
  const one = singular(own);
  return one === owner && !own.endsWith("Item") ? `${own}Item` : one;
}

/** The name that `named` gave, as an identifier. */
export function chosenName({ name }: ShapeOf<"named">): string {
  const cased = /^[A-Z][A-Za-z\d]*$/.test(name) ? name : pascalCase(name);
  return /^[A-Z]/.test(cased) ? cased : `Type${cased}`;
}

/** The last words that different names share: `Address`, of `BillingAddress` and `HomeAddress`. */
export function commonEnding(names: readonly string[]): string {
  if (new Set(names).size < 2) return "";
  const endings = [...names[0].matchAll(/[A-Z](?=[a-z])/g)].map(({ index }) =>
    names[0].slice(index),
  );
  return endings.find((ending) => names.every((name) => name.endsWith(ending))) ?? "";
}

/** Names for a type, the best first. None hides a global. */
export function candidatesFor(naming: Naming, shape: Shape): string[] {
  return [naming.own, longerName(naming, shape)].filter(isUsable);
}

/** For a type whose own name is taken: `OrderAddress`, for the `address` of an `Order`. */
function longerName({ own, owner }: Naming, shape: Shape): string {
  if (own === owner) return `${own}Details`;
  const prefix = owner.replace(/(.)Item$/, "$1");
  // An item of an unnamed list has no key to be named after, so its first field stands in.
  if (own.startsWith(prefix) && own.endsWith("Item")) {
    const firstKey = shape.kind === "object" ? shape.fields[0]?.key : undefined;
    return `${pascalCase(String(firstKey ?? ""))}Item`;
  }
  if (prefix === "Root" && /^[A-Z]/.test(own)) return `${own}Data`;
  return prefix + (own || "Value");
}

export function isUsable(name: string): boolean {
  return /^[\p{L}_$]/u.test(name) && !isGlobal(name);
}

/** A type that a module exports, with its guard. */
export interface NamedRoot {
  readonly name: string;
  readonly shape: Shape;
}

/** The one root of a module for an example. */
export function rootOf(example: unknown, name: string | undefined): NamedRoot {
  return { name: rootName(name), shape: withoutPrivateKeys(shapeOf(example)) };
}

/** From the name that an inner type would get to the name that the user wants for it. */
export type Renames = ReadonlyMap<string, string>;

/** One shape that holds all the roots, for the questions that are about a module as a whole. */
export function together(roots: readonly NamedRoot[]): Shape {
  return roots.length === 1
    ? roots[0].shape
    : objectShape(roots.map(({ name, shape }) => ({ key: name, shape })));
}

/** Hands out names, each once. */
export class Names {
  readonly #taken: Set<string>;
  /** The last number that was put after each name. */
  readonly #numbers = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** The first candidate that is free, else the last one with a number. */
  take(...candidates: string[]): string {
    let name = candidates.find((candidate) => !this.#taken.has(candidate));
    const stem = candidates.at(-1) ?? "";
    while (name === undefined || this.#taken.has(name)) {
      const number = (this.#numbers.get(stem) ?? 1) + 1;
      this.#numbers.set(stem, number);
      name = stem + number;
    }
    this.#taken.add(name);
    return name;
  }
}
