// JSON that is not one bare value: values one after another, as `jq` prints them, or in Markdown fences.
import { createScanner } from "jsonc-parser";

const FENCE = /^ {0,3}(?:```|~~~)\s*(\w*)/;

/** Blanks out all but the fenced JSON, so that lines keep their numbers. Text with no fence stays. */
export function unfenced(text: string): string {
  if (!/^ {0,3}(?:```|~~~)/m.test(text)) return text;
  let language: string | undefined;
  let isJson = false;
  return text
    .split("\n")
    .map((line, index, lines) => {
      const fence = FENCE.exec(line);
      if (!fence) return isJson ? line : "";
      language = language === undefined ? fence[1].toLowerCase() : undefined;
      isJson =
        language === ""
          ? /^\s*[[{]/.test(lines[index + 1] ?? "")
          : /^(?:json[cl]?|ndjson)$/.test(language ?? "");
      return "";
    })
    .join("\n");
}

/** A value's text, indented as it stood, and how many lines come before it. */
interface Piece {
  readonly text: string;
  readonly line: number;
}

/** Cuts a text after each object or array at its top, and at each line that has a value of its own. */
export function piecesOf(text: string): Piece[] {
  const scanner = createScanner(text, true);
  const starts: { offset: number; line: number; column: number }[] = [];
  let depth = 0;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const [offset, line, column] = [
      scanner.getTokenOffset(),
      scanner.getTokenStartLine(),
      scanner.getTokenStartCharacter(),
    ];
    const char = text[offset];
    const opens = char === "{" || char === "[";
    if (depth === 0 && (starts.length === 0 || opens || (column === 0 && !"]},:".includes(char))))
      starts.push({ offset, line, column });
    depth += opens ? 1 : char === "}" || char === "]" ? -1 : 0;
  }
  // The indent has a cap, or a long line of values would be copied for each of them.
  return starts.map(({ offset, line, column }, i) => ({
    text: " ".repeat(Math.min(column, 200)) + text.slice(offset, starts[i + 1]?.offset).trimEnd(),
    line,
  }));
}
