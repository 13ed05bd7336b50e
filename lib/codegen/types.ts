import { accepts } from "../core/guard.js";
import { descendantsOf, lazyFinder, literalsOf, optionsOf } from "../core/inspect.js";
import { memoize } from "../core/memoize.js";
import type { BuiltinName, Field, Shape, ShapeOf } from "../core/shape.js";
import { type Code, fits, identifier, join, js, typeKey } from "./code.js";
import {
  candidatesFor,
  chosenName,
  commonEnding,
  itemName,
  Names,
  type Naming,
  pascalCase,
  singular,
} from "./names.js";
import { numbering } from "./survey.js";
import { shapeOfEqual } from "./values.js";

/** Writes a shape that stands inside another. */
type Refer = (shape: Shape, naming: Naming) => Code;

/** The TypeScript types of a shape: one declaration for each distinct object, named after its key. */
export class Types {
  readonly #declarations: Code[] = [];
  readonly #declared = new Map<number, string>();
  readonly #names: Names;
  /** The names that the user chose. Unlike ours, they may hide a global. */
  readonly #chosen: Set<string>;
  /** The keys under which each type stands. */
  readonly #keyNames = new Map<number, string[]>();
  readonly #number = numbering();
  readonly #hasLazy = lazyFinder();

  constructor(root: Shape, name: string, reserved: readonly string[] = []) {
    this.#names = new Names(reserved);
    const parts = [...descendantsOf(root)];
    const given = parts.flatMap((shape) => (shape.kind === "named" ? chosenName(shape) : []));
    this.#chosen = new Set([name, ...given]);
    for (const shape of parts) {
      if (shape.kind === "object")
        for (const field of shape.fields) this.#noteKey(field.shape, pascalCase(String(field.key)));
    }
    this.#declare(root, [name]);
  }

  get declarations(): readonly Code[] {
    return this.#declarations;
  }

  /** The name under which a shape's type is declared, if it is. */
  nameOf(shape: Shape): string | undefined {
    return this.#declared.get(this.#idOf(shape));
  }

