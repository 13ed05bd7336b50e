import { ITEMS, type Place, type Step, VALUES } from "./places.js";

/** `**`: any number of steps, or none. */
export const ANY_DEPTH: unique symbol = /* @__PURE__ */ Symbol("any depth");

/** The path of a hint. */
export type Pattern = readonly (Step | typeof ANY_DEPTH)[];

/** The reverse of `formatPlace`. Both `""` and `"."` are the examples themselves. */
export function parsePlace(text: string): Pattern | undefined {
  const token = /\[\]|\[(\d+)\]|\[("(?:[^"\\]|\\.)*")\]|(?:^|\.)([^.[\]]+)/y;
  const place: Pattern[number][] = [];
  while (token.lastIndex < text.length && text !== ".") {
    const match = token.exec(text);
    if (!match) return undefined;
    const [, index, quoted, name] = match as (string | undefined)[];
    try {
      if (name !== undefined) place.push(name === "*" ? VALUES : name === "**" ? ANY_DEPTH : name);
      else if (quoted !== undefined) place.push(JSON.parse(quoted) as string);
      else place.push(index === undefined ? ITEMS : Number(index));
    } catch {
      return undefined;
    }
  }
  return place;
}

/** In a hint, `*` also stands for each key of an object, and `[]` for each position of a tuple. */
export function covers(pattern: Pattern[number], step: Step | undefined): boolean {
  if (pattern === VALUES && typeof step === "string") return true;
  return pattern === step || (pattern === ITEMS && typeof step === "number");
}

export function matches(pattern: Pattern, place: Place): boolean {
  const gap = pattern.indexOf(ANY_DEPTH);
  if (gap < 0) return pattern.length === place.length && startsLike(pattern, place);
  if (place.length < gap || !startsLike(pattern.slice(0, gap), place.slice(0, gap))) return false;
  const rest = pattern.slice(gap + 1);
  return place.some((_, i) => i >= gap && matches(rest, place.slice(i))) || matches(rest, []);
}

/** Whether the first steps of a pattern cover a place. */
export function startsLike(pattern: Pattern, place: Place): boolean {
  return place.every((step, i) => i < pattern.length && covers(pattern[i], step));
}
