import { FORMATS } from "../../core/formats.js";
import { UNKNOWN } from "../../core/kinds/leaves.js";
import type { BuiltinName, Field, Shape, ShapeOf, TypeName } from "../../core/shape.js";
import { descendantsOf, shapesIn } from "../../introspect/children.js";
import { lazyFinder } from "../../introspect/inspect.js";
import { spellOtherTag, splitBounds } from "../../introspect/variants.js";
import { compareText } from "../../support/words.js";
import { OTHER_TAG } from "../survey/erase.js";
import { refuseParts, splitNils } from "../survey/survey.js";
import { sourceObstacle } from "../survey/values.js";
import {
  type Code,
  hasLiteral,
  identifier,
  join,
  js,
  list,
  literalList,
  objectKey,
  regExp,
} from "../syntax/code.js";
import { needsName, Types } from "../types/declarations.js";
import {
  type NamedRoot,
  type Renames,
  rootOf,
  type SourceOptions,
  together,
} from "../types/names.js";
import { Constants, GENERATED, type Spelling } from "./constants.js";

const MAX_TEXT_LENGTH = 40;

const BUILTIN_GUARDS: Record<BuiltinName, string> = {
  finite: "isFiniteNumber",
  integer: "isInteger",
  object: "isObject",
  date: "isDate",
  regexp: "isRegExp",
  error: "isError",
};

const TYPE_GUARDS: Record<TypeName, string> = {
  string: "isString",
  number: "isNumber",
  boolean: "isBoolean",
  bigint: "isBigInt",
  symbol: "isSymbol",
  function: "isFunction",
};

const OTHER_GUARDS = ["isUnknown", "isNever", "isDefined"];

/**
 * A TypeScript module that builds the same guard with `looksLike`, for you to edit.
 *
 * @example
 * toExample(fromExamples(users), { name: "User" }); // export const isUser = looksLike({ ... });
 */
export function toExample(example: unknown, options: SourceOptions = {}): string {
  return exampleModule([rootOf(example, options.name)], "example");
}

/** `guards` has declared types, and no value from the examples. */
export function exampleModule(
  roots: readonly NamedRoot[],
  format: "example" | "guards",
  renames?: Renames,
): string {
  refuseParts(together(roots), format === "guards" ? "a guard" : "an example", sourceObstacle);
  return `${new ExampleModule(roots, format === "example", renames).write()}\n`;
}

class ExampleModule {
  readonly #roots: readonly NamedRoot[];
  /** The names of the module's own exports. */
  readonly #taken: ReadonlySet<string>;
  readonly #showsValues: boolean;
  /** TypeScript cannot infer the type of a guard that refers to itself. */
  readonly #declaresTypes: boolean;
  readonly #types: Types;
  readonly #constants: Constants;
  readonly #imports = new Map<string, Code>();
  /** The examples that are guards already, and need no `looksLike` around them. */
  readonly #calls = new WeakSet<Code>();

  constructor(roots: readonly NamedRoot[], showsValues: boolean, renames?: Renames) {
    this.#taken = new Set(roots.flatMap(({ name }) => [name, `is${name}`]));
    this.#roots = roots;
    this.#showsValues = showsValues;
    this.#declaresTypes = !showsValues || lazyFinder()(together(roots));
    this.#types = new Types(roots, renames, this.#taken.has("Guard") ? [] : ["Guard"]);
    const ready = [
      ...Object.values(BUILTIN_GUARDS),
      ...Object.values(FORMATS).map((format) => `is${format.name}`),
      ...Object.values(TYPE_GUARDS),
      ...OTHER_GUARDS,
    ];
    const spelling: Spelling = {
      nameFor: (name) => `is${name}`,
      standsAlone: (shape) =>
        !showsValues &&
        shape.kind === "object" &&
        needsName(shape) &&
        this.#types.nameOf(shape) !== undefined,
      define: (name, shape, root) =>
        this.#statement(name, this.#guard(shape), root?.name ?? this.#types.nameOf(shape), !!root),
      alias: (name, other, root) => this.#statement(name, other, root.name, true),
    };
    this.#constants = new Constants(roots, this.#types, spelling, ready);
  }

