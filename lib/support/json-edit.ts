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
    return node ? { start: node.offset, end: endOf(node), text: onOneLine(value) } : [];
  });
  return applied(text, edits);
}

/** Adds properties at the end of the object at `path`, laid out as its last one is. */
export function withProperties(
  text: string,
  path: JSONPath,
  entries: readonly (readonly [key: string, value: unknown])[],
): string {
  const last = propertiesOf(text, path).at(-1);
  if (!last || entries.length === 0) return text;
  const lineBreak = /\r?\n[ \t]*$/.exec(lineBefore(text, last.offset))?.[0];
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const isMultiline = lineBreak && text.slice(last.offset, endOf(last)).includes("\n");
  const written = entries.map(([name, value]) => {
    const json = isMultiline
      ? printableJson(value, 1).replace(
          /\n( *)/g,
          (_, depth: string) => lineBreak + indent.repeat(depth.length),
        )
      : onOneLine(value);
    return `${lineBreak ?? " "}${printableJson(name)}: ${json}`;
  });
  const comma = commaAfter(text, last);
  const after = comma === undefined ? endOf(last) : comma + 1;
  // A comment at the end of the line stays with the property that it is about.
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

/** Takes properties out of the object at `path`. */
export function withoutProperties(text: string, path: JSONPath, names: readonly string[]): string {
  const properties = propertiesOf(text, path);
  const isGone = (property: Node): boolean =>
    names.includes(property.children?.[0].value as string);
  const cutComma = (property: Node | undefined): Edit[] => {
    const start = property && commaAfter(text, property);
    return start === undefined ? [] : [{ start, end: start + 1, text: "" }];
  };
  const edits = properties.filter(isGone).flatMap((property) => {
    const endsItsLine = /^[ \t]*,?[ \t]*\r?\n/.test(text.slice(endOf(property)));
    const space = (endsItsLine ? /(?:\r?\n)?[ \t]*$/ : /(?<=\S) *$/).exec(
      lineBefore(text, property.offset),
    )?.[0];
    const start = property.offset - (space?.length ?? 0);
    return [{ start, end: endOf(property), text: "" }, ...cutComma(property)];
  });
  // If the text had no trailing comma, the property that is now last must lose its comma.
  const last = properties.at(-1);
  if (last && isGone(last) && commaAfter(text, last) === undefined)
    edits.push(...cutComma(properties.findLast((property) => !isGone(property))));
  return applied(text, edits);
}

function treeOf(text: string): Node {
  return parseTree(text.replace(/^\uFEFF/, " "), [], { allowTrailingComma: true }) as Node;
}

function propertiesOf(text: string, path: JSONPath): readonly Node[] {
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
