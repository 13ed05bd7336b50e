// A small copy of the first examples. The evidence counts each place by itself, and samples need to
// know how the places of one example go together.
import { type Dictionary, isPlain } from "../core/objects.js";

declare module "../core/shape.js" {
  interface Marks {
    readonly excerpt?: readonly unknown[] | undefined;
  }
}

const MAX_EXAMPLES = 50;
const MAX_PARTS = 5000;
const MAX_ITEMS = 8;
const MAX_DEPTH = 8;
const MAX_TEXT_LENGTH = 256;

/** What is past a cap is left out of the copy: a text of 256 characters is kept, and one of 257 is not. */
export function newExcerpt(): { excerpt: unknown[]; add: (example: unknown) => void } {
  const excerpt: unknown[] = [];
  let parts = 0;
  function copy(value: unknown, depth: number): unknown {
    if (++parts > MAX_PARTS || depth > MAX_DEPTH) return undefined;
    if (Array.isArray(value)) return value.slice(0, MAX_ITEMS).map((item) => copy(item, depth + 1));
    if (isPlain(value)) {
      const keys = Object.keys(value).slice(0, MAX_PARTS - parts);
      return Object.fromEntries(
        keys.map((key) => [key, copy((value as Dictionary)[key], depth + 1)]),
      );
    }
    if (typeof value === "string") return value.length > MAX_TEXT_LENGTH ? undefined : value;
    return typeof value === "number" || value instanceof Date ? value : undefined;
  }
  return {
    excerpt,
    add: (example) =>
      void (excerpt.length < MAX_EXAMPLES && parts < MAX_PARTS && excerpt.push(copy(example, 0))),
  };
}
