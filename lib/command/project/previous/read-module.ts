import { canLoad, isNode, type Node } from "./syntax.js";
import { currentPattern, type Declarations, type Term } from "./terms.js";

/** The fields that say where a node is, or how it was spelt. */
const LAYOUT = new Set([
  "type",
  "start",
  "end",
  "loc",
  "range",
  "extra",
  "shorthand",
  "trailingComma",
  "computed",
]);
/** The functions of looks-like whose arguments are examples, of which only the type counts. */
const TAKES_EXAMPLES =
  /^(?:looksLike|optional|maybeNull|maybeNil|arrayOf|setOf|mapOf|record|tupleOf|anyOf|allOf|not|strict|extend|tagged)$/;

/** `type B = A`, `isB: Guard<B> = isA`, and a function that only returns `isA(value)`. */
const ALIAS =
  /^(?:[^=({]+=\s*([\p{L}\d_$]+);?|function [^{]+\{\s*return ([\p{L}\d_$]+)\(value\);?\s*\})$/u;

/** None, if the text is no TypeScript module, or one that would fail when it is loaded. */
export async function readModule(text: string): Promise<Declarations | undefined> {
  // It is loaded only now: a module that is up to date to the letter needs no parser.
  const { parse } = await import("@babel/parser");
  let statements: Node[];
  try {
    const options = { sourceType: "module", attachComment: false } as const;
    statements = parse(text, { ...options, plugins: ["typescript"] }).program
      .body as unknown as Node[];
  } catch {
    return undefined;
  }
  const imports = new Map<string, string>();
  const typeImports = new Set<string>();
  const bodies = new Map<string, { node: Node; isExported: boolean }>();
  for (const [index, statement] of statements.entries()) {
    if (statement.type === "ImportDeclaration") {
      for (const specifier of statement.specifiers as Node[]) {
        const { local, imported = local } = specifier as unknown as Record<string, Node>;
        const source = String((statement.source as Node).value);
        imports.set(String(local.name), `${source} ${String(imported.name)}`);
        if ([statement, specifier].some(({ importKind }) => importKind === "type"))
          typeImports.add(String(local.name));
      }
    } else if (statement.type !== "EmptyStatement") {
      const isExported = statement.type === "ExportNamedDeclaration" && !!statement.declaration;
      const whole = isExported ? (statement.declaration as Node) : statement;
      for (const node of (whole.declarations as Node[] | undefined) ?? [whole]) {
        const name = (node.id as Node | undefined)?.name;
        // A statement that declares nothing is none of ours, and so makes the module differ.
        const isOwn = typeof name === "string" && !bodies.has(name);
        bodies.set(isOwn ? name : `(statement ${index + 1})`, {
          node,
          isExported: isExported || !isOwn,
        });
      }
    }
  }
  if (!canLoad(new Map([...bodies].map(([name, { node }]) => [name, node])), typeImports))
    return undefined;
  const reader = new TermReader(text, imports, bodies);
  return new Map(
    [...bodies].map(([name, { node, isExported }]) => [
      name,
      {
        term: reader.declared(node),
        isType: node.type.startsWith("TS"),
        isExported,
        aliasOf: ALIAS.exec(text.slice(node.start, node.end))?.slice(1).find(Boolean),
      },
    ]),
  );
}

/** What the place of a node says about how to read it. */
interface Setting {
  readonly isExample?: boolean;
  readonly keepsOrder?: boolean;
}

class TermReader {
  readonly #text: string;
  readonly #imports: ReadonlyMap<string, string>;
  readonly #declared: ReadonlyMap<string, unknown>;

  constructor(
    text: string,
    imports: ReadonlyMap<string, string>,
    declared: ReadonlyMap<string, unknown>,
  ) {
    this.#text = text;
    this.#imports = imports;
    this.#declared = declared;
  }

  /** A declaration without its name. */
  declared(node: Node): Term {
    const isPlainType = !node.typeParameters && !node.extends;
    if (node.type === "TSInterfaceDeclaration" && isPlainType) return this.#term(node.body, {});
    if (node.type === "TSTypeAliasDeclaration" && isPlainType)
      return this.#term(node.typeAnnotation, {});
    return this.#generic({ ...node, id: (node.id as Node | undefined)?.typeAnnotation }, {});
  }

  #term(value: unknown, setting: Setting): Term {
    if (Array.isArray(value)) return { label: "list", parts: this.#terms(value, setting) };
    if (!isNode(value)) return { label: JSON.stringify(value ?? null) };
    const node = value;
    const { type } = node;
    const unordered = (label: string, parts: unknown): Term => ({
      label,
      parts: this.#terms(parts, setting),
      isUnordered: true,
    });
    if (type === "Identifier" && !node.typeAnnotation && !node.optional)
      return this.#name(String(node.name));
    if (type === "TSParenthesizedType") return this.#term(node.typeAnnotation, setting);
    if (type === "BlockStatement") {
      const parts = this.#terms(node.body, {});
      return parts.length === 1 ? parts[0] : { label: "block", parts };
    }
    if (setting.isExample && /^(?:String|Numeric|Boolean)Literal$/.test(type))
      return { label: type };
    if (setting.isExample && type === "UnaryExpression") return this.#term(node.argument, setting);
    if (type === "RegExpLiteral")
      return { label: `/${currentPattern(String(node.pattern))}/${String(node.flags)}` };
    if (type === "MemberExpression")
      return {
        label: "member",
        parts: [this.#term(node.object, {}), this.#key(node.property, node)],
      };
    if (type === "ObjectProperty" || type === "TSPropertySignature")
      return this.#property(node, setting);
    if (type === "ObjectExpression") return unordered("object", node.properties);
    if (type === "TSInterfaceBody" || type === "TSTypeLiteral")
      return unordered("type", node.body ?? node.members);
    if (type === "TSUnionType") return unordered("union", node.types);
    if (type === "ArrayExpression" && !setting.keepsOrder) return unordered("array", node.elements);
    if (type === "LogicalExpression" && node.operator !== "??")
      return unordered(String(node.operator), operandsOf(node));
    if (type === "SwitchStatement") return this.#switch(node);
    return type === "CallExpression"
      ? this.#call(node)
      : this.#generic(node, setting.keepsOrder ? setting : {});
  }

  #terms(nodes: unknown, setting: Setting): Term[] {
    return (nodes as Node[])
      .filter((node) => node?.type !== "EmptyStatement")
      .map((node) => this.#term(node, setting));
  }

  #generic(node: Node, setting: Setting): Term {
    const fields = Object.entries(node).filter(
      ([field, value]) => !LAYOUT.has(field) && value != null && value !== false,
    );
    const parts = fields.map(([label, value]) => ({ label, parts: [this.#term(value, setting)] }));
    return { label: node.type, parts, isUnordered: true };
  }

  #name(name: string): Term {
    return this.#declared.has(name)
      ? { label: "", refersTo: name }
      : { label: `name ${this.#imports.get(name) ?? name}` };
  }

  /** `a.b`, `a["b"]` and `{ "b": … }` have one key. */
  #key(key: unknown, owner: Node): Term {
    const { type, name, value } = key as Node;
    const isFixed = type === "StringLiteral" || type === "NumericLiteral" || !owner.computed;
    return isFixed ? { label: `key ${String(value ?? name)}` } : this.#term(key, {});
  }

  #property(node: Node, setting: Setting): Term {
    const key = this.#key(node.key, node);
    const held = (node.value ?? (node.typeAnnotation as Node | undefined)?.typeAnnotation) as
      Node | undefined;
    const source =
      held && this.#text.slice(held.start, held.end).replace(/\s+/g, " ").replace(/^\| /, "");
    return {
      label: `property${node.optional ? "?" : ""}${node.readonly ? " readonly" : ""}`,
      parts: [key, this.#term(held, setting)],
      key: key.label.replace(/^key /, ""),
      source: source ?? "",
    };
  }

  /** Each run of labels with its statements is a case. Their order is free if each ends in a `return`. */
  #switch({ discriminant, cases }: Node): Term {
    const parts: Term[] = [];
    let labels: Term[] = [];
    let isUnordered = true;
    for (const { test, consequent } of cases as { test: Node | null; consequent: Node[] }[]) {
      labels.push(this.#term(test, {}));
      if (consequent.length === 0) continue;
      const body = this.#term({ type: "BlockStatement", body: consequent }, {});
      isUnordered &&= body.label === "ReturnStatement";
      parts.push({
        label: "case",
        parts: [{ label: "labels", parts: labels, isUnordered: true }, body],
      });
      labels = [];
    }
    return {
      label: "switch",
      parts: [this.#term(discriminant, {}), { label: "cases", parts, isUnordered }, ...labels],
    };
  }

  #call(node: Node): Term {
    const callee = this.#term(node.callee, {});
    const ours = /^name looks-like (.*)/.exec(callee.label)?.[1] ?? "";
    const keepsOrder = ours === "equalTo" || callee.parts?.[1]?.label === "key tuple";
    const parts = (node.arguments as Node[]).map((argument, i) =>
      this.#term(argument, {
        keepsOrder,
        isExample: TAKES_EXAMPLES.test(ours) && !(ours === "tagged" && i === 0),
      }),
    );
    const types = this.#term(node.typeParameters ?? node.typeArguments, {});
    return {
      label: "call",
      parts: [callee, types, { label: "arguments", parts, isUnordered: ours === "anyOf" }],
    };
  }
}

/** The terms of `a && b && c`, however they are bracketed. */
function operandsOf(node: Node): Node[] {
  const operands: Node[] = [];
  const open = [node];
  for (let next = open.pop(); next; next = open.pop()) {
    if (next.type === node.type && next.operator === node.operator)
      open.push(next.right as Node, next.left as Node);
    else operands.push(next);
  }
  return operands;
}
