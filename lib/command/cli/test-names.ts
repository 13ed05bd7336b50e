// Reads from a source file what it could call a snapshot or a test. Whatever is not a plain text counts as computed.
import type { ParserPlugin } from "@babel/parser";
import { isNode, type Node } from "../project/previous/syntax.js";

export interface SourceNames {
  /** Every text that is written out in the file. */
  readonly texts: Set<string>;
  /** Those that it passes as the name of a snapshot. */
  readonly names: Set<string>;
  hasTests: boolean;
  hasExports: boolean;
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

/** Undefined for a file that has nothing to do with tests. */
export async function namesIn(text: string, path: string): Promise<SourceNames | undefined> {
  const mayTakeSnapshots = [...NAME_INDICES.keys()].some((name) => text.includes(name));
  if (!mayTakeSnapshots && !/\b(?:it|test)\b/.test(text)) return undefined;
  const nodes = await nodesOf(text, path);
  const names: SourceNames = {
    texts: new Set(),
    names: new Set(),
    hasTests: !nodes && mayTakeSnapshots,
    hasExports: !nodes,
    computesNames: !nodes && mayTakeSnapshots,
    computesTitles: !nodes,
  };
  /** The mentions of a function whose use is plain to see. Any other mention may give it a new name. */
  const understood = new Set<unknown>();
  for (const node of nodes ?? []) {
    const written = textOf(node);
    if (written !== undefined) names.texts.add(written);
    names.hasExports ||= node.type.startsWith("Export") || node.name === "exports";
    for (const part of harmlessPartsOf(node)) understood.add(part);
    if (node.type.endsWith("CallExpression")) {
      understood.add(noteSnapshotCall(node, names));
      understood.add(noteTestCall(node, names));
    }
    if (node.type !== "Identifier" || understood.has(node)) continue;
    if (NAME_INDICES.has(node.name as string)) names.computesNames = true;
    if (DECLARES_TESTS.test(node.name as string)) names.hasTests = names.computesTitles = true;
  }
  return names;
}

/** All the nodes of a file, each before its children. Undefined if it cannot be parsed. */
async function nodesOf(text: string, path: string): Promise<Node[] | undefined> {
  const { parse } = await import("@babel/parser");
  const plugins: ParserPlugin[] = /\.[cm]?ts$/.test(path)
    ? ["typescript", "decorators"]
    : ["typescript", "decorators", "jsx"];
  try {
    const { program } = parse(text, { sourceType: "unambiguous", errorRecovery: true, plugins });
    const nodes = [program as unknown as Node];
    for (const node of nodes)
      for (const child of Object.values(node).flat()) if (isNode(child)) nodes.push(child);
    return nodes;
  } catch {
    return undefined;
  }
}

/** The names in an import or an export that renames nothing, and the `test` of `regex.test`. */
function harmlessPartsOf(node: Node): unknown[] {
  const nameOf = (part: unknown): unknown => (isNode(part) ? part.name : undefined);
  if (node.shorthand) return [node.key, node.value];
  if (node.type === "ImportDefaultSpecifier" && DECLARES_TESTS.test(String(nameOf(node.local))))
    return [node.local];
  const outer = node.imported ?? node.exported;
  if (outer) return nameOf(outer) === nameOf(node.local) ? [outer, node.local] : [];
  return nameOf(node.property) === "test" ? [node.property] : [];
}

/** Notes the name that a call gives its snapshot, and returns the node of the function that it calls. */
function noteSnapshotCall(call: Node, names: SourceNames): Node | undefined {
  const called = chainOf(call.callee as Node).at(-1);
  const index = NAME_INDICES.get(String(called?.name));
  if (index === undefined) return undefined;
  const args = call.arguments as Node[];
  const name = args.at(index);
  const text = name && textOf(name);
  if (args.some(({ type }) => type === "SpreadElement")) names.computesNames = true;
  else if (text !== undefined) names.names.add(text);
  else if (name && name.type !== "ObjectExpression") names.computesNames = true;
  return called;
}

/**
 * Notes whether a call computes a test's title, and returns the node of its `it` or `test`. A function of any name
 * may declare a test, if it takes a title and a callback.
 */
function noteTestCall(call: Node, names: SourceNames): Node | undefined {
  const [first, ...others] = call.arguments as Node[];
  const root = chainOf(call.callee as Node).at(0);
  const isTest = DECLARES_TESTS.test(String(root?.name));
  if (others.length === 0 || !(isTest || (others.some(isFunction) && !isFunction(first))))
    return undefined;
  names.hasTests ||= isTest;
  const title = textOf(first);
  // The rows of `it.each` fill in the `%s` and `$name` of a title.
  if (title === undefined || /[%$]/.test(title)) names.computesTitles = true;
  return root;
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
function chainOf(node: Node): Node[] {
  if (node.type === "Identifier") return [node];
  if (node.type.endsWith("MemberExpression"))
    return [...chainOf(node.object as Node), ...chainOf(node.property as Node)];
  const inner = node.callee ?? node.tag ?? node.expression;
  return isNode(inner) ? chainOf(inner) : [];
}
