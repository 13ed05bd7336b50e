import { FORMATS } from "../../core/formats.js";
import { accepts } from "../../core/guard.js";
import { objectShape } from "../../core/kinds/object.js";
import type { Shape } from "../../core/shape.js";
import { childrenOf } from "../../introspect/children.js";
import { fingerprints } from "../../introspect/fingerprint.js";
import { lazyFinder, unwrap } from "../../introspect/inspect.js";
import { memoize } from "../../support/memoize.js";
import { pascalCase } from "../../support/words.js";
import { Checks } from "../checks/checks.js";
import type { Dialect, Leaf } from "../checks/dialect.js";
import { defineHelper, MODULE_HELPERS, type ModuleHelper } from "../checks/module-helpers.js";
import { refuseParts } from "../survey/survey.js";
import { shapeOfEqual, sourceObstacle } from "../survey/values.js";
import {
  type Code,
  identifier,
  indexed,
  join,
  js,
  literalList,
  regExpConstant,
} from "../syntax/code.js";
import { call } from "../syntax/conditions.js";
import { Types } from "../types/declarations.js";
import {
  type NamedRoot,
  Names,
  type Renames,
  rootOf,
  type SourceOptions,
  together,
} from "../types/names.js";
import { GENERATED } from "./constants.js";

/**
 * A TypeScript module with no imports that exports the example's type and a guard for it.
 *
 * @example
 * toTypeScript({ id: 1 }, { name: "User" }); // exports User and isUser
 */
export function toTypeScript(example: unknown, options: SourceOptions = {}): string {
  return typeScriptModule([rootOf(example, options.name)]);
}

export function typeScriptModule(roots: readonly NamedRoot[], renames?: Renames): string {
  refuseParts(together(roots), "a TypeScript module", sourceObstacle);
  const types = new Types(roots, renames);
  return `${join([GENERATED, ...types.declarations, ...new GuardModule(roots, types).write()], "\n\n")}\n`;
}

/** Whether a shape gives every value the same answer, without a look at it. */
function isConstant(shape: Shape): boolean {
  if (shape.kind === "named") return isConstant(shape.of);
  return shape.kind === "unknown" || (shape.kind === "literal" && shape.values.length === 0);
}

function signatureOf({ name }: NamedRoot): Code {
  return js`export function ${identifier(`is${name}`)}(value: unknown): value is ${identifier(name)}`;
}

/** A getter or a proxy may throw, anywhere in the value. */
function guardFor(root: NamedRoot, body: Code): Code {
  return js`${signatureOf(root)} {
  try {
    ${body}
  } catch {
    return false;
  }
}`;
}

const KIND_LABELS: Partial<Record<Shape["kind"], string>> = {
  union: "Mixed",
  range: "InRange",
  literal: "Listed",
  all: "AllOf",
};

/** The functions of a generated module. */
class GuardModule {
  readonly #roots: readonly NamedRoot[];
  readonly #types: Types;
  readonly #names: Names;
  readonly #checks: Checks;
  readonly #fingerprint = fingerprints();
  readonly #isRecursive = lazyFinder();
  readonly #helpers: Code[] = [];
  readonly #constants: Code[] = [];
  readonly #helperNames = new Map<ModuleHelper, Code>();
  readonly #matchers = new Map<number, Code>();
  /** By fingerprint: the words for the bounds of unions, and for their parts. */
  readonly #partLabels = new Map<number, string>();
  /** By fingerprint: the roots whose exported guard is their check itself. */
  readonly #exported = new Map<number, NamedRoot>();

