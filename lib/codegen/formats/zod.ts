import { FORMATS } from "../../core/formats.js";
import { accepts } from "../../core/guard.js";
import { UNKNOWN } from "../../core/kinds/leaves.js";
import { optionalShape } from "../../core/kinds/nullable.js";
import { NUMERIC_KEY, takesEveryKey } from "../../core/kinds/record.js";
import { preview } from "../../core/preview.js";
import type { BuiltinName, Field, Key, Shape, ShapeOf } from "../../core/shape.js";
import { descendantsOf } from "../../introspect/children.js";
import { fingerprints } from "../../introspect/fingerprint.js";
import { lazyFinder, literalsOf, unwrap } from "../../introspect/inspect.js";
import { keysOf } from "../../introspect/keys.js";
import { splitBounds } from "../../introspect/variants.js";
import { addTo } from "../../support/lists.js";
import { wordsOf } from "../../support/words.js";
import { stepConditions } from "../checks/checks.js";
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
  regExpConstant,
} from "../syntax/code.js";
import {
  call,
  compare,
  type Condition,
  every,
  expression,
  negate,
  some,
} from "../syntax/conditions.js";
import { needsName, Types } from "../types/declarations.js";
import {
  type NamedRoot,
  type Renames,
  rootOf,
  type SourceOptions,
  together,
} from "../types/names.js";
import { Constants, GENERATED, type Spelling } from "./constants.js";
import { hasParts, hasStrayKeys, looseShapesIn, UNION_HELPERS } from "./zod-unions.js";

/**
 * A TypeScript module with zod 4 schemas that accept the same JSON values as the example, and their types.
 *
 * @example
 * toZod({ id: 1 }, { name: "User" }); // exports UserSchema and User
 */
export function toZod(example: unknown, options: SourceOptions = {}): string {
  return zodModule([rootOf(example, options.name)]);
}

export function zodModule(roots: readonly NamedRoot[], renames?: Renames): string {
  refuseParts(together(roots), "a zod schema", obstacle);
  return `${new ZodModule(roots, renames).write()}\n`;
}

function obstacle(shape: Shape): string | undefined {
  if (shape.kind === "equal" && !hasLiteral(shape.value)) return shape.expected();
  if (shape.kind === "record" && !literalsOf(shape.key) && !keySchemaIsKnown(shape))
    return `a key that is ${shape.key.expected()}`;
  // zod finds such a key in every object, or skips it.
  const inherited =
    shape.kind === "object" || shape.kind === "record"
      ? [...keysOf(shape), ...("except" in shape ? shape.except : [])].find(
          (key) => key in Object.prototype,
        )
      : undefined;
  return inherited === undefined ? sourceObstacle(shape) : `the key ${preview(inherited)}`;
}

function keySchemaIsKnown({ key, except, required }: ShapeOf<"record">): boolean {
  const { kind } = unwrap(key);
  return (
    required.length === 0 &&
    (takesEveryKey(key) ||
      (except.length === 0 && (kind === "type" || kind === "format" || kind === "pattern")))
  );
}

class ZodModule {
  readonly #types: Types;
  readonly #constants: Constants;
  /** TypeScript cannot infer the type of a schema that refers to itself, so then all are declared. */
  readonly #isRecursive: boolean;
  readonly #hasLazy = lazyFinder();
  readonly #helpers = new Map<string, Code>();
  /** The names of the types that are exported already, or will be with their root. */
  readonly #typed: Set<string>;
  readonly #fingerprint = fingerprints();
  /** The fingerprints of the objects that have to keep unknown keys. */
  readonly #looseShapes: Set<number>;

