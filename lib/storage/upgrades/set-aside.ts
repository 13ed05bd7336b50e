// Tabs that run different releases write to the same list, so the list may mix items of several versions. An
// upgrade of the whole value gets only the items that match its example. Items of other versions are set aside,
// and merged into the result afterwards.
import { type Dictionary, isPlain } from "../../core/objects.js";
import { facetsOf } from "../../introspect/inspect.js";
import { dataKindOf } from "../../support/copy.js";
import { isPair } from "../codec.js";
import { isContainer, isList, type KeyedPart, partsOf, withParts } from "../data.js";
import { idKeyOf, pairItems, pairKeys, type Pairing, jsonOf } from "../identity.js";
import { type Versions, versionsBelow } from "./unnamed-keys.js";

export type IsAside = (item: Dictionary, versions: Versions) => boolean;

export interface Aside {
  /** The data without the items that were set aside. */
  readonly rest: unknown;
  /** Puts the set-aside items back into the upgrade's result. Skips a list that is no longer at the same path. */
  readonly restore: (result: unknown) => unknown;
}

export function setAside(stored: unknown, versions: Versions, isAside: IsAside): Aside {
  const kinds = new Set(
    versions.old.shapes.flatMap((shape) => facetsOf(shape)).map(({ kind }) => kind),
  );
  const data = kinds.has("map") ? asMap(stored) : stored;
  const nothing: Aside = { rest: stored, restore: (result) => result };
  if (!isContainer(data)) return nothing;

  const holdsItems = isPlain(data)
    ? kinds.has("record")
    : kinds.has("array") || kinds.has("set") || kinds.has("map");
  const parts = partsOf(data).map(([key, part]): SplitPart => {
    const below = versionsBelow(versions, key);
    const staysOut = holdsItems && isPlain(part) && isAside(part, below);
    return { key, part, inner: staysOut ? undefined : setAside(part, below, isAside) };
  });
  if (parts.every(({ part, inner }) => inner?.rest === part)) return nothing;

  const given = parts.flatMap(({ key, inner }): KeyedPart[] => (inner ? [[key, inner.rest]] : []));
  const rest = withParts(data, given);
  return {
    rest: dataKindOf(rest) === "map" ? [...(rest as Map<unknown, unknown>)] : rest,
    restore: (result) =>
      isContainer(result) && isList(result) === isList(data)
        ? restored(parts, given, result)
        : result,
  };
}

/** A child of a container. `inner` is undefined if the whole child is set aside. */
interface SplitPart {
  readonly key: unknown;
  readonly part: unknown;
  readonly inner: Aside | undefined;
}

/** Converts an array of pairs with distinct keys to a Map. Returns any other data as it is. */
function asMap(data: unknown): unknown {
  const map = Array.isArray(data) && data.every(isPair) ? new Map(data) : undefined;
  return map && map.size === (data as unknown[]).length ? map : data;
}

function restored(
  parts: readonly SplitPart[],
  given: readonly KeyedPart[],
  result: object,
): object {
  const inners = parts.flatMap(({ inner }) => inner ?? []);
  const results = partsOf(result);
  const pairing = pairResults(given, results, isList(result));
  const all = results.map(([key, part], index): KeyedPart => {
    const from = pairing[index];
    return [key, from === undefined ? part : inners[from].restore(part)];
  });
  const takenKeys = new Set(isList(result) ? [] : results.map(([key]) => jsonOf(key)));
  const merged: KeyedPart[] = [];
  let next = 0;
  for (const { key, part, inner } of parts) {
    if (!inner && !takenKeys.has(jsonOf(key))) merged.push([key, part]);
    else if (inner && next < all.length) merged.push(all[next++]);
  }
  return withParts(result, merged.concat(all.slice(next)));
}

/**
 * Matches each child of an upgrade's result with the input child that it came from. An upgrade changes the
 * items, so they are matched mainly by id. Items with no ids are matched by index if their number is
 * unchanged.
 */
function pairResults(
  given: readonly KeyedPart[],
  results: readonly KeyedPart[],
  areItems: boolean,
): Pairing {
  if (!areItems) return pairKeys(given, results);
  const [olds, news] = [given, results].map((parts) => parts.map(([, item]) => item));
  const hasKeys = olds.some((item) => isPlain(item) && idKeyOf(item, []) !== undefined);
  return !hasKeys && olds.length === news.length ? [...news.keys()] : pairItems(olds, news);
}
