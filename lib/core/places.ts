// A place is a path that stands for many values at once: `items[].status`, `byDay.*`.
import { childrenOf, descendantsOf } from "./inspect.js";
import { formatPath } from "./paths.js";
import type { Shape } from "./shape.js";

/** `[]`: every item of an array or a Set. */
export const ITEMS: unique symbol = /* @__PURE__ */ Symbol("items");
/** `*`: every value of a record or a Map. */
export const VALUES: unique symbol = /* @__PURE__ */ Symbol("values");
/** The keys of a Map. No hint can name them. */
export const MAP_KEYS: unique symbol = /* @__PURE__ */ Symbol("keys");

/** A key, a position in a tuple, or one of the above. */
export type Step = string | number | typeof ITEMS | typeof VALUES | typeof MAP_KEYS;
export type Place = readonly Step[];

export function formatPlace(place: Place): string {
  return place
    .map((step, index) => {
      if (step === ITEMS) return "[]";
      if (step === MAP_KEYS) return "[key]";
      const text = step === VALUES ? "*" : formatPath([step]);
      return index > 0 && !text.startsWith("[") ? `.${text}` : text;
    })
    .join("");
}

/** Puts the place, if there is one, before a message. */
export function atPlace(place: Place, message: string): string {
  return place.length > 0 ? `${formatPlace(place)}: ${message}` : message;
}

/** Every part of a shape, outermost first, with the first place where it stands. */
export function placesIn(root: Shape): Map<Shape, Place> {
  const places = new Map<Shape, Place>([[root, []]]);
  for (const shape of descendantsOf(root)) {
    childrenOf(shape).forEach((child, index) => {
      if (!places.has(child))
        places.set(child, [...(places.get(shape) ?? []), ...stepTo(shape, index)]);
    });
  }
  return places;
}

function stepTo(shape: Shape, index: number): Step[] {
  if (shape.kind === "object") return [String(shape.fields[index].key)];
  if (shape.kind === "tuple") return [index];
  if (shape.kind === "array" || shape.kind === "set") return [ITEMS];
  return shape.kind === "record" || shape.kind === "map" ? [index === 0 ? MAP_KEYS : VALUES] : [];
}
