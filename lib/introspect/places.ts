// A place is a path that stands for many values at once: `items[].status`, `byDay.*`.
import { formatPath } from "../core/paths.js";

/** `[]`: every item of an array or a Set. */
export const ITEMS: unique symbol = /* @__PURE__ */ Symbol("items");
/** `*`: every value of a record or a Map. */
export const VALUES: unique symbol = /* @__PURE__ */ Symbol("values");
/** The keys of a record or a Map. No hint can name them. */
export const KEYS: unique symbol = /* @__PURE__ */ Symbol("keys");

/** A key, a position in a tuple, or one of the above. */
export type Step = string | number | typeof ITEMS | typeof VALUES | typeof KEYS;
export type Place = readonly Step[];

export function formatPlace(place: Place): string {
  return place
    .map((step, index) => {
      if (step === ITEMS) return "[]";
      if (step === KEYS) return "[key]";
      const text = step === VALUES ? "*" : formatPath([step]);
      return index > 0 && !text.startsWith("[") ? `.${text}` : text;
    })
    .join("");
}

/** Puts the place, if there is one, before a message. */
export function atPlace(place: Place, message: string): string {
  return place.length > 0 ? `${formatPlace(place)}: ${message}` : message;
}

/** A place has no symbol keys, only their names. */
export function stepOf(step: Step | symbol): Step {
  const isKey = typeof step === "symbol" && step !== ITEMS && step !== VALUES && step !== KEYS;
  return isKey ? String(step) : (step as Step);
}

/** The last key on the way to a place: `tags`, for `post.tags[]`. */
export function lastKeyOf(place: Place): string {
  return place.findLast((step) => typeof step === "string") ?? "";
}
