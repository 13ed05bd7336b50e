// Changes to a JSON text that leave its comments and its layout as they are.
import {
  createScanner,
  findNodeAtLocation,
  type JSONPath,
  type Node,
  parseTree,
} from "jsonc-parser";
import { printableJson } from "./printable.js";

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Replaces the value at each path. A path that does not exist is skipped. */
export function withValues(
  text: string,
  values: readonly (readonly [path: JSONPath, value: unknown])[],
): string {
  const root = treeOf(text);
  const edits = values.flatMap(([path, value]) => {
    const node = findNodeAtLocation(root, path);
    if (!node) return [];
    // A list of scalars stays on its line. An object gets a line for each key, if the text has lines.
    const lineBreak = /^\r?\n[ \t]*/.exec(
      lineBefore(text, node.offset).replace(/^[^\r\n]/, ""),
    )?.[0];
    const hasObject = JSON.stringify(value).includes("{");
    const json = lineBreak && hasObject ? onLines(value, lineBreak, text) : onOneLine(value);
    return { start: node.offset, end: endOf(node), text: json };
  });
  return applied(text, edits);
}

/** Adds to the end of the object or the array at `path`, laid out as its last part is. An array's items have no key. */
export function withParts(
  text: string,
  path: JSONPath,
  entries: readonly (readonly [key: string | undefined, value: unknown])[],
): string {
  const last = partsAt(text, path).at(-1);
  if (!last || entries.length === 0) return text;
  const lineBreak = /\r?\n[ \t]*$/.exec(lineBefore(text, last.offset))?.[0];
  const isMultiline = lineBreak && text.slice(last.offset, endOf(last)).includes("\n");
  const written = entries.map(([name, value]) => {
    const json = isMultiline ? onLines(value, lineBreak, text) : onOneLine(value);
    return (lineBreak ?? " ") + (name === undefined ? json : `${printableJson(name)}: ${json}`);
  });
  const comma = commaAfter(text, last);
  const after = comma === undefined ? endOf(last) : comma + 1;
  // A comment at the end of the line stays with the part that it is about.
  const end = after + (lineBreak ? (/^[ \t]*\/\/.*/.exec(text.slice(after))?.[0].length ?? 0) : 0);
  const [leadingComma, trailingComma] = comma === undefined ? [",", ""] : ["", ","];
  return applied(text, [
    {
      start: after,
      end,
      text: leadingComma + text.slice(after, end) + written.join(",") + trailingComma,
    },
  ]);
}

/** Takes keys out of the object at `path`, or indices out of the array. */
export function withoutParts(text: string, path: JSONPath, steps: JSONPath): string {
  const parts = partsAt(text, path);
  const isGone = (part: Node): boolean =>
    steps.includes(
      part.type === "property" ? (part.children?.[0].value as string) : parts.indexOf(part),
    );
  const cutComma = (part: Node | undefined): Edit[] => {
    const start = part && commaAfter(text, part);
    return start === undefined ? [] : [{ start, end: start + 1, text: "" }];
  };
  const edits = parts.filter(isGone).flatMap((part) => {
    const endsItsLine = /^[ \t]*,?[ \t]*\r?\n/.test(text.slice(endOf(part)));
    const space = (endsItsLine ? /(?:\r?\n)?[ \t]*$/ : /(?<=\S) *$/).exec(
      lineBefore(text, part.offset),
    )?.[0];
    const start = part.offset - (space?.length ?? 0);
    return [{ start, end: endOf(part), text: "" }, ...cutComma(part)];
  });
  // If the text had no trailing comma, the part that is now last must lose its comma.
  const last = parts.at(-1);
  if (last && isGone(last) && commaAfter(text, last) === undefined)
    edits.push(...cutComma(parts.findLast((part) => !isGone(part))));
  return applied(text, edits);
}

function treeOf(text: string): Node {
  return parseTree(text, [], { allowTrailingComma: true }) as Node;
}

function partsAt(text: string, path: JSONPath): readonly Node[] {
  return findNodeAtLocation(treeOf(text), path)?.children ?? [];
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}

/** The line up to an offset, with the line break before it. */
function lineBefore(text: string, offset: number): string {
  return text.slice(Math.max(0, text.lastIndexOf("\n", offset) - 1), offset);
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}

/** Indented as `text` is. `lineBreak` has the indent of the value's first line. */
function onLines(value: unknown, lineBreak: string, text: string): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  return printableJson(value, 1).replace(
    /\n( *)/g,
    (_, depth: string) => lineBreak + indent.repeat(depth.length),
  );
}

function onOneLine(value: unknown): string {
  return printableJson(value, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, "")
    .replace(/\n */g, " ");
}

function applied(text: string, edits: readonly Edit[]): string {
  let [result, done] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