  constructor(roots: readonly NamedRoot[], renames: Renames | undefined) {
    this.#looseShapes = new Set(looseShapesIn(together(roots)).map(this.#fingerprint));
    this.#types = new Types(roots, renames);
    this.#isRecursive = this.#hasLazy(together(roots));
    this.#typed = new Set(roots.map(({ name }) => name));
    const spelling: Spelling = {
      nameFor: (name) => `${name}Schema`,
      standsAlone: (shape) => needsName(shape) && this.#types.nameOf(shape) !== undefined,
      define: (name, shape, root) => this.#statement(name, this.#inline(shape), shape, root),
      alias: (name, other, root) => this.#statement(name, other, root.shape, root),
    };
    this.#constants = new Constants(roots, this.#types, spelling, []);
  }

  write(): Code {
    const statements = this.#constants.write();
    const types = this.#isRecursive ? this.#types.declarations : [];
    return join(
      [GENERATED, js`import { z } from "zod";`, ...types, ...this.#helpers.values(), ...statements],
      "\n\n",
    );
  }

  #statement(name: Code, schema: Code, shape: Shape, root: NamedRoot | undefined): Code {
    const typeName = root?.name ?? this.#types.nameOf(shape);
    if (typeName === undefined)
      return js`const ${name}${this.#hasLazy(shape) ? js`: z.ZodType` : js``} = ${schema};`;
    const type = identifier(typeName);
    if (this.#hasLazy(shape))
      return js`export const ${name}: z.ZodType<${type}> = ${schema} as z.ZodType<${type}>;`;
    // Two schemas that differ only in their formats have one type.
    const isTyped = this.#isRecursive || (!root && this.#typed.has(typeName));
    this.#typed.add(typeName);
    return js`export const ${name} = ${schema};${isTyped ? js`` : js`\nexport type ${type} = z.infer<typeof ${name}>;`}`;
  }

  #schema(shape: Shape): Code {
    return this.#constants.refer(shape) ?? this.#inline(shape);
  }

