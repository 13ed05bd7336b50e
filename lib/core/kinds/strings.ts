import type { FormatName, Shape } from "../shape.js";

// A format is one regular expression with no flags, so that guards, generated modules and JSON
// Schemas hold the very same rule.
const FORMATS: Record<FormatName, readonly [expected: string, regex: RegExp]> = {
  date: [
    "ISO date",
    /^(?:\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)$/,
  ],
  dateTime: [
    "ISO date and time",
    /^(?:\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)T(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?:Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$/,
  ],
  uuid: ["UUID", /^[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}$/],
  url: [
    "URL",
    /^[a-zA-Z][a-zA-Z\d+.-]*:\/\/(?:[^\s/?#@]*@)?(?:\[[\da-fA-F:.]+\]|[^\s/?#@:[\]<>]+)(?::\d+)?(?:[/?#]\S*)?$/,
  ],
  numeral: ["numeral", /^-?\d+(?:\.\d+)?$/],
};

export const ALL_FORMATS: readonly FormatName[] = ["date", "dateTime", "uuid", "url", "numeral"];

/** The format that a text has, if any. No text has two. */
export function formatOf(text: string): FormatName | undefined {
  return ALL_FORMATS.find((format) => formatRegex(format).test(text));
}

export function formatRegex(format: FormatName): RegExp {
  return FORMATS[format][1];
}

export function formatShape(format: FormatName, example?: string): Shape {
  const [expected, regex] = FORMATS[format];
  return {
    kind: "format",
    format,
    regex,
    example,
    test: (value) => typeof value === "string" && regex.test(value),
    expected: () => expected,
  };
}

export function patternShape(original: RegExp): Shape {
  // `g` and `y` make a regex remember where it stopped. `y` also anchors it, which is kept.
  const source = original.sticky ? `(?<![^])(?:${original.source})` : original.source;
  const regex = new RegExp(source, original.flags.replace(/[gy]/g, ""));
  return {
    kind: "pattern",
    regex,
    test: (value) => typeof value === "string" && regex.test(value),
    expected: () => `string matching ${String(original)}`,
  };
}
