import { shapeOf } from "../core/example.js";
import { accepts, guardOf } from "../core/guard.js";
import { unionShape } from "../core/kinds/union.js";
import { type Dictionary, isPlain } from "../core/objects.js";
import type { Shape } from "../core/shape.js";
import type { Guard, Infer } from "../core/types.js";
import { shapesBelow, unwrap } from "../shapes/inspect.js";
import { copyOf, firstDifference } from "../support/copy.js";
import type { Decode } from "./codec.js";
import { requireUpgrades, type Upgrade } from "./contract.js";
import { pairItems } from "./identity.js";
import { type KnownKeys, knownKeysOf, leavesOf, without } from "./known-keys.js";
import { entryReader } from "./entries/read.js";

/** The options of `entry`. */
export interface EntryOptions<T> {
  /** Oldest first. Each is for one entry, and the last has to give a `T`. */
  readonly upgrades?: readonly Upgrade<T>[] | readonly [...Upgrade[], Upgrade<T>] | undefined;
}

/**
 * An item of a stored array, Set, Map or record. It accepts just what the example does. Repair never
 * fills it in from the example, and one that cannot be read is left out of the value and kept in the storage.
 *
 * @example
 * stored("cart", [], { guard: arrayOf(entry({ id: "m1", price: 10.9, count: withDefault(1, 1) })) });
 */
export function entry<E>(
  example: E,
  { upgrades = [] }: EntryOptions<NoInfer<Infer<E>>> = {},
): Guard<Infer<E>> {
  requireUpgrades(upgrades, "entry");
  const upgraded = (item: unknown, decode: Decode): unknown[] => formsOf(item, upgrades, decode);
  return guardOf({
    ...shapeOf(example),
    entry: { upgraded, readerFor: entryReader, pair: pairEntries },
  });
}

/** Starts once with each upgrade that fits, goes on through the later ones that do, and lists every stop. */
function formsOf(item: unknown, upgrades: readonly Upgrade[], decode: Decode): unknown[] {
  const forms: unknown[] = [];
  for (const start of upgrades.keys()) {
    let form = item;
    for (const [index, { from, migrate }] of upgrades.slice(start).entries()) {
      const shape = shapeOf(from);
      const old = decode(shape, form);
      if (accepts(shape, old))
        forms.push((form = withUnnamedKeys(migrate(copyOf(old) as never), old, shape)));
      else if (index === 0) break;
    }
  }
  return forms;
}

/** A key that the old example does not name may be a newer release's, so an upgrade can neither drop nor change it. */
function withUnnamedKeys(result: unknown, old: unknown, shape: Shape): unknown {
  if (!isPlain(result) || !isPlain(old)) return result;
  const known = knownKeysOf([shape]);
  const kept = leavesOf(known, result).all;
  const entries = Object.entries(old).flatMap(([key, part]) => {
    const has = Object.hasOwn(result, key);
    if (known.has(key))
      return has
        ? [[key, withUnnamedKeys(result[key], part, unionShape(shapesBelow([shape], key)))]]
        : [];
    const isMoved = !has && without(leavesOf(known, { [key]: part }).all, kept).length === 0;
    return isMoved ? [] : [[key, part]];
  });
  return { ...result, ...Object.fromEntries(entries) };
}

/** By its `id`; or else by what it holds under the known keys, all of it or a telling part. */
function pairEntries(
  olds: unknown[],
  news: unknown[],
  isMap: boolean,
  { shapes, has: isKnown }: KnownKeys,
): unknown[] | undefined {
  if (!shapes.some((shape) => shape.entry ?? unwrap(shape).entry)) return undefined;
  if (isMap) return pairItems(olds, news, true);
  const knownPart = (item: unknown): unknown =>
    isPlain(item) && !Object.keys(item).every(isKnown)
      ? Object.fromEntries(Object.entries(item).filter(([key]) => isKnown(key)))
      : item;
  const parts = olds.map(knownPart);
  const wholes = new Map(parts.map((part, i) => [part, olds[i]]));
  return pairItems(parts, news.map(knownPart), false).map((part, i) => {
    const [old, item] = [part, news[i]].map(Object) as Dictionary[];
    const isTelling = (key: string): boolean =>
      typeof old[key] === "string" && old[key] !== "" && old[key] === item[key];
    const isSure =
      old.id !== undefined ||
      Object.keys(old).some(isTelling) ||
      !firstDifference(part, knownPart(item));
    return isSure ? wholes.get(part) : undefined;
  });
}
