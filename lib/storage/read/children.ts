// What the shapes of an object or a list say about each of its keys and items.
import { takesKey } from "../../core/kinds/record.js";
import { read } from "../../core/objects.js";
import type { Shape } from "../../core/shape.js";
import { addTo } from "../../support/lists.js";
import type { ChildSpot, Spot } from "./spot.js";

interface Children {
  /** The keys that the shapes name, or the indices of a tuple, each with its shapes. */
  readonly fields: ReadonlyMap<PropertyKey, Shape[]>;
  readonly spotAt: (key: PropertyKey) => ChildSpot;
}

/** `layers` are those of the value at `parent`, and `facets` are the ones among them for its kind of container. */
export function spotsIn(
  facets: readonly Shape[],
  layers: readonly Shape[],
  parent: Spot,
): Children {
  const fields = new Map<PropertyKey, Shape[]>();
  for (const facet of facets) {
    if (facet.kind === "object")
      for (const { key, shape } of facet.fields) addTo(fields, key, shape);
    if (facet.kind === "record") for (const key of facet.required) addTo(fields, key, facet.item);
    if (facet.kind === "tuple") facet.items.forEach((item, index) => addTo(fields, index, item));
  }
  const items = facets.flatMap((facet) => ("item" in facet ? facet.item : []));
  const inEntry = parent.inEntry || layers.some(({ entry }) => entry);

  function spotAt(key: PropertyKey): ChildSpot {
    const field = fields.get(key);
    const isItem = !field && items.length > 0;
    return {
      walk: parent.walk,
      shapes: field ?? items,
      initial: isItem ? undefined : read(Object(parent.initial), key),
      parent,
      key,
      isItem,
      inItem: isItem || parent.inItem,
      inEntry,
      refusedBy: field ? undefined : layers.find((layer) => refuses(layer, key)),
    };
  }
  return { fields, spotAt };
}

/** Whether `shape` allows no such key, given that no shape names it. */
function refuses(shape: Shape, key: PropertyKey): boolean {
  if (typeof key !== "string") return false;
  if (shape.kind === "record") return !takesKey(shape.key, key);
  if (shape.kind === "tagged") return shape.keys().has(key);
  return shape.kind === "object" && shape.strict;
}