  /** Equal for shapes of the same type, even if they check different formats. */
  readonly #idOf: (shape: Shape) => number = memoize((shape) => {
    const text = String(this.#body(shape, { own: "", owner: "" }, this.#placeholder));
    // The order of an object's fields does not count. A field may take several lines.
    const members =
      shape.kind === "object"
        ? text.split(/(?<=[{;])\n/)
        : shape.kind === "tagged"
          ? text.split("\n")
          : [text];
    return this.#number(
      (shape.kind === "named" ? `${shape.name}\n` : "") + members.sort().join("\n"),
    );
  });

  readonly #placeholder: Refer = (shape, naming) => {
    if (shape.kind === "lazy") return js`Lazy${this.#number(shape.resolve())}`;
    return needsName(shape)
      ? js`Type${this.#idOf(shape)}`
      : this.#body(shape, naming, this.#placeholder);
  };

  readonly #refer: Refer = (shape, naming) => {
    if (shape.kind !== "lazy" && !needsName(shape)) return this.#body(shape, naming, this.#refer);
    let target = shape;
    while (target.kind === "lazy") target = target.resolve();
    if (target.kind === "named") return identifier(this.#declare(target, [chosenName(target)]));
    const own = commonEnding(this.#keyNames.get(this.#idOf(target)) ?? []) || naming.own;
    const candidates = candidatesFor({ ...naming, own }, target).filter(
      (name) => !this.#chosen.has(name),
    );
    return identifier(this.#declare(target, candidates.length > 0 ? candidates : ["Part"]));
  };

  #noteKey(shape: Shape, name: string): void {
    if (shape.kind === "union") shape.options.forEach((option) => this.#noteKey(option, name));
    if ("item" in shape) this.#noteKey(shape.item, singular(name));
    if (!needsName(shape)) return;
    const id = this.#idOf(shape);
    if (!this.#keyNames.get(id)?.push(name)) this.#keyNames.set(id, [name]);
  }

  #declare(shape: Shape, candidates: readonly string[]): string {
    const known = this.nameOf(shape);
    if (known !== undefined) return known;
    const name = this.#names.take(...candidates);
    this.#declared.set(this.#idOf(shape), name);
    let bare = shape;
    while (bare.kind === "named" || bare.kind === "lazy") {
      bare = bare.kind === "named" ? bare.of : bare.resolve();
      if (this.nameOf(bare) === undefined && (needsName(bare) || this.#hasLazy(bare)))
        this.#declared.set(this.#idOf(bare), name);
    }
    // Its place is taken first, so that a type comes before those inside it.
    const index = this.#declarations.push(js``) - 1;
    const body = this.#body(bare, { own: name, owner: name }, this.#refer);
    const isInterface = bare.kind === "object" && bare.fields.length > 0;
    const id = identifier(name);
    this.#declarations[index] = isInterface
      ? js`export interface ${id} ${body}`
      : js`export type ${id} =${spaced(body)};`;
    return name;
  }

  #global(name: string): Code {
    return this.#chosen.has(name) ? js`globalThis.${identifier(name)}` : identifier(name);
  }

  #body(shape: Shape, naming: Naming, refer: Refer): Code {
    const itemNaming = { ...naming, own: itemName(naming) };
    switch (shape.kind) {
      case "unknown":
      case "not":
      case "foreign":
        return js`unknown`;
      case "type":
        return shape.type === "function"
          ? js`(...args: unknown[]) => unknown`
          : identifier(shape.type);
      case "format":
      case "pattern":
        return js`string`;
      case "range":
        return js`number`;
      case "builtin":
        return this.#builtin(shape.name);
      case "instance": {
        const parameters = { Map: js`<unknown, unknown>`, Set: js`<unknown>` }[
          shape.type.name as "Map" | "Set"
        ];
        return js`${this.#global(shape.type.name)}${parameters ?? js``}`;
      }
      case "equal":
        return refer(shapeOfEqual(shape.value), naming);
      case "literal":
      case "union":
        return union(this.#options(shape, naming, refer));
      case "tagged":
        return union(
          shape
            .variants()
            .map(({ name, shape }) => refer(shape, { own: pascalCase(name), owner: naming.own })),
        );
      case "all":
        return join(
          shape.members.map((member) => grouped(refer(member, naming))),
          " & ",
        );
      case "object":
        return shape.fields.length > 0
          ? this.#fields(shape.fields, naming, refer)
          : this.#builtin("object");
      case "record":
        return this.#record(shape, itemNaming, refer);
      case "array":
        return js`${grouped(refer(shape.item, itemNaming))}[]`;
      case "tuple": {
        const items = shape.items.map((item) => refer(item, itemNaming));
        return js`[${join(
          items.map((item, i) => (i < shape.minLength ? item : js`${grouped(item)}?`)),
          ", ",
        )}]`;
      }
      case "set":
        return js`${this.#global("Set")}<${refer(shape.item, itemNaming)}>`;
      case "map":
        return js`${this.#global("Map")}<${refer(shape.key, { ...naming, own: `${naming.own}Key` })}, ${refer(shape.item, itemNaming)}>`;
      case "where":
      case "named":
        return refer(shape.of, naming);
      case "lazy":
        return refer(shape, naming);
    }
  }

  #builtin(name: BuiltinName): Code {
    if (name === "finite" || name === "integer") return js`number`;
    if (name === "object") return js`${this.#global("Record")}<string, unknown>`;
    return this.#global({ date: "Date", regexp: "RegExp", error: "Error" }[name]);
  }

  /** The members of a union, each once, and without those that another one covers. */
  #options(shape: Shape, naming: Naming, refer: Refer): Code[] {
    const all = optionsOf(shape).flatMap((option) => {
      if (option.kind === "literal")
        return option.values.map((value) => ({ code: literalType(value), within: typeof value }));
      const code = refer(option, naming);
      return { code: option.kind === "type" ? grouped(code) : code, within: "unknown" };
    });
    const texts = all.map(({ code }) => String(code));
    if (texts.includes("unknown")) return [js`unknown`];
    const isCovered = (within: string, index: number): boolean =>
      within !== texts[index] && texts.includes(within);
    return all
      .filter(({ within }, i) => texts.indexOf(texts[i]) === i && !isCovered(within, i))
      .map(({ code }) => code);
  }

  #fields(fields: readonly Field[], { own }: Naming, refer: Refer): Code {
    const lines = fields.map(({ key, shape }) => {
      const type = refer(shape, { own: pascalCase(String(key)), owner: own });
      return js`${typeKey(String(key))}${accepts(shape, undefined) ? js`?` : js``}:${spaced(type)};`;
    });
    return js`{\n  ${join(lines, "\n")}\n}`;
  }

  #record(shape: ShapeOf<"record">, naming: Naming, refer: Refer): Code {
    const item = refer(shape.item, naming);
    const listed = literalsOf(shape.key);
    if (listed?.length) {
      const record = js`{ [Key in ${union(listed.map(literalType))}]`;
      return accepts(shape.item, undefined) ? js`${record}?: ${item} }` : js`${record}: ${item} }`;
    }
    const key = String(refer(shape.key, naming)) === "number" ? js`number` : js`string`;
    // An alias cannot refer to itself through `Record`.
    return this.#hasLazy(shape.item)
      ? js`{ [key: ${key}]: ${item} }`
      : js`${this.#global("Record")}<${key}, ${item}>`;
  }
}

function needsName(shape: Shape): boolean {
  return (
    shape.kind === "tagged" ||
    shape.kind === "named" ||
    (shape.kind === "object" && shape.fields.length > 0)
  );
}

function literalType(value: unknown): Code {
  return typeof value === "number" && !Number.isFinite(value) ? js`number` : js`${value}`;
}

function union(members: readonly Code[]): Code {
  if (members.length === 0) return js`never`;
  const line = join(members, " | ");
  return members.length === 1 || fits(line, 24)
    ? line
    : js`\n  ${join(
        members.map((member) => js`| ${member}`),
        "\n",
      )}`;
}

/** A long union starts on a line of its own, and needs no space before it. */
function spaced(type: Code): Code {
  return String(type).startsWith("\n") ? type : js` ${type}`;
}

/** In brackets, if it is a union, an intersection or a function at its top level. */
function grouped(type: Code): Code {
  let text = String(type)
    .replace(/"(?:[^"\\]|\\.)*"/g, '""')
    .replaceAll("=>", "|");
  for (let before = ""; before !== text;)
    [before, text] = [text, text.replace(/[([{<][^()[\]{}<>]*[)\]}>]/g, "")];
  return /[|&]/.test(text)
    ? String(type).startsWith("\n")
      ? js`(${type}\n)`
      : js`(${type})`
    : type;
}