  /** zod decides by the schema's kind whether a key may be absent, and not by trying `undefined`. */
  #maybeAbsent(shape: Shape): Code {
    const saysSo =
      shape.kind === "union" &&
      !this.#constants.refer(shape) &&
      splitNils(shape).nils.has(undefined);
    return accepts(shape, undefined) && !saysSo
      ? js`${this.#schema(shape)}.optional()`
      : this.#schema(shape);
  }

  #inline(shape: Shape): Code {
    switch (shape.kind) {
      case "unknown":
        return js`z.unknown()`;
      case "type":
        if (shape.type !== "function") return js`z.${identifier(shape.type)}()`;
        return js`z.custom<(...args: unknown[]) => unknown>((value) => typeof value === "function")`;
      case "literal":
        return literals(shape.values);
      case "builtin":
        return builtin(shape.name);
      case "format":
        return js`z.string().regex(${this.#pattern(shape)}, ${`expected ${shape.expected()}`})`;
      case "pattern":
        return js`z.string().regex(${regExp(shape.regex)})`;
      case "range":
        return range(shape);
      case "equal":
        return literals([shape.value]);
      case "instance":
        return js`z.instanceof(${identifier(shape.type.name)})`;
      case "object":
        return this.#object(
          shape.fields,
          shape.strict,
          this.#looseShapes.has(this.#fingerprint(shape)),
        );
      case "record":
        return this.#record(shape);
      case "array":
        return js`z.array(${this.#schema(shape.item)})`;
      case "tuple":
        return this.#tuple(shape);
      case "set":
        return js`z.set(${this.#schema(shape.item)})`;
      case "map":
        return js`z.map(${this.#schema(shape.key)}, ${this.#schema(shape.item)})`;
      case "union":
        return this.#union(shape);
      case "tagged":
      case "open":
        return this.#variants(shape);
      case "otherTag":
        return js`${this.#helper("otherTag")}(${literalList(shape.known)})`;
      case "all":
        return this.#all(shape);
      case "not":
        return js`z.unknown().refine((value) => ${expression(negate(this.#passes(shape.of)), 40)})`;
      case "named":
        return this.#schema(shape.of);
      case "lazy":
        return js`z.lazy(() => ${this.#constants.forwardReference(shape.resolve())})`;
      case "where":
      case "foreign":
        throw new TypeError(`${shape.expected()} cannot be written as a zod schema`);
    }
  }

  #helper(name: keyof typeof UNION_HELPERS): Code {
    this.#helpers.set(name, UNION_HELPERS[name]);
    return identifier(name);
  }

  /** `tagKey` is set if the options are variants. */
  #unionOf(options: readonly Code[], tagKey?: string): Code {
    const more = tagKey === undefined ? js`` : js`, ${tagKey}`;
    return js`${this.#helper("unionOf")}(${list("[]", options)}${more})`;
  }

  #passes(shape: Shape): Condition {
    if (shape.kind !== "literal" || shape.values.some(Number.isNaN))
      return call(js`${this.#schema(shape)}.safeParse(value).success`);
    return some(shape.values.map((one) => compare(js`value`, "===", js`${one}`)));
  }

  #pattern({ format, regex }: ShapeOf<"format">): Code {
    const name = identifier(
      `${wordsOf(FORMATS[format].name).replaceAll(" ", "_").toUpperCase()}_PATTERN`,
    );
    this.#helpers.set(format, regExpConstant(name, regex));
    return name;
  }

  #object(fields: readonly Field[], strict: boolean, keepsKeys = false): Code {
    const entries = fields.map(
      ({ key, shape }) => js`${objectKey(String(key))}: ${this.#maybeAbsent(shape)}`,
    );
    // With no keys it stands for any object, whose keys are to be kept.
    const kind = strict
      ? js`z.strictObject`
      : fields.length === 0
        ? js`z.looseObject`
        : keepsKeys
          ? this.#helper("keepingObject")
          : js`z.object`;
    return js`${kind}(${list("{}", entries, 45)})`;
  }

  #record({ key, item, except, required }: ShapeOf<"record">): Code {
    const listed = literalsOf(key)?.map(String);
    if (listed) {
      const fields = listed.map((name) => ({
        key: name,
        shape: required.includes(name) ? item : optionalShape(item),
      }));
      return this.#object(fields, true);
    }
    if (except.length > 0) {
      const free = except.map((name) => ({ key: name, shape: UNKNOWN }));
      return js`${this.#object(free, false)}.catchall(${this.#schema(item)})`;
    }
    return js`z.record(${this.#recordKey(key)}, ${this.#schema(item)})`;
  }

  #recordKey(key: Shape): Code {
    if (takesEveryKey(key)) return js`z.string()`;
    return accepts(key, 0) ? js`z.string().regex(${regExp(NUMERIC_KEY)})` : this.#schema(key);
  }

  /** zod lets any item that takes `undefined` be left off the end, so the length is checked apart. */
  #tuple({ items, minLength }: ShapeOf<"tuple">): Code {
    const schemas = items.map((item, i) =>
      i < minLength ? this.#schema(item) : this.#maybeAbsent(item),
    );
    const tuple = js`z.tuple(${list("[]", schemas)})`;
    if (minLength === 0 || !accepts(items[minLength - 1], undefined)) return tuple;
    return js`z.unknown().refine((value) => Array.isArray(value) && value.length >= ${minLength}).pipe(${tuple})`;
  }

  #union(shape: ShapeOf<"union">): Code {
    const { nils, others } = splitNils(shape);
    const rest = others.map((option) =>
      option.kind === "literal" ? literals(option.values) : this.#schema(option),
    );
    const core =
      rest.length < 2
        ? (rest.at(0) ?? js`z.never()`)
        : others.some(hasParts)
          ? this.#unionOf(rest)
          : js`z.union(${list("[]", rest)})`;
    if (nils.size === 0) return core;
    return js`${core}.${nils.size === 2 ? js`nullish` : nils.has(null) ? js`nullable` : js`optional`}()`;
  }

  #variants(shape: ShapeOf<"tagged" | "open">): Code {
    const { known, other, bounds } = splitBounds(shape);
    const listed = this.#tagged(known);
    const any = other ? this.#unionOf([listed, this.#schema(other)], known.key) : listed;
    return bounds
      ? js`${any}.superRefine(${this.#helper("alsoPasses")}(${this.#constants.define(bounds)}))`
      : any;
  }

  #tagged(shape: ShapeOf<"tagged">): Code {
    const variants = shape.variants();
    if (variants.length === 0) return js`z.never()`;
    const schemas = variants.map((variant) => this.#schema(variant.shape));
    // `discriminatedUnion` needs object schemas, and a recursive one is declared as a mere `ZodType`.
    const arePlain = variants.every(
      ({ shape }) => shape.kind === "object" && !this.#hasLazy(shape),
    );
    const union = arePlain
      ? js`z.discriminatedUnion(${shape.key}, ${list("[]", schemas)})`
      : this.#unionOf(schemas, shape.key);
    return hasStrayKeys(shape)
      ? js`${union}.superRefine(${this.#helper("noStrayKeys")}(${shape.key}, ${tagsByKey(shape)}))`
      : union;
  }

  /** zod's `and` lets each side have the other's keys. That is wrong for a strict object or a record, so then each member runs alone. */
  #all({ members }: ShapeOf<"all">): Code {
    const [first, ...others] = members;
    const areLoose = members.every(
      (member) =>
        member.kind === "object" &&
        ![...descendantsOf(member)].some(
          (part) => part.kind === "record" || (part.kind === "object" && part.strict),
        ),
    );
    if (areLoose)
      return others.reduce(
        (all, member) => js`${all}.and(${this.#schema(member)})`,
        this.#schema(first),
      );
    const passesAll = every(
      members.map((member) => {
        if (member.kind === "not") return negate(this.#passes(member.of));
        return call(js`${this.#constants.define(member)}.safeParse(value).success`);
      }),
    );
    const typed = members.filter((member) => member.kind !== "not" && !this.#hasLazy(member));
    const inferred = typed.map((member) => js`z.infer<typeof ${this.#constants.define(member)}>`);
    const type = inferred.length > 0 ? join(inferred, " & ") : js`unknown`;
    return js`z.custom<${type}>((value) => ${expression(passesAll, 40)})`;
  }
}

