// Tabs of several releases write to one list, so its items may be of several ages. An upgrade for the
// whole list is given only the old ones, and the others are put back among its results.
import { passes } from "../../core/guard.js";
import { isPlain } from "../../core/objects.js";
import type { Shape, ShapeOf } from "../../core/shape.js";
import { facetsOf, shapesBelow } from "../../shapes/inspect.js";
import { itemsOf, listLike } from "../data.js";
import { type KnownKeys, visitLeaves } from "../known-keys.js";

export interface Aside {
  readonly data: unknown;
  readonly restore: (result: unknown) => unknown;
}

/**
 * Takes out the items that lack a key of the old example, or have one of `newKeys`. `shapes` are those
 * of the old example, and `current` the keys that the guard knows.
 */
export function setAside(
  shapes: readonly Shape[],
  current: KnownKeys,
  data: unknown,
  newKeys: ReadonlySet<string>,
): Aside {
  const kinds = shapes.flatMap((shape) => facetsOf(shape)).map(({ kind }) => kind);
  const isList = kinds.some((kind) => ["array", "set", "map"].includes(kind));
  const pairsOf = (value: unknown): [string | number, unknown][] | undefined =>
    isPlain(value)
      ? Object.entries(value)
      : isList
        ? itemsOf(value)?.map((item, i) => [i, item])
        : undefined;
  const pairs = kinds.length > 0 && pairsOf(data);
  if (!pairs) return { data, restore: (result) => result };
  const rebuilt = (model: unknown, own: readonly [string | number, unknown][]): unknown =>
    isPlain(model)
      ? Object.fromEntries(own)
      : listLike(
          model,
          own.map(([, item]) => item),
        );

  const holdsItems = isPlain(data) ? kinds.includes("record") : isList;
  const itemShapes = holdsItems ? shapesBelow(shapes) : [];
  const objects = itemShapes
    .flatMap((shape) => facetsOf(shape))
    .filter((facet) => facet.kind === "object");
  const isOther = (part: unknown, known: KnownKeys): boolean => {
    const item = kinds.includes("map") ? Object(part)[1] : part;
    if (!holdsItems || !isPlain(item)) return false;
    const lacksKey = ({ fields }: ShapeOf<"object">): boolean =>
      fields.some(({ key, shape }) => !Object.hasOwn(item, key) && !passes(shape, undefined));
    let isNewer = false;
    if (newKeys.size > 0)
      visitLeaves(
        known,
        item,
        (_leaf, key, unknownAt) => (isNewer ||= newKeys.has(key) && !unknownAt),
      );
    return isNewer || objects.every(lacksKey);
  };
  const parts = pairs.map(([step, part]) => {
    const below = current.below(step);
    const inner = isOther(part, below)
      ? undefined
      : setAside(holdsItems ? itemShapes : shapesBelow(shapes, step), below, part, newKeys);
    return { step, part, inner };
  });
  const given = parts.flatMap(({ step, inner }) => (inner ? [{ step, inner }] : []));
  return {
    data: rebuilt(
      data,
      given.map(({ step, inner }) => [step, inner.data]),
    ),
    restore(result) {
      const results = isPlain(result) === isPlain(data) && pairsOf(result);
      if (!results) return result;
      // Items correspond by their keys or, if the upgrade has kept their number, by their order.
      const left = new Map(results);
      let position = 0;
      const merged = parts.flatMap(({ step, part, inner }): [string | number, unknown][] => {
        const own = isPlain(data) ? step : inner ? position++ : -1;
        if (!left.has(own)) return inner ? [] : [[step, part]];
        const item = left.get(own);
        left.delete(own);
        return [
          [
            own,
            inner && (isPlain(data) || results.length === given.length)
              ? inner.restore(item)
              : item,
          ],
        ];
      });
      const all = [...merged, ...left];
      // An object's keys stay in the order that the upgrade gave them.
      return rebuilt(result, holdsItems ? all : [...results, ...all]);
    },
  };
}
