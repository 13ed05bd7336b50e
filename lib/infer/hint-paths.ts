import { ITEMS, type Place, type Step, VALUES } from "../shapes/places.js";

/** The reverse of `formatPlace`. Both `""` and `"."` are the examples themselves. */
export function parsePlace(text: string): Place | undefined {
  const token = /\[\]|\[(\d+)\]|\[("(?:[^"\\]|\\.)*")\]|(?:^|\.)([^.[\]]+)/y;
  const place: Step[] = [];
  while (token.lastIndex < text.length && text !== ".") {
    const match = token.exec(text);
    if (!match) return undefined;
    const [, index, quoted, name] = match as (string | undefined)[];
    try {
      if (name !== undefined) place.push(name === "*" ? VALUES : name);
      else if (quoted !== undefined) place.push(JSON.parse(quoted) as string);
      else place.push(index === undefined ? ITEMS : Number(index));
    } catch {
      return undefined;
    }
  }
  return place;
}

/** In a hint, `*` also stands for each key of an object, and `[]` for each position of a tuple. */
export function covers(pattern: Step, step: Step | undefined): boolean {
  if (pattern === VALUES && typeof step === "string") return true;
  return pattern === step || (pattern === ITEMS && typeof step === "number");
}
