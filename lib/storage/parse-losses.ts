// What `JSON.parse` loses of another program's text: the digits of a number past the 15th, as in a 64-bit id, and
// all but the last value of a key that an object has twice.

export interface ParseLosses {
  /** Replaces each rounded number in some JSON by the number as it was stored. */
  readonly withDigits: (json: string) => string;
  /** Whether there is a loss that `withDigits` cannot make good, so that the text needs a backup. */
  readonly needsBackup: boolean;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const LONG_NUMBER = /\d(?:\.?\d){15}|\d[eE][+-]?\d{3}/;

export const NO_LOSSES: ParseLosses = { withDigits: (json) => json, needsBackup: false };

/** `text` must be JSON. */
export function parseLossesIn(text: string): ParseLosses {
  const rewritten = JSON.stringify(JSON.parse(text.trim()));
  if (rewritten === text) return NO_LOSSES;

  const keyCountOf = (json: string): number => json.split(/"\s*:/).length;
  const spellings = new Map<string, string>();
  let isAmbiguous = false;
  for (const token of text.match(STRING_OR_NUMBER) ?? []) {
    if (token.startsWith('"') || !LONG_NUMBER.test(token)) continue;
    const rounded = JSON.stringify(Number(token));
    isAmbiguous ||= rounded === "null" || (spellings.get(rounded) ?? token) !== token;
    spellings.set(rounded, token);
  }
  if (isAmbiguous) spellings.clear();
  return {
    withDigits: (json) =>
      spellings.size > 0
        ? json.replace(STRING_OR_NUMBER, (token) => spellings.get(token) ?? token)
        : json,
    needsBackup: isAmbiguous || keyCountOf(rewritten) < keyCountOf(text),
  };
}
