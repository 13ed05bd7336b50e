// Writes the functions that check a shape. `compile` and generated modules share this, and differ
// only in their `Dialect`.
import { childrenOf, keysOf } from "../core/inspect.js";
import { hasWholeSteps, originOf, STEP_TOLERANCE } from "../core/kinds/range.js";
import { takesEveryKey } from "../core/kinds/record.js";
import type { Field, Key, Shape, ShapeOf } from "../core/shape.js";
import { type Code, hasLiteral, join, js, member } from "./code.js";
import {
  combined,
  comparison,
  type Condition,
  negated,
  refusing,
  requiring,
  returning,
} from "./conditions.js";

/** The small functions that checks call. A dialect defines or supplies those that are used. */
export type Helper =
  "isObject" | "isPlainObject" | "isOwn" | "has" | "read" | "isSet" | "isMap" | "isNumericKey";

export interface Dialect {
  /** Equal for shapes that can share a function. */
  readonly idOf: (shape: Shape) => unknown;
  /** Whether the function for a shape needs the depth of its value and the state of the run. */
  readonly isRecursive: (shape: Shape) => boolean;
  readonly nameFor: (shape: Shape) => Code;
  readonly helper: (name: Helper) => Code;
  /** A value that has no literal, or that is better made once. */
  readonly constant: (value: unknown) => Code;
  /** The check for a shape whose rule is not written out here. */
  readonly leaf: (shape: Leaf, value: Code, depth: Code) => Code;
  readonly declare: (name: Code, shape: Shape, body: Code) => Code;
  /** What follows `catch`. */
  readonly onError: Code;
  /** A statement to put before an object's keys are read. */
  readonly beforeObject?: (shape: Shape, keys: readonly Key[]) => Code;
}

export type Leaf = ShapeOf<
  "builtin" | "format" | "pattern" | "equal" | "instance" | "foreign" | "lazy" | "where"
>;

/** Past this many, a Set is quicker than comparing one by one. */
const MAX_COMPARISONS = 16;

const VALUE = /* @__PURE__ */ js`value`;

export class Checks {
  readonly #dialect: Dialect;
  readonly #names = new Map<unknown, Code>();
  readonly #functions: Code[] = [];

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  /** Each function comes before those that it calls. */
  get functions(): readonly Code[] {
    return this.#functions;
  }

  /** The name of the function that checks `shape`. */
  functionFor(shape: Shape): Code {
    const dialect = this.#dialect;
    const id = dialect.idOf(shape);
    let name = this.#names.get(id);
    if (name) return name;
    this.#names.set(id, (name = dialect.nameFor(shape)));
    const index = this.#functions.push(js``) - 1;
    this.#functions[index] = dialect.declare(name, shape, this.#body(shape));
    return name;
  }