  write(): Code {
    const statements = this.#constants.write();
    const inferred = ({ name }: NamedRoot): Code =>
      js`export type ${identifier(name)} = ${this.#use("Infer")}<typeof ${identifier(`is${name}`)}>;`;
    const body = this.#declaresTypes
      ? [...this.#types.declarations, ...statements]
      : [...statements, ...this.#roots.map(inferred)];
    const imports = [...this.#imports]
      .sort(([a], [b]) => compareText(a.toLowerCase(), b.toLowerCase()))
      .map(([name, local]) => {
        const specifier = this.#taken.has(name) ? js`${identifier(name)} as ${local}` : local;
        return /^[A-Z]/.test(name) ? js`type ${specifier}` : specifier;
      });
    const head = js`import ${list("{}", imports, 26)} from "looks-like";`;
    return join([...(this.#showsValues ? [] : [GENERATED]), head, ...body], "\n\n");
  }

  /** Imports a name, under another if the module's own exports have taken it. */
  #use(name: string): Code {
    const local = identifier(this.#taken.has(name) ? `${name}_` : name);
    this.#imports.set(name, local);
    return local;
  }

  #call(name: string, ...args: Code[]): Code {
    const code = js`${this.#use(name)}${list("()", args)}`;
    this.#calls.add(code);
    return code;
  }

  #guard(shape: Shape): Code {
    const example = this.#inline(shape, false);
    return this.#calls.has(example) ? example : this.#call("looksLike", example);
  }

  #statement(name: Code, guard: Code, typeName: string | undefined, isExported: boolean): Code {
    const type =
      typeName === undefined || !this.#declaresTypes
        ? js``
        : js`: ${this.#use("Guard")}<${identifier(typeName)}>`;
    return js`${isExported ? js`export ` : js``}const ${name}${type} = ${guard};`;
  }

  /** `inStrict` is whether an enclosing `strict(...)` already closes the objects here. */
  #example(shape: Shape, inStrict: boolean): Code {
    return this.#constants.refer(shape) ?? this.#inline(shape, inStrict);
  }

  #inline(shape: Shape, inStrict: boolean): Code {
    if (
      !inStrict &&
      (shape.kind === "object" || shape.kind === "tagged") &&
      isStrictThroughout(shape)
    ) {
      return this.#call("strict", this.#inline(shape, true));
    }
    const inner = (part: Shape): Code => this.#example(part, inStrict);
    switch (shape.kind) {
      case "unknown":
        return this.#use("isUnknown");
      case "type":
        return this.#primitive(shape);
      case "literal":
        return this.#literals(shape.values);
      case "builtin":
        return this.#use(BUILTIN_GUARDS[shape.name]);
      case "format":
        return this.#use(`is${FORMATS[shape.format].name}`);
      case "pattern":
        return this.#call("matching", regExp(shape.regex));
      case "range":
        return this.#call(
          "inRange",
          js`${shape.min}`,
          js`${shape.max}`,
          ...(shape.step ? [js`{ step: ${shape.step} }`] : []),
        );
      case "equal":
        return this.#call("equalTo", dataCode(shape.value));
      case "instance":
        return this.#call("instanceOf", identifier(shape.type.name));
      case "object":
        return this.#object(shape.fields, shape.strict, inStrict);
      case "record": {
        const record = this.#call("record", this.#recordKey(shape), inner(shape.item));
        if (shape.except.length === 0) return record;
        const free = shape.except.map((key) => ({ key, shape: UNKNOWN }));
        return this.#call("extend", record, this.#object(free, false, false));
      }
      case "array":
        return shape.item.kind === "unknown" ? js`[]` : this.#call("arrayOf", inner(shape.item));
      case "tuple":
        return this.#call("tupleOf", ...shape.items.map(inner));
      case "set":
        return this.#call("setOf", inner(shape.item));
      case "map":
        return this.#call("mapOf", inner(shape.key), inner(shape.item));
      case "union":
        return this.#union(shape, inner);
      case "tagged":
      case "open":
        return this.#variants(shape, inStrict);
      case "otherTag":
        return js`${this.#inline(spellOtherTag(shape), false)} as ${this.#use("Guard")}<${OTHER_TAG}>`;
      case "all":
        return this.#call("allOf", ...shape.members.map(inner));
      case "not":
        return this.#not(shape.of);
      case "named":
        return this.#call("named", js`${shape.name}`, inner(shape.of));
      case "lazy":
        return this.#call("lazy", js`() => ${this.#constants.forwardReference(shape.resolve())}`);
      case "where":
      case "foreign":
        throw new TypeError(`${shape.expected()} cannot be written as an example`);
    }
  }