  constructor(roots: readonly NamedRoot[], types: Types) {
    this.#roots = roots;
    for (const root of roots.toReversed())
      if (!this.#isRecursive(root.shape)) this.#exported.set(this.#fingerprint(root.shape), root);
    this.#types = types;
    this.#names = new Names([
      ...roots.map(({ name }) => `is${name}`),
      "isNaN",
      "isFinite",
      ...MODULE_HELPERS,
    ]);
    const dialect: Dialect = {
      idOf: this.#fingerprint,
      isRecursive: this.#isRecursive,
      nameFor: (shape) => this.#nameFor(shape),
      nameBounds: (union, bounds) => this.#nameBounds(bounds, this.#label(union)),
      helper: (helper) => this.#helper(helper),
      mayTakeUndefined: (shape) => accepts(shape, undefined),
      member: indexed,
      constant: memoize((values) => this.#set(values as Set<unknown>)),
      leaf: (shape, value, depth) => call(this.#leaf(shape, value, depth)),
      declare: (name, shape, body) => this.#declare(name, shape, body),
    };
    this.#checks = new Checks(dialect);
  }

  write(): Code[] {
    const entries = this.#roots.flatMap((root) => {
      const check = this.#checks.functionFor(root.shape);
      if (this.#exported.get(this.#fingerprint(root.shape)) === root) return [];
      if (!this.#isRecursive(root.shape))
        return js`${signatureOf(root)} {\n  return ${check}(value);\n}`;
      return guardFor(
        root,
        js`const run: Run_ = { steps: 0, tooDeep: false, seen: new Map() };
return ${check}(value, 0, run) && !run.tooDeep;`,
      );
    });
    return [...this.#constants, ...entries, ...this.#checks.functions, ...this.#helpers];
  }

  #nameFor(shape: Shape): Code {
    if (this.#isRecursive(shape)) return identifier(this.#names.take(`check${this.#label(shape)}`));
    const root = this.#exported.get(this.#fingerprint(shape));
    if (root) return identifier(`is${root.name}`);
    return identifier(this.#names.take(`is${this.#label(shape)}`));
  }

  /** Bounds have no declared type. Those of `Event` are `AnyEvent`, and an object under their key `part` is `AnyPart`. */
  #nameBounds(shape: Shape, label: string): void {
    if (shape.kind === "lazy" || this.#types.nameOf(shape) !== undefined) return;
    if (shape.kind === "object") this.#partLabels.set(this.#fingerprint(shape), `Any${label}`);
    for (const { shape: part, step } of childrenOf(shape))
      this.#nameBounds(part, typeof step === "string" ? pascalCase(step) : label);
  }

  /** A few words for what a function checks. */
  #label(shape: Shape): string {
    const declared = this.#partLabels.get(this.#fingerprint(shape)) ?? this.#types.nameOf(shape);
    if (declared !== undefined) return declared;
    if ("item" in shape) return this.#label(shape.item) + pascalCase(shape.kind);
    if (shape.kind === "lazy" || shape.kind === "named") return this.#label(unwrap(shape));
    if (shape.kind === "type") return pascalCase(shape.type);
    if (shape.kind === "format") return FORMATS[shape.format].name;
    if (shape.kind === "object")
      return shape.fields.length > 0 ? "Fields" : shape.strict ? "EmptyObject" : "AnyObject";
    const isNullable =
      shape.kind === "union" && shape.options.length === 2 && shape.options[1].kind === "literal";
    if (isNullable) return `Maybe${this.#label(shape.options[0])}`;
    return KIND_LABELS[shape.kind] ?? pascalCase(shape.kind);
  }

  #declare(name: Code, shape: Shape, body: Code): Code {
    // `noUnusedParameters` lets a name with an underscore go unused.
    const readsValue = !isConstant(shape);
    const root = this.#exported.get(this.#fingerprint(shape));
    if (root)
      return readsValue
        ? guardFor(root, body)
        : js`${signatureOf(root)} {\n  void value;\n  ${body}\n}`;
    const value = readsValue ? js`value` : js`_value`;
    const more = this.#isRecursive(shape) ? js`, depth: number, run: Run_` : js``;
    return js`function ${name}(${value}: unknown${more}): boolean {\n  ${body}\n}`;
  }

  #helper(helper: ModuleHelper): Code {
    const known = this.#helperNames.get(helper);
    if (known) return known;
    const name = identifier(
      this.#roots.some((root) => helper === `is${root.name}`) ? `${helper}Value` : helper,
    );
    this.#helperNames.set(helper, name);
    const index = this.#helpers.push(js``) - 1;
    this.#helpers[index] = defineHelper(helper, (other) => this.#helper(other));
    return name;
  }

  #set(values: ReadonlySet<unknown>): Code {
    const name = identifier(this.#names.take("ALLOWED"));
    this.#constants.push(js`const ${name} = new Set<unknown>(${literalList(values)});`);
    return name;
  }

  #matcher(shape: Shape & { regex: RegExp }): Code {
    const known = this.#matchers.get(this.#fingerprint(shape));
    if (known) return known;
    const name = identifier(
      this.#names.take(
        shape.kind === "format" ? `is${FORMATS[shape.format].name}` : "matchesPattern",
      ),
    );
    const label = shape.kind === "format" ? `${FORMATS[shape.format].name}Pattern` : "Pattern";
    const pattern = identifier(this.#names.take(label.replace(/\B[A-Z]/g, "_$&").toUpperCase()));
    this.#matchers.set(this.#fingerprint(shape), name);
    this.#helpers.push(js`${regExpConstant(pattern, shape.regex)}

function ${name}(value: unknown): boolean {
  return typeof value === "string" && ${pattern}.test(value);
}`);
    return name;
  }

  #leaf(shape: Leaf, value: Code, depth: Code): Code {
    switch (shape.kind) {
      case "lazy":
        return js`${this.#helper("descend")}(${this.#checks.functionFor(shape.resolve())}, ${value}, ${depth}, run)`;
      case "format":
      case "pattern":
        return js`${this.#matcher(shape)}(${value})`;
      case "equal":
        return js`${this.#checks.functionFor(shapeOfEqual(shape.value))}(${value})`;
      case "instance":
        return js`${this.#helper("descendsFrom")}(${value}, ${shape.type.name})`;
      case "builtin":
        if (shape.name === "finite") return js`Number.isFinite(${value})`;
        if (shape.name === "integer") return js`Number.isInteger(${value})`;
        if (shape.name === "date") return js`${this.#helper("isValidDate")}(${value})`;
        if (shape.name === "object")
          return js`${this.#checks.functionFor(objectShape([]))}(${value})`;
        return js`${this.#helper("descendsFrom")}(${value}, ${shape.name === "error" ? "Error" : "RegExp"})`;
      case "foreign":
      case "where":
        throw new TypeError(`${shape.expected()} cannot be written as a TypeScript module`);
    }
  }
}