  /** `value` is `down` levels below the value of the function that the call stands in. */
  #call(shape: Shape, value: Code, down: 0 | 1): Condition {
    const name = this.functionFor(shape);
    return {
      code: this.#dialect.isRecursive(shape)
        ? js`${name}(${value}, ${depthOf(down)}, run)`
        : js`${name}(${value})`,
    };
  }

  #condition(shape: Shape, value: Code, down: 0 | 1): Condition {
    switch (shape.kind) {
      case "type":
        return comparison(js`typeof ${value}`, js`${shape.type}`);
      case "literal":
        if (shape.values.length === 0) return this.#call(shape, value, down);
        return this.#oneOf(shape.values, value);
      case "union": {
        // As in the plain guard, `optional(x)` never shows `undefined` to `x`.
        const { options } = shape;
        const ordered = options.length === 2 && isNils(options[1]) ? options.toReversed() : options;
        return combined(
          "||",
          ordered.map((option) => this.#condition(option, value, down)),
        );
      }
      case "not": {
        // TypeScript narrows by most negated tests, and may then refuse to compile the next one.
        const inner = isNils(shape.of)
          ? this.#condition(shape.of, value, down)
          : this.#call(shape.of, value, down);
        return { code: negated(inner) };
      }
      case "named":
        return this.#condition(shape.of, value, down);
      case "where":
        return combined("&&", [
          this.#condition(shape.of, value, down),
          { code: this.#dialect.leaf(shape, value, depthOf(down)) },
        ]);
      case "builtin":
      case "format":
      case "pattern":
      case "equal":
      case "instance":
      case "foreign":
      case "lazy":
        return { code: this.#dialect.leaf(shape, value, depthOf(down)) };
      // Even where anything passes, the value is read: a getter that throws does not pass.
      case "unknown":
      case "all":
      case "range":
      case "object":
      case "tagged":
      case "record":
      case "array":
      case "tuple":
      case "set":
      case "map":
        return this.#call(shape, value, down);
    }
  }

  #oneOf(values: readonly unknown[], value: Code): Condition {
    if (values.length > MAX_COMPARISONS)
      return { code: js`${this.#dialect.constant(new Set(values))}.has(${value})` };
    const is = (one: unknown): Condition =>
      Number.isNaN(one)
        ? { code: js`Number.isNaN(${value})` }
        : comparison(value, this.#value(one));
    return combined("||", values.map(is));
  }

  #value(value: unknown): Code {
    return hasLiteral(value) ? js`${value}` : this.#dialect.constant(value);
  }

  #body(shape: Shape): Code {
    switch (shape.kind) {
      case "unknown":
        return js`return true;`;
      case "named":
        return this.#body(shape.of);
      case "object":
        return this.#guarded(this.#object(shape));
      case "all":
        return returning(childrenOf(shape).map((part) => this.#call(part, VALUE, 0)));
      case "range":
        return returning(rangeConditions(shape));
      case "tagged":
        return this.#guarded(this.#tagged(shape));
      case "record":
        return this.#guarded(this.#record(shape));
      case "array":
        return this.#guarded(this.#array(shape.item));
      case "tuple":
        return this.#guarded(this.#tuple(shape));
      case "set":
        return this.#loop("isSet", js`const item of Set.prototype.values.call(value)`, [
          this.#condition(shape.item, js`item`, 1),
        ]);
      case "map":
        return this.#loop("isMap", js`const [key, item] of Map.prototype.entries.call(value)`, [
          this.#call(shape.key, js`key`, 1),
          this.#call(shape.item, js`item`, 1),
        ]);
      case "literal":
        return returning([this.#oneOf(shape.values, VALUE)]);
      default:
        return returning([this.#condition(shape, VALUE, 0)]);
    }
  }

  /** A getter or a proxy may throw, which fails this value and no other. */
  #guarded(body: Code): Code {
    return js`try {\n  ${body}\n} catch ${this.#dialect.onError}`;
  }

  #is(helper: Helper): Condition {
    return { code: js`${this.#dialect.helper(helper)}(value)` };
  }

  #read(key: Key): Code {
    if (key in Object.prototype)
      return js`${this.#dialect.helper("read")}(value, ${this.#value(key)})`;
    return typeof key === "string" ? member(VALUE, key) : js`value[${this.#value(key)}]`;
  }

  #lacks(key: Key): Code {
    const name = this.#value(key);
    return key in Object.prototype
      ? js`!${this.#dialect.helper("has")}(value, ${name})`
      : js`!(${name} in value)`;
  }

  #object(shape: ShapeOf<"object">): Code {
    const keys = shape.fields.map(({ key }) => key);
    const conditions = [this.#is("isObject"), ...this.#fields(shape.fields)];
    const before = this.#dialect.beforeObject?.(shape, keys) ?? js``;
    if (!shape.strict) return js`${before}${returning(conditions)}`;
    const known = keys.length > 0 ? [{ code: negated(this.#oneOf(keys, js`key`)) }] : [];
    const isExtra = combined("&&", [
      ...known,
      { code: js`${this.#dialect.helper("isOwn")}(value, key)` },
    ]);
    return js`${before}${requiring(conditions)}
for (const key in value) {
  ${refusing(isExtra)}
}
return true;`;
  }

  #tagged(shape: ShapeOf<"tagged">): Code {
    const cases = shape.variants().map(({ tags, shape: variant, foreign }) => {
      // Written in place, a variant's keys are read where the engine meets that variant only.
      const own =
        variant.kind === "object" && !variant.strict
          ? this.#fields(variant.fields.filter(({ key }) => key !== shape.key))
          : [this.#call(variant, VALUE, 0)];
      const lacks = foreign.map((key) => ({ code: this.#lacks(key) }));
      const labels = tags.map((tag) => js`case ${tag}:`);
      return js`${join(labels, "\n")}\n  ${returning([...own, ...lacks], 4)}`;
    });
    const before = this.#dialect.beforeObject?.(shape, keysOf(shape)) ?? js``;
    return js`${before}${requiring([this.#is("isObject")])}
switch (${this.#read(shape.key)}) {
  ${join([...cases, js`default:\n  return false;`], "\n")}
}`;
  }

  #fields(fields: readonly Field[]): Condition[] {
    return fields.map(({ key, shape }) => this.#condition(shape, this.#read(key), 1));
  }

  #record({ key, item, required }: ShapeOf<"record">): Code {
    const isOwn = (name: Code): Code => js`${this.#dialect.helper("isOwn")}(value, ${name})`;
    const entry = [this.#condition(item, js`value[key]`, 1)];
    if (!takesEveryKey(key)) {
      const asNumber = js`${this.#dialect.helper("isNumericKey")}(key) && ${this.#call(key, js`Number(key)`, 0).code}`;
      entry.unshift(combined("||", [this.#call(key, js`key`, 0), { code: js`(${asNumber})` }]));
    }
    const present = combined(
      "&&",
      required.map((name) => ({ code: isOwn(js`${name}`) })),
    );
    const ending =
      required.length > 0 ? combined("||", [present, this.#call(item, js`undefined`, 1)]) : present;
    return js`${requiring([this.#is("isPlainObject")])}
for (const key in value) {
  ${refusing(combined("&&", [{ code: negated(combined("&&", entry)) }, { code: isOwn(js`key`) }]))}
}
${returning([ending])}`;
  }

  #array(item: Shape): Code {
    if (item.kind === "unknown") return js`return Array.isArray(value);`;
    return js`if (!Array.isArray(value)) return false;
for (let i = 0, length = value.length; i < length; i++) {
  ${requiring([this.#condition(item, js`value[i]`, 1)])}
}
return true;`;
  }

  #tuple({ items, minLength }: ShapeOf<"tuple">): Code {
    const length =
      minLength === items.length
        ? [js`value.length === ${minLength}`]
        : [js`value.length >= ${minLength}`, js`value.length <= ${items.length}`];
    const positions = items.map((item, i) => this.#condition(item, js`value[${i}]`, 1));
    return returning([
      ...[js`Array.isArray(value)`, ...length].map((code) => ({ code })),
      ...positions,
    ]);
  }

  #loop(helper: Helper, header: Code, conditions: readonly Condition[]): Code {
    return js`${requiring([this.#is(helper)])}
for (${header}) {
  ${requiring(conditions)}
}
return true;`;
  }
}

function depthOf(down: 0 | 1): Code {
  return down ? js`depth + 1` : js`depth`;
}

function isNils(shape: Shape): boolean {
  return shape.kind === "literal" && shape.values.every((value) => value == null);
}

function rangeConditions({ min, max, step }: ShapeOf<"range">): Condition[] {
  const conditions = [js`typeof value === "number"`, js`value >= ${min}`, js`value <= ${max}`];
  const offset = originOf(min) === 0 ? VALUE : js`(value - ${min})`;
  if (step !== undefined && hasWholeSteps(min, step)) {
    conditions.push(js`Number.isInteger(value)`, js`${offset} % ${step} === 0`);
  } else if (step !== undefined) {
    conditions.push(
      js`Math.abs(${offset} / ${step} - Math.round(${offset} / ${step})) <= ${STEP_TOLERANCE}`,
    );
  }
  return conditions.map((code) => ({ code }));
}
