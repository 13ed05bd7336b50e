// Reads from a source file what it could call a snapshot or a test. Whatever is not a plain text counts as computed.
import type { ParserPlugin } from "@babel/parser";
import { isNode, type Node } from "../project/previous/syntax.js";

export interface SourceNames {
  /** Every text that is written out in the file. */
  readonly texts: Set<string>;
  /** Those that it passes as the name of a snapshot. */
  readonly names: Set<string>;
  hasTests: boolean;
  /** Whether it may give a snapshot a name that is not among `texts`. */
  computesNames: boolean;
  /** Whether it may give a test a title that is not among `texts`. */
  computesTitles: boolean;
}

/** The functions that take a snapshot's name, and the index of that argument. */
const NAME_INDICES = new Map([
  ["assertShape", 1],
  ["toMatchShape", 0],
  ["matchShape", 0],
]);
const DECLARES_TESTS = /^[xf]?(?:it|test|specify)$/;

export async function namesIn(text: string, path: string): Promise<SourceNames> {
  const { parse } = await import("@babel/parser");
  const names: SourceNames = {
    texts: new Set(),
    names: new Set(),
    hasTests: false,
    computesNames: false,
    computesTitles: false,
  };
  try {
    const plugins: ParserPlugin[] = /\.[cm]?ts$/.test(path)
      ? ["typescript", "decorators"]
      : ["typescript", "decorators", "jsx"];
    const open: unknown[] = [
      parse(text, { sourceType: "unambiguous", errorRecovery: true, plugins }).program,
    ];
    while (open.length > 0) {
      const node = open.pop();
      if (!isNode(node)) continue;
      note(node, names);
      for (const child of Object.values(node).flat()) open.push(child);
    }
  } catch {
    const mayMatter = /Shape\b/.test(text);
    return { ...names, hasTests: mayMatter, computesNames: mayMatter, computesTitles: true };
  }
  return names;
}

function note(node: Node, names: SourceNames): void {
  const text = textOf(node);
  if (text !== undefined) names.texts.add(text);
  // Under another name, as in `import { assertShape as shape }`, its calls cannot be found.
  const alias =
    node.type === "ImportSpecifier"
      ? [node.imported, node.local]
      : node.type === "ObjectProperty"
        ? [node.key, node.value]
        : [node.init, node.id];
  const [original, local] = alias.map((part) => (isNode(part) ? chainOf(part).at(-1) : undefined));
  if (NAME_INDICES.has(original ?? "") && original !== local) names.computesNames = true;
  if (!node.type.endsWith("CallExpression")) return;

  const args = node.arguments as Node[];
  const chain = chainOf(node.callee as Node);
  const index = NAME_INDICES.get(chain.at(-1) ?? "");
  if (index !== undefined) noteName(args, index, names);

  // A function of any name may declare a test, as one from `test.extend` does, if it takes a title and a callback.
  const isTest = DECLARES_TESTS.test(chain[0] ?? "");
  const takesCallback = args.slice(1).some(isFunction) && !isFunction(args[0]);
  if (args.length < 2 || !(isTest || takesCallback)) return;
  names.hasTests ||= isTest;
  // The rows of `it.each` fill in the `%s` and `$name` of a title.
  if (/[%$]/.test(textOf(args[0]) ?? "$")) names.computesTitles = true;
}

function noteName(args: readonly Node[], index: number, names: SourceNames): void {
  const name = args.at(index);
  const text = name && textOf(name);
  if (args.some(({ type }) => type === "SpreadElement")) names.computesNames = true;
  else if (text !== undefined) names.names.add(text);
  else if (name && name.type !== "ObjectExpression") names.computesNames = true;
}

function textOf(node: Node): string | undefined {
  if (node.type === "StringLiteral") return node.value as string;
  const isPlainTemplate =
    node.type === "TemplateLiteral" && (node.expressions as Node[]).length === 0;
  return isPlainTemplate
    ? ((node.quasis as Node[])[0].value as { cooked: string }).cooked
    : undefined;
}

function isFunction({ type }: Node): boolean {
  return type.endsWith("FunctionExpression");
}

/** The names in a callee: `test.if(a).skip` gives test, if and skip. */
function chainOf(node: Node): string[] {
  if (node.type === "Identifier") return [node.name as string];
  if (node.type.endsWith("MemberExpression"))
    return [...chainOf(node.object as Node), ...chainOf(node.property as Node)];
  const inner = node.callee ?? node.tag ?? node.expression;
  return isNode(inner) ? chainOf(inner) : [];
}