/** For each key, the tags of the variants that have it: `[["r", ["dot"]], ["w", ["box"]]]`. */
function tagsByKey(shape: ShapeOf<"tagged">): Code {
  const owners = new Map<Key, unknown[]>();
  for (const { keys, tags } of shape.variants())
    for (const key of keys) for (const tag of tags) addTo(owners, key, tag);
  owners.delete(shape.key);
  const entries = [...owners].map(([key, tags]) => js`[${key}, ${literalList(tags)}]`);
  return list("[]", entries);
}

function literals(values: readonly unknown[]): Code {
  if (values.length === 0) return js`z.never()`;
  if (values.length === 1) return values[0] === null ? js`z.null()` : js`z.literal(${values[0]})`;
  const codes = literalList(values);
  return values.every((value) => typeof value === "string")
    ? js`z.enum(${codes})`
    : js`z.literal(${codes})`;
}

function builtin(name: BuiltinName): Code {
  const schemas: Record<BuiltinName, Code> = {
    finite: js`z.number()`,
    // `z.int()` stops at 2^53.
    integer: js`z.number().refine(Number.isInteger)`,
    object: js`z.looseObject({})`,
    date: js`z.date()`,
    regexp: js`z.instanceof(RegExp)`,
    error: js`z.instanceof(Error)`,
  };
  return schemas[name];
}

function range(shape: ShapeOf<"range">): Code {
  const { min, max, step } = shape;
  const bounded = js`z.number()${Number.isFinite(min) ? js`.min(${min})` : js``}${Number.isFinite(max) ? js`.max(${max})` : js``}`;
  return step === undefined
    ? bounded
    : js`${bounded}.refine((value) => ${expression(every(stepConditions(shape)), 40)})`;
}
