import { canLoad, isNode, type Node } from "./syntax.js";
import type { Declarations, Term } from "./terms.js";

/** The fields of a Babel node that are not compared as children: its kind, position and formatting. */
const IGNORED_FIELDS = new Set([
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
/** The looks-like functions that take examples. Only an example's type matters: `optional(1)` equals `optional(2)`. */
const TAKES_EXAMPLES =
  /^(?:looksLike|optional|maybeNull|maybeNil|arrayOf|setOf|mapOf|record|tupleOf|anyOf|allOf|not|strict|extend|tagged)$/;

/** Matches an alias and captures its target: `type B = A`, `isB: Guard<B> = isA`, or a function that only returns `isA(value)`. */
const ALIAS =
  /^(?:[^=({]+=\s*([\p{L}\d_$]+);?|function [^{]+\{\s*return ([\p{L}\d_$]+)\(value\);?\s*\})$/u;

/** Parses a module's declarations. Returns undefined if the text is not valid TypeScript, or would throw when imported. */
export async function readModule(text: string): Promise<Declarations | undefined> {
  // Import Babel lazily: it is not needed when the old and new modules have identical text.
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
        // A statement that declares no new name must have been added by hand. Modules are compared by their exports, so
        // record that statement as an export. The module then differs from any generated module.
        const declaresNewName = typeof name === "string" && !bodies.has(name);
        bodies.set(declaresNewName ? name : `(statement ${index + 1})`, {
          node,
          isExported: isExported || !declaresNewName,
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

/** How to read a node, given the call that it is an argument of. */
interface Context {
  /** True inside an example, as in `looksLike({ id: 1 })`, where only a literal's type matters. */
  readonly isExample?: boolean;
  /** True where the order of an array's items matters, as in `z.tuple([a, b])`. */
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

  /** Converts a declaration to a term. The declared name is left out, so that renaming does not change the term. */
  declared(node: Node): Term {
    const isPlainType = !node.typeParameters && !node.extends;
    if (node.type === "TSInterfaceDeclaration" && isPlainType) return this.#term(node.body, {});
    if (node.type === "TSTypeAliasDeclaration" && isPlainType)
      return this.#term(node.typeAnnotation, {});
    // Of `name: Type`, only the type stays.
    return this.#generic({ ...node, id: (node.id as Node | undefined)?.typeAnnotation }, {});
  }

  #term(value: unknown, context: Context): Term {
    if (Array.isArray(value)) return { label: "list", parts: this.#terms(value, context) };
    if (!isNode(value)) return { label: JSON.stringify(value ?? null) };
    const node = value;
    const { type } = node;
    const unordered = (label: string, parts: unknown): Term => ({
      label,
      parts: this.#terms(parts, context),
      isUnordered: true,
    });
    if (type === "Identifier" && !node.typeAnnotation && !node.optional)
      return this.#name(String(node.name));
    if (type === "TSParenthesizedType") return this.#term(node.typeAnnotation, context);
    if (type === "BlockStatement") {
      const parts = this.#terms(node.body, {});
      return parts.length === 1 ? parts[0] : { label: "block", parts };
    }
    if (context.isExample && /^(?:String|Numeric|Boolean)Literal$/.test(type))
      return { label: type };
    if (context.isExample && type === "UnaryExpression") return this.#term(node.argument, context);
    if (type === "RegExpLiteral")
      return { label: `/${String(node.pattern)}/${String(node.flags)}` };
    if (type === "MemberExpression")
      return {
        label: "member",
        parts: [this.#term(node.object, {}), this.#key(node.property, node)],
      };
    if (type === "ObjectProperty" || type === "TSPropertySignature")
      return this.#property(node, context);
    if (type === "ObjectExpression") return unordered("object", node.properties);
    if (type === "TSInterfaceBody" || type === "TSTypeLiteral")
      return unordered("type", node.body ?? node.members);
    if (type === "TSUnionType") return unordered("union", node.types);
    if (type === "ArrayExpression" && !context.keepsOrder) return unordered("array", node.elements);
    if (type === "LogicalExpression" && node.operator !== "??")
      return unordered(String(node.operator), operandsOf(node));
    if (type === "SwitchStatement") return this.#switch(node);
    return type === "CallExpression"
      ? this.#call(node)
      : this.#generic(node, context.keepsOrder ? context : {});
  }

  #terms(nodes: unknown, context: Context): Term[] {
    return (nodes as Node[])
      .filter((node) => node?.type !== "EmptyStatement")
      .map((node) => this.#term(node, context));
  }

  #generic(node: Node, context: Context): Term {
    const fields = Object.entries(node).filter(
      ([field, value]) => !IGNORED_FIELDS.has(field) && value != null && value !== false,
    );
    const parts = fields.map(([label, value]) => ({ label, parts: [this.#term(value, context)] }));
    return { label: node.type, parts, isUnordered: true };
  }

  #name(name: string): Term {
    return this.#declared.has(name)
      ? { label: "", refersTo: name }
      : { label: `name ${this.#imports.get(name) ?? name}` };
  }

  /** Normalises a property key, so that `a.b`, `a["b"]` and `{ "b": … }` all give the same term for `b`. */
  #key(key: unknown, owner: Node): Term {
    const { type, name, value } = key as Node;
    const isFixed = type === "StringLiteral" || type === "NumericLiteral" || !owner.computed;
    return isFixed ? { label: `key ${String(value ?? name)}` } : this.#term(key, {});
  }

  #property(node: Node, context: Context): Term {
    const key = this.#key(node.key, node);
    const valueNode = (node.value ?? (node.typeAnnotation as Node | undefined)?.typeAnnotation) as
      Node | undefined;
    const source =
      valueNode &&
      this.#text.slice(valueNode.start, valueNode.end).replace(/\s+/g, " ").replace(/^\| /, "");
    return {
      label: `property${node.optional ? "?" : ""}${node.readonly ? " readonly" : ""}`,
      parts: [key, this.#term(valueNode, context)],
      key: key.label.replace(/^key /, ""),
      source: source ?? "",
    };
  }

  /**
   * Groups consecutive `case` labels with their shared body. If every body is a single `return`, the
   * order of the cases is ignored.
   */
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
    const libraryFunction = /^name looks-like (.*)/.exec(callee.label)?.[1] ?? "";
    const isZodTuple = callee.parts?.[1]?.label === "key tuple";
    const keepsOrder = libraryFunction === "equalTo" || isZodTuple;
    const parts = (node.arguments as Node[]).map((argument, i) =>
      this.#term(argument, {
        keepsOrder,
        isExample:
          TAKES_EXAMPLES.test(libraryFunction) && !(libraryFunction === "tagged" && i === 0),
      }),
    );
    const types = this.#term(node.typeParameters ?? node.typeArguments, {});
    return {
      label: "call",
      parts: [
        callee,
        types,
        { label: "arguments", parts, isUnordered: libraryFunction === "anyOf" },
      ],
    };
  }
}

/** Flattens a chain of one logical operator: `a && (b && c)` gives `[a, b, c]`. */
function operandsOf(node: Node): Node[] {
  const operands: Node[] = [];
  const stack = [node];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (next.type === node.type && next.operator === node.operator)
      stack.push(next.right as Node, next.left as Node);
    else operands.push(next);
  }
  return operands;
}
