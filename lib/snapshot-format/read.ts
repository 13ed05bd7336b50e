// Parses the text of a snapshot into an outline. A person may have edited the file, so each error names its line.
import {
  findNodeAtLocation,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { quote } from "../core/preview.js";
import { closestTo } from "../support/spelling.js";
import {
  type Fields,
  fieldsOf,
  FORMAT,
  literalIn,
  MARKS,
  type Option,
  type Outline,
  type Tagged,
  word,
} from "./outline.js";
import { knownWords, shapeOfWord } from "./shapes.js";

const TOKEN =
  /'(?:[^'\\]|\\[^])*'|\/(?:[^/\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+\/\w*|\[\]|[|()]|unchecked\{\}|[^\s|()[]+|\S/g;

/** One property of a JSON object in the file. `at` is the key's node, for the line number in errors. */
interface Entry {
  readonly key: string;
  readonly at: Node;
  readonly value: Node;
}

/** Whether a text that starts like this could be a snapshot. A person may have put a comment or another key first. */
export function mayBeSnapshot(start: string): boolean {
  return /^\s*(?:\/[/*]|\{\s*(?:\/[/*]|"(?:format|shape|types)"))/.test(start);
}

/** Whether a text declares itself a snapshot of format 2 or later. The text may be just the start of a file. */
export function isSnapshot(text: string): boolean {
  const tree = text.includes("looks-like snapshot ") && parseTree(text);
  const format: unknown = tree && findNodeAtLocation(tree, ["format"])?.value;
  return typeof format === "string" && format.startsWith("looks-like snapshot ");
}

export function readOutline(text: string, file: string): Outline {
  const types = new Map<string, Node>();
  const named = new Map<string, Outline | undefined>();
  /** The contents of each option are parsed later, from this queue, so that a recursive type can refer to itself. */
  const todo: (() => void)[] = [];

  function fail({ offset }: { offset: number }, problem: string): never {
    throw new Error(`${file}:${text.slice(0, offset).split("\n").length}: ${problem}`);
  }

  function failAsUnknown(at: Node, what: string, found: string, known: readonly string[]): never {
    const near = closestTo(found, known);
    return fail(
      at,
      `${quote(found)} is no ${what}; ${near ? `did you mean ${quote(near)}?` : `there are ${known.join(", ")}`}`,
    );
  }

  function entriesOf(node: Node): Entry[] {
    if (node.type !== "object") fail(node, "expected an object here");
    const keys = new Set<string>();
    return (node.children ?? []).map(({ children: [at, value] = [] }) => {
      if (keys.has(at.value)) fail(at, `${quote(at.value)} is there twice`);
      keys.add(at.value);
      return { key: at.value, at, value };
    });
  }

  function later<T extends Option>(option: T, fill: (option: T) => unknown): T {
    todo.push(() => fill(option));
    return option;
  }

  function typeNamed(name: string, at: Node, node: Node): Outline {
    if (named.has(name)) return named.get(name) ?? fail(at, `${name} stands for itself`);
    named.set(name, undefined);
    const outline = outlineAt(node);
    if (outline.length === 1 && outline[0].form !== "word") outline[0].name ??= name;
    named.set(name, outline);
    return outline;
  }

  function expression(node: Node): Outline {
    const tokens = [...(String(node.value).match(TOKEN) ?? [])];
    const consume = (token: string): boolean => tokens[0] === token && !!tokens.shift();
    const malformed = (): never =>
      fail(node, `${quote(node.value)} is no type; write it like "string | null" or "number[]"`);
    const atom = (token: string = malformed()): Outline => {
      const type = types.get(token);
      if (type) return typeNamed(token, node, type);
      if (token === "unchecked{}") return [fieldsOf()];
      if (!knownWords().includes(token) && literalIn(token).length === 0 && !/^\/.+\//.test(token))
        failAsUnknown(node, "type", token, [...knownWords(), ...types.keys()]);
      try {
        shapeOfWord(token);
      } catch (error) {
        fail(node, (error as Error).message);
      }
      return [word(token)];
    };
    const union = (): Outline => {
      const isGroup = consume("(");
      let options = isGroup ? union() : atom(tokens.shift());
      if (isGroup && !consume(")")) malformed();
      while (consume("[]")) options = [{ form: "list", item: options }];
      return consume("|") ? [...options, ...union()] : options;
    };
    const outline = union();
    return tokens.length > 0 ? malformed() : outline;
  }

  function fieldsFrom(entries: readonly Entry[]): Fields {
    const { fields } = fieldsOf();
    for (const { key, at, value } of entries) {
      if (key.startsWith("("))
        failAsUnknown(
          at,
          "mark that can stand here",
          key,
          Object.values(MARKS).filter((mark) => mark !== key),
        );
      const name = key.replace(/\?$/, "").replace(/^'([^]*)'$/, "$1");
      if (fields.has(name)) fail(at, `${quote(name)} is there twice`);
      fields.set(name, [...outlineAt(value), ...(key.endsWith("?") ? [word("absent")] : [])]);
    }
    return fieldsOf(fields);
  }

  function fillTagged(tagged: Tagged, entries: readonly Entry[], node: Node): void {
    const isVariant = ({ key }: Entry): boolean => key.startsWith("(if ");
    const marks: readonly string[] = [MARKS.tag, MARKS.strays, MARKS.bounds];
    const common = fieldsFrom(
      entries.filter((entry) => !isVariant(entry) && !marks.includes(entry.key)),
    );
    for (const entry of entries) {
      const { key, at, value } = entry;
      if (key === MARKS.bounds) tagged.bounds = fieldsFrom(entriesOf(value));
      if (key === MARKS.strays && value.value !== "refused")
        failAsUnknown(value, "rule", String(value.value), ["refused"]);
      if (key === MARKS.strays) tagged.isExclusive = true;
      if (!isVariant(entry)) continue;
      const body = fieldsOf([...common.fields, ...fieldsFrom(entriesOf(value)).fields]);
      const tag = key.slice("(if ".length, -1);
      if (key === MARKS.other) tagged.other = body;
      else if (literalIn(tag).length > 0) tagged.variants.set(tag, body);
      else
        fail(
          at,
          `${quote(key)} is no variant; did you mean ${quote(closestTo(key, [MARKS.other]) ?? `(if '${tag}')`)}?`,
        );
    }
    if (tagged.variants.size === 0)
      fail(node, `a ${MARKS.tag} needs a variant, such as "(if 'paid')"`);
  }

  function optionAt(node: Node, entries: readonly Entry[]): Option {
    const valueOf = (mark: string): Node | undefined =>
      entries.find(({ key }) => key === mark)?.value;
    const tag = valueOf(MARKS.tag);
    if (tag && tag.type !== "string") fail(tag, "expected the name of a key here");
    if (tag)
      return later<Tagged>(
        { form: "tagged", key: tag.value, variants: new Map(), isExclusive: false },
        (tagged) => fillTagged(tagged, entries, node),
      );
    for (const form of ["list", "record", "tuple"] as const) {
      const inner = valueOf(MARKS[form]);
      if (!inner) continue;
      if (entries.length > 1) fail(node, `only ${MARKS.or} can stand beside ${MARKS[form]}`);
      if (form !== "tuple")
        return later({ form, item: [] as Outline }, (option) => (option.item = outlineAt(inner)));
      if (inner.type !== "array") fail(inner, "expected a list of types here");
      return later(
        { form, items: [] as Outline[] },
        (option) => (option.items = (inner.children ?? []).map(outlineAt)),
      );
    }
    return later(fieldsOf(), (object) => (object.fields = fieldsFrom(entries).fields));
  }

  function outlineAt(node: Node): Outline {
    if (node.type === "string") return expression(node);
    if (node.type === "array") {
      const { children = [] } = node;
      if (children.length !== 1)
        fail(node, `a list has one type; for a row, write { "${MARKS.tuple}": […] }`);
      return [
        later(
          { form: "list", item: [] as Outline },
          (list) => (list.item = outlineAt(children[0])),
        ),
      ];
    }
    if (node.type !== "object") fail(node, `a type stands in quotes; did you mean "${node.type}"?`);
    const entries = entriesOf(node);
    const or = entries.find(({ key }) => key === MARKS.or);
    return [
      optionAt(
        node,
        entries.filter((entry) => entry !== or),
      ),
      ...(or ? outlineAt(or.value) : []),
    ];
  }

  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (!tree || errors.length > 0)
    return fail(
      errors[0] ?? { offset: 0 },
      `it is not JSON (${printParseErrorCode(errors[0].error)}): mend it, or delete the file`,
    );
  const top = new Map(entriesOf(tree).map((entry) => [entry.key, entry]));
  const format = top.get("format")?.value;
  if (format?.value !== FORMAT)
    fail(
      format ?? tree,
      `expected "format": "${FORMAT}": mend it, delete the file, or upgrade looks-like if a later release wrote it`,
    );
  const parts = ["format", "shape", "types"];
  for (const { key, at } of top.values())
    if (!parts.includes(key)) failAsUnknown(at, "part of a snapshot", key, parts);
  const list = top.get("types");
  for (const { key, at, value } of list ? entriesOf(list.value) : []) {
    if (!/^[A-Z]\w*$/.test(key))
      fail(at, `the name ${quote(key)} has to be one word that starts with a capital`);
    types.set(key, value);
  }
  const outline = outlineAt(top.get("shape")?.value ?? fail(tree, 'it has no "shape"'));
  for (const [name, node] of types) typeNamed(name, node, node);
  for (const step of todo) step();
  return outline;
}
