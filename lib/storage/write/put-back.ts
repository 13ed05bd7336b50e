// Puts the entries that could not be read back into a new value's JSON, each after the item that it followed.
import { type Dictionary, isPlain, write } from "../../core/objects.js";
import { groupBy } from "../../support/lists.js";
import { encode } from "../codec.js";
import { pairIndices } from "../identity.js";

/** Where entries were left out, in a tree that follows the data as it was read. */
export interface Gaps {
  /** A Map is stored as `pairs`. The entries of a record are pairs here too. */
  readonly form: "object" | "list" | "pairs";
  /** By key, or by the index among the items that were read. */
  readonly below: Map<PropertyKey, Gaps>;
  /** `after` is the index of the item that was read before it, or -1. */
  readonly leftOut: { readonly after: number; readonly item: unknown }[];
}

/** The gaps that two members of an `allOf` found in one object. */
export function joinGaps(a: Gaps | undefined, b: Gaps | undefined): Gaps | undefined {
  if (!a || !b) return a ?? b;
  const below = new Map(a.below);
  for (const [step, gaps] of b.below) below.set(step, joinGaps(below.get(step), gaps) ?? gaps);
  return { form: a.form, below, leftOut: [...a.leftOut, ...b.leftOut] };
}

/** `asRead` is the JSON of the value that the gaps are in. What lay inside something that was deleted goes with it. */
export function putBack(
  root: Gaps | undefined,
  asRead: string | undefined,
  text: string,
): { text: string; loses: boolean } {
  if (!root || asRead === undefined) return { text, loses: false };
  const json: unknown = JSON.parse(text);
  let loses = false;
  const filled = new Set<unknown>();
  const unpaired: [Gaps, unknown][] = [];
  const newcomers: unknown[] = [];

  function fill(gaps: Gaps, old: unknown, value: unknown): void {
    const isObject = gaps.form === "object";
    if (isObject ? !isPlain(value) : !Array.isArray(value)) return;
    filled.add(value);
    const [olds, news] = [old, value].map((side) =>
      isObject ? Object.entries(side as object) : [...(side as unknown[])],
    );
    const hasKeys = gaps.form !== "list";
    const inner = (item: unknown): unknown => (hasKeys ? (item as unknown[])[1] : item);
    const partners = pairIndices(olds, news, hasKeys);
    const positions = new Map(partners.map((j, i) => [j, i]));
    for (const [step, inside] of gaps.below) {
      const j = isObject
        ? olds.findIndex((pair) => (pair as unknown[])[0] === step)
        : (step as number);
      const i = positions.get(j);
      if (i === undefined) unpaired.push([inside, inner(olds[j])]);
      else fill(inside, inner(olds[j]), inner(news[i]));
    }
    if (gaps.leftOut.length === 0) return;

    const keyOf = (pair: unknown): unknown => encode(Object(pair)[0]);
    const taken = new Set(hasKeys ? news.map(keyOf) : []);
    // Where its neighbour is gone, it follows the nearest one before that.
    let last = -1;
    const places = olds.map((_, j) => (last = positions.get(j) ?? last));
    const free = gaps.leftOut.filter(({ item }) => !(hasKeys && taken.has(keyOf(item))));
    loses ||= free.length < gaps.leftOut.length;
    const following = groupBy(free, ({ after }) => places[after] ?? -1);
    const after = (i: number): unknown[] => following.get(i)?.map(({ item }) => item) ?? [];
    const all = after(-1).concat(news.flatMap((item, i) => [item, ...after(i)]));
    for (const key of Object.keys(value as object)) delete (value as Dictionary)[key];
    all.forEach((item, i) =>
      isObject
        ? write(value as object, ...(item as [string, unknown]))
        : write(value as object, i, item),
    );
  }

  const collect = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    if (isPlain(value)) newcomers.push(value);
    Object.values(value).forEach(collect);
  };
  collect(json);
  fill(root, JSON.parse(asRead), json);
  // An item that is gone from its list may have been moved to another.
  const byText = groupBy(unpaired.length > 0 ? newcomers : [], fingerprintOf);
  for (const [gaps, old] of unpaired) {
    const moved = byText.get(fingerprintOf(old))?.find((value) => !filled.has(value));
    if (moved) fill(gaps, old, moved);
  }
  return { text: encode(json) ?? text, loses };
}

/** An object goes by its `id` and its keys, or else by all that it holds. */
function fingerprintOf(value: unknown): string | undefined {
  return encode(
    isPlain(value) && value.id !== undefined ? [value.id, Object.keys(value).sort()] : value,
  );
}