  #not(refused: Shape): Code {
    const isAbsence =
      refused.kind === "literal" && refused.values.length === 1 && refused.values[0] === undefined;
    // Unlike `not(undefined)`, `maybeNull(isDefined)` is typed as a required key.
    if (isAbsence) return this.#call("maybeNull", this.#use("isDefined"));
    return this.#call("not", this.#example(refused, false));
  }

  #primitive({ type, example }: ShapeOf<"type">): Code {
    const isJson = type === "string" || type === "number" || type === "boolean";
    if (!isJson || !this.#showsValues) return this.#use(TYPE_GUARDS[type]);
    if (type === "string")
      return js`${[...String(example ?? "")].slice(0, MAX_TEXT_LENGTH).join("")}`;
    return js`${example ?? (type === "number" ? 0 : true)}`;
  }

  #literals(values: readonly unknown[]): Code {
    if (values.length === 0) return this.#use("isNever");
    if (values.length > 1) return this.#call("oneOf", literalList(values));
    return values[0] == null ? js`${values[0]}` : this.#call("exactly", js`${values[0]}`);
  }

  #recordKey({ key, example }: ShapeOf<"record">): Code {
    return example === undefined || !this.#showsValues ? this.#example(key, false) : js`${example}`;
  }

  #object(fields: readonly Field[], strict: boolean, inStrict: boolean): Code {
    const entries = fields.map(
      ({ key, shape }) => js`${objectKey(String(key))}: ${this.#example(shape, inStrict)}`,
    );
    const object = list("{}", entries, 45);
    // `strict` reaches every depth, while `extend` leaves what it adds as it is.
    return strict && !inStrict
      ? this.#call("extend", this.#call("strict", js`{}`), object)
      : object;
  }

  #union(shape: Shape, inner: (part: Shape) => Code): Code {
    const { nils, others } = splitNils(shape);
    const rest = others.map((option) =>
      option.kind === "literal" ? this.#literals(option.values) : inner(option),
    );
    if (rest.length === 0) return this.#literals([...nils]);
    const core = rest.length === 1 ? rest[0] : this.#call("anyOf", ...rest);
    if (nils.size === 0) return core;
    return this.#call(
      nils.size === 2 ? "maybeNil" : nils.has(null) ? "maybeNull" : "optional",
      core,
    );
  }

  #variants(shape: ShapeOf<"tagged" | "open">, inStrict: boolean): Code {
    const inner = (part: Shape): Code => this.#example(part, inStrict);
    const { known, other, bounds } = splitBounds(shape);
    const listed = known.exclusive
      ? this.#tagged(known, inStrict)
      : this.#call("anyOf", ...shapesIn(known).map(inner));
    const any = other ? this.#call("anyOf", listed, inner(other)) : listed;
    return bounds ? this.#call("allOf", any, inner(bounds)) : any;
  }

  #tagged({ key, variants }: ShapeOf<"tagged">, inStrict: boolean): Code {
    const entries = variants().map(({ name, tags, shape }) => {
      // `tagged` adds the tag itself, but would take a numeric name for a number as well.
      const isPlain = shape.kind === "object" && Number.isNaN(Number(name)) && tags[0] === name;
      const body = isPlain
        ? this.#object(
            shape.fields.filter((field) => field.key !== key),
            shape.strict,
            inStrict,
          )
        : this.#inline(shape, inStrict);
      return js`${objectKey(name)}: ${body}`;
    });
    return this.#call("tagged", js`${key}`, list("{}", entries, 45));
  }
}

/** Whether wrapping the shape in `strict` would close just what is closed already. */
function isStrictThroughout(shape: Shape): boolean {
  const parts = [...descendantsOf(shape)];
  const objects = parts.filter((part) => part.kind === "object");
  const sharesKeys = parts.some(
    (part) => part.kind === "all" || (part.kind === "tagged" && part.bounds),
  );
  return objects.length > 0 && objects.every((object) => object.strict) && !sharesKeys;
}

function dataCode(value: unknown): Code {
  if (hasLiteral(value)) return js`${value}`;
  if (Array.isArray(value)) return list("[]", value.map(dataCode));
  return list(
    "{}",
    Object.entries(value as object).map(([key, item]) => js`${objectKey(key)}: ${dataCode(item)}`),
  );
}
