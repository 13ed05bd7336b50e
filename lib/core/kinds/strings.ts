import { type FormatName, FORMATS } from "../formats.js";
import type { Shape } from "../shape.js";

export function formatShape(format: FormatName, example?: string): Shape {
  const { expected, regex } = FORMATS[format];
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
