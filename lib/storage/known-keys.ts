// Which keys of some data a shape knows. The others may be a newer release's.
import type { Dictionary } from "../core/objects.js";
import type { Shape } from "../core/shape.js";
import { facetsOf, shapesBelow } from "../shapes/inspect.js";
import { hasOpenKeys, keysOf } from "../shapes/keys.js";
import { dataKindOf } from "../support/copy.js";
import { memoize } from "../support/memoize.js";
import { encode, reviveDate } from "./codec.js";
import { itemsOf } from "./data.js";

export interface KnownKeys {
  readonly has: (key: string) => boolean;
  /** For the value under a key or at a position. */
  readonly below: (step: string | number) => KnownKeys;
  /** Equal for all the items of a list, and all the values of a record. */
  readonly place: string;
  readonly shapes: readonly Shape[];
}

const OTHER_STEP = -1;

export function knownKeysOf(shapes: readonly Shape[], place = ""): KnownKeys {
  const named = new Set(shapes.flatMap(keysOf));
  // Where no keys are named, as in a record or `{}`, they are all the app's own to add and delete.
  const isOpen = named.size === 0 || shapes.some(hasOpenKeys);
  const hasPositions = shapes.some((shape) => facetsOf(shape).some(({ kind }) => kind === "tuple"));
  const below = memoize((step: string | number) =>
    knownKeysOf(shapesBelow(shapes, step), place + JSON.stringify([step])),
  );
  return {
    place,
    shapes,
    has: (key) => isOpen || named.has(key),
    below: (step) =>
      below((typeof step === "number" ? hasPositions : named.has(step)) ? step : OTHER_STEP),
  };
}

/** Hears of a value with nothing inside it: its key, and the place of the unknown key that it lies under. */
type Visitor = (leaf: unknown, key: string, unknownAt: string | undefined) => void;

export function visitLeaves(
  known: KnownKeys,
  value: unknown,
  visit: Visitor,
  key = "",
  unknownAt?: string,
): void {
  if (typeof value !== "object") return visit(value, key, unknownAt);
  const kind = dataKindOf(value);
  let isLeaf = true;
  if (kind === "object") {
    for (const name of Object.keys(value as object)) {
      const at = unknownAt ?? (known.has(name) ? undefined : known.place + name);
      const part = (value as Dictionary)[name];
      visitLeaves(typeof part === "object" ? known.below(name) : known, part, visit, name, at);
      isLeaf = false;
    }
  } else {
    // The two halves of a Map's entry are read as items of the Map itself.
    const parts = kind === "map" ? itemsOf(value)?.flat() : itemsOf(value);
    parts?.forEach((part, index) => visitLeaves(known.below(index), part, visit, key, unknownAt));
    isLeaf = !parts?.length;
  }
  if (isLeaf) visit(value, key, unknownAt);
}

export function hasUnknownKeys(known: KnownKeys, value: unknown): boolean {
  let found = false;
  visitLeaves(known, value, (_leaf, _key, unknownAt) => (found ||= unknownAt !== undefined));
  return found;
}

/** Data as a bag of texts, one for each leaf, which stay the same wherever an upgrade moves them. */
export function leavesOf(
  known: KnownKeys,
  value: unknown,
): Record<"read" | "unread" | "all", string[]> {
  const [read, unread]: string[][] = [[], []];
  visitLeaves(known, value, (leaf, key, unknownAt) => {
    if (leaf !== undefined)
      (unknownAt === undefined ? read : unread).push(`${key}\n${encode(reviveDate(leaf) ?? leaf)}`);
  });
  return { read, unread, all: read.concat(unread) };
}

export function keyOfLeaf(leaf: string): string {
  return leaf.slice(0, leaf.lastIndexOf("\n"));
}

/** Sorts by the first number in which two ranks differ, the lower first. */
export function byRank(a: { rank: readonly number[] }, b: { rank: readonly number[] }): number {
  return a.rank.map((number, i) => number - b.rank[i]).find(Boolean) ?? 0;
}

/** The texts of one bag that the other has no match for. */
export function without(bag: readonly string[], other: readonly string[]): string[] {
  const counts = new Map<string, number>();
  const add = (text: string, change: number): number => {
    const count = (counts.get(text) ?? 0) + change;
    counts.set(text, count);
    return count;
  };
  for (const text of other) add(text, 1);
  return bag.filter((text) => add(text, -1) < 0);
}
