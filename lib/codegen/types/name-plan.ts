// The names of the types of a learnt shape. They are chosen with all the types in view, so
// that `User` goes to the user with the most keys, and one with a few of them is a `UserRef`.
import type { Shape } from "../../core/shape.js";
import { fieldOf, literalsOf } from "../../introspect/inspect.js";
import { keysOf } from "../../introspect/keys.js";
import { addTo } from "../../support/lists.js";
import { compareText, pascalCase, wordsOf } from "../../support/words.js";
import { commonEnding, isUsable } from "./names.js";

/** A type, and the keys that it stands under, as names. */
export interface Nameless {
  readonly id: number;
  readonly shape: Shape;
  readonly keyNames: string[];
  /** The types that have those keys. */
  readonly owners: Set<number>;
}

/** Keys that say nothing of what they hold. Such a type is named after its owner. */
const VAGUE =
  /^(?:Data|Payload|Item|Value|Attributes|Properties|Props|Details?|Params|Options|Config|Settings|Meta|Metadata|Info|Object|Result|Content|Spec|Status|Links?|Body|)$/;

/** What an object is, by its keys. Each pattern must match one of them. */
const KINDS: readonly (readonly [name: string, ...keys: RegExp[]])[] = [
  ["Money", /^(?:amount|value|cents|units)\b/, /^currency\b/],
  ["User", /^(?:login|username|user name|email|email address|avatar url|display name)$/],
  ["Address", /^city$/, /\b(?:street|zip|postcode|postal|line1|address1)/],
  ["Coordinates", /^lat/, /^(?:lng|lon)/],
  ["Link", /^href$/],
  ["Position", /^line$/, /^column$/],
  ["Quantity", /^value$/, /^unit$/],
];

const ROLE = /(?:Author|Owner|Sender|Assignee|Creator|Actor)$/;

/** The best name for each type that has a claim to one. */
export function planNames(
  types: readonly Nameless[],
  root: string,
  isFree: (name: string) => boolean,
): Map<number, string> {
  const claims = new Map<string, Nameless[]>();
  for (const type of types) {
    // `PaidEventData` would be a wrong name for what a sent event holds too.
    const name =
      bestName(type) ??
      (type.owners.size > 1 && type.keyNames[0] ? root + type.keyNames[0] : undefined);
    // `Comment` would hide a global.
    if (name !== undefined) addTo(claims, isUsable(name) ? name : root + name, type);
  }
  const plan = new Map<number, string>();
  for (const [name, rivals] of claims) {
    const [fullest, ...others] = rivals.toSorted(
      (a, b) => keysOf(b.shape).length - keysOf(a.shape).length,
    );
    if (isFree(name)) plan.set(fullest.id, name);
    const stub = others.find(({ shape }) => isStubOf(shape, fullest.shape));
    const stubName = name + (stub && keysOf(stub.shape).length <= 3 ? "Ref" : "Summary");
    if (stub && isFree(stubName) && !claims.has(stubName)) plan.set(stub.id, stubName);
  }
  return plan;
}

/** Whether it has only keys of `full`, and at most half: `{ id }` is a stub of `{ id, name }`, and `{ url }` is not. */
function isStubOf(shape: Shape, full: Shape): boolean {
  const [keys, all] = [keysOf(shape), new Set(keysOf(full))];
  return keys.every((key) => all.has(key)) && keys.length * 2 <= all.size;
}

function bestName({ shape, keyNames }: Nameless): string | undefined {
  const typeName = shape.kind === "object" && fieldOf(shape, "__typename");
  const [literal] = (typeName && literalsOf(typeName)) || [];
  if (typeof literal === "string") return pascalCase(literal);
  const names = [...new Set(keyNames)].filter((name) => !isVague(name));
  if (new Set(keyNames).size < 2 || names.length === 0) return names.at(0);
  // Variants end in the last word of their union's name. Under `item` and `output[]`, `Item` suits both.
  const isUnionOfItems = shape.kind !== "object" && keyNames.includes("Item");
  if (names.length === 1) return isUnionOfItems ? names[0].replace(/(?:Item)?$/, "Item") : names[0];
  return commonEnding(names) || kindOf(shape, names) || neutralName(shape, names.sort(compareText));
}

/**
 * For a type under unrelated keys, any one of which would be a wrong name in the other places. Two keys give
 * `BuyerOrSeller`. With more, its own first keys do: `IdAndNameFields`.
 */
function neutralName(shape: Shape, keyNames: readonly string[]): string {
  if (keyNames.length === 2) return keyNames.join("Or");
  const own = keysOf(shape).map((key) => pascalCase(String(key)));
  return `${own.slice(0, 2).join("And")}Fields`;
}

/**
 * What an object is, where the keys that it stands under disagree. One of them has to say so too, as `valueQuantity` does, or else half of its
 * own keys. `{ amount, currency }` under `price` and `total` is `Money`. A song with an `href` among six keys is no `Link`.
 */
function kindOf(shape: Shape, keyNames: readonly string[]): string | undefined {
  const words = keysOf(shape).map((key) => wordsOf(String(key)));
  return KINDS.find(
    ([name, ...patterns]) =>
      patterns.every((pattern) => words.some((word) => pattern.test(word))) &&
      (keyNames.some((key) => key.replace(ROLE, "User").endsWith(name)) ||
        patterns.length * 2 >= words.length),
  )?.[0];
}

export function isVague(name: string): boolean {
  return VAGUE.test(name);
}

/** `PaidEvent`, for the variant `paid` of `Event`. */
export function variantName(
  tag: unknown,
  key: string,
  union: string,
  tags: readonly unknown[],
): string {
  const own =
    typeof tag === "boolean" ? (tag ? "" : "Not") + pascalCase(key) : pascalCase(String(tag));
  const noun = /[A-Z][a-z\d]*$/.exec(union)?.[0] ?? union;
  if (/^\d/.test(own)) return union + own;
  const isTypeName =
    key === "__typename" || tags.some((one) => /^[A-Z][a-z]+[A-Z]/.test(String(one)));
  // Beside `call`, the variant `call_output` of `Output` needs its noun twice.
  const hasNoun =
    own.endsWith(noun) && !tags.some((other) => pascalCase(String(other)) + noun === own);
  return isTypeName || hasNoun || noun === "Root" ? own : own + noun;
}
