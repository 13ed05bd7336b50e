// Writes the functions that check a shape. `compile` and generated modules share this, and differ
// only in their `Dialect`.
import { LONG_ARRAY } from "../../core/kinds/array.js";
import { MAX_COMPARISONS } from "../../core/kinds/leaves.js";
import {
  hasWholeSteps,
  originOf,
  RELATIVE_TOLERANCE,
  STEP_TOLERANCE,
} from "../../core/kinds/range.js";
import { takesEveryKey } from "../../core/kinds/record.js";
import { strayKeysOf } from "../../core/kinds/tagged.js";
import type { Field, Key, Shape, ShapeOf } from "../../core/shape.js";
import { variantsWithin } from "../../introspect/bounded.js";
import { fingerprints } from "../../introspect/fingerprint.js";
import { isNils } from "../../introspect/inspect.js";
import { keysOf } from "../../introspect/keys.js";
import { hasFewStrayKeys, spellOtherTag, splitBounds } from "../../introspect/variants.js";
import { groupBy } from "../../support/lists.js";
import { type Code, hasLiteral, join, js } from "../syntax/code.js";
import {
  call,
  compare,
  type Condition,
  every,
  expression,
  negate,
  refusing,
  requiring,
  returning,
  some,
} from "../syntax/conditions.js";
import type { Dialect, Helper } from "./dialect.js";

const VALUE = /* @__PURE__ */ js`value`;
const KEY = /* @__PURE__ */ js`key`;

export class Checks {
  readonly #dialect: Dialect;
  readonly #names = new Map<unknown, Code>();
  readonly #functions: Code[] = [];
  readonly #fingerprint = fingerprints();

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
    const known = this.#names.get(id);
    if (known) return known;
    const name = dialect.nameFor(shape);
    this.#names.set(id, name);
    const index = this.#functions.push(js``) - 1;
    this.#functions[index] = dialect.declare(name, shape, this.#body(shape));
    return name;
  }

  /** `down` is 0 if `value` is the calling function's own value, and 1 if it is a part of that. */
  #call(shape: Shape, value: Code, down: 0 | 1): Condition {
    const name = this.functionFor(shape);
    return call(
      this.#dialect.isRecursive(shape)
        ? js`${name}(${value}, ${depthOf(down)}, run)`
        : js`${name}(${value})`,
    );
  }

  #helper(helper: Helper, ...args: Code[]): Code {
    return js`${this.#dialect.helper(helper)}(${join(args, ", ")})`;
  }

  #condition(shape: Shape, value: Code, down: 0 | 1): Condition {
    // These throw on a revoked proxy, so they need a function of their own where that has to catch it.
    if (!this.#dialect.onError) {
      if (shape.kind === "array" && shape.item.kind === "unknown")
        return call(js`Array.isArray(${value})`);
      if (shape.kind === "object" && shape.fields.length === 0 && !shape.strict)
        return call(this.#helper("isObject", value));
    }
    switch (shape.kind) {
      case "type":
        return compare(js`typeof ${value}`, "===", js`${shape.type}`);
      case "literal":
        return shape.values.length > 0
          ? this.#oneOf(shape.values, value)
          : this.#call(shape, value, down);
      case "union": {
        // As in the plain guard, `optional(x)` never shows `undefined` to `x`.
        const { options } = shape;
        const ordered = options.length === 2 && isNils(options[1]) ? options.toReversed() : options;
        return some(ordered.map((option) => this.#condition(option, value, down)));
      }
      case "not":
        // TypeScript narrows by most negated tests, and may then refuse to compile the next one.
        return negate(
          isNils(shape.of)
            ? this.#condition(shape.of, value, down)
            : this.#call(shape.of, value, down),
        );
      case "named":
        return this.#condition(shape.of, value, down);
      case "where":
        return every([
          this.#condition(shape.of, value, down),
          this.#dialect.leaf(shape, value, depthOf(down)),
        ]);
      case "builtin":
      case "format":
      case "pattern":
      case "equal":
      case "instance":
      case "foreign":
      case "lazy":
        return this.#dialect.leaf(shape, value, depthOf(down));
      case "otherTag":
        return this.#call(spellOtherTag(shape), value, down);
      // Even where anything passes, the value is read: a getter that throws does not pass.
      case "unknown":
      case "all":
      case "range":
      case "object":
      case "tagged":
      case "open":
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
      return call(js`${this.#dialect.constant(new Set(values))}.has(${value})`);
    return some(
      values.map((one) =>
        Number.isNaN(one)
          ? call(js`Number.isNaN(${value})`)
          : compare(value, "===", this.#value(one)),
      ),
    );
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
        return returning(shape.members.map((member) => this.#call(member, VALUE, 0)));
      case "range":
        return returning(rangeConditions(shape));
      case "tagged":
      case "open":
        return this.#guarded(this.#variants(shape));
      case "record":
        return this.#guarded(this.#record(shape));
      case "array":
        return this.#guarded(this.#array(shape.item));
      case "tuple":
        return this.#guarded(this.#tuple(shape));
      case "set":
        return this.#collection("membersOf", js`item`, [this.#condition(shape.item, js`item`, 1)]);
      case "map":
        return this.#collection("entriesOf", js`[key, item]`, [
          this.#call(shape.key, js`key`, 1),
          this.#call(shape.item, js`item`, 1),
        ]);
      case "literal":
        return returning([this.#oneOf(shape.values, VALUE)]);
      case "type":
      case "otherTag":
      case "union":
      case "not":
      case "where":
      case "builtin":
      case "format":
      case "pattern":
      case "equal":
      case "instance":
      case "foreign":
      case "lazy":
        return returning([this.#condition(shape, VALUE, 0)]);
    }
  }

  /** A getter or a proxy may throw. */
  #guarded(body: Code): Code {
    const { onError } = this.#dialect;
    return onError ? js`try {\n  ${body}\n} catch ${onError}` : body;
  }

  #read(key: Key): Code {
    if (key in Object.prototype) return this.#helper("read", VALUE, this.#value(key));
    return typeof key === "string"
      ? this.#dialect.member(VALUE, key)
      : js`value[${this.#value(key)}]`;
  }

  #has(key: Key): Condition {
    const name = this.#value(key);
    return key in Object.prototype
      ? call(this.#helper("has", VALUE, name))
      : compare(name, "in", VALUE);
  }

  #isOwn(key: Code): Condition {
    return call(this.#helper("isOwn", VALUE, key));
  }

  #object(shape: ShapeOf<"object">): Code {
    const keys = keysOf(shape);
    const conditions = [call(this.#helper("isObject", VALUE)), ...this.#fields(shape.fields)];
    const before = this.#dialect.beforeObject?.(shape, keys) ?? js``;
    if (!shape.strict) return js`${before}${returning(conditions)}`;
    return js`${before}${requiring(conditions)}
for (const key in value) {
  ${refusing(every([...this.#isNoneOf(keys), this.#isOwn(KEY)]))}
}
return true;`;
  }

  #isNoneOf(keys: readonly Key[]): Condition[] {
    return keys.length > 0 ? [negate(this.#oneOf(keys, KEY))] : [];
  }

  #variants(shape: ShapeOf<"tagged" | "open">): Code {
    const { known, other, bounds } = splitBounds(shape);
    const { key } = known;
    const isSmall = hasFewStrayKeys(known);
    if (bounds) this.#dialect.nameBounds?.(shape, bounds);
    const start = [
      call(this.#helper("isObject", VALUE)),
      ...(bounds ? [this.#call(bounds, VALUE, 0)] : []),
    ];
    // Inlined, each read of a key sees objects of one variant only, which engines make fast.
    const inlined = (body: Shape): Condition[] =>
      isSmall && body.kind === "object" && !body.strict
        ? this.#fields(body.fields.filter((field) => field.key !== key))
        : [this.#call(body, VALUE, 0)];
    const branches = variantsWithin(known.variants(), bounds, this.#fingerprint).map((variant) => {
      const strays = isSmall
        ? strayKeysOf(known.keys(), variant).map((stray) => this.#has(stray))
        : [this.#hasStrayKey(known.keys(), variant.keys)];
      return {
        tags: variant.tags,
        body: returning([...inlined(variant.shape), ...strays.map(negate)], 4),
      };
    });
    const cases = [...groupBy(branches, ({ body }) => String(body)).values()].map((same) => {
      const labels = same.flatMap(({ tags }) => tags).map((tag) => js`case ${tag}:`);
      return js`${join(labels, "\n")}\n  ${same[0].body}`;
    });
    const isText = compare(js`typeof ${this.#read(key)}`, "===", js`"string"`);
    const otherwise = other ? returning([isText, ...inlined(other)], 4) : js`return false;`;
    const before = this.#dialect.beforeObject?.(shape, isSmall ? keysOf(shape) : [key]) ?? js``;
    return js`${before}${requiring(start)}
switch (${this.#read(key)}) {
  ${join([...cases, js`default:\n  ${otherwise}`], "\n")}
}`;
  }

  #hasStrayKey(all: ReadonlySet<Key>, own: ReadonlySet<Key>): Condition {
    return call(this.#helper("hasStrayKey", VALUE, this.#value(all), this.#value(own)));
  }

  #fields(fields: readonly Field[]): Condition[] {
    return fields.map(({ key, shape }) => this.#condition(shape, this.#read(key), 1));
  }

  #record({ key, item, required, except }: ShapeOf<"record">): Code {
    const entry = [this.#condition(item, js`value[key]`, 1)];
    if (!takesEveryKey(key)) {
      const asNumber = every([
        call(this.#helper("isNumericKey", KEY)),
        this.#call(key, js`Number(key)`, 0),
      ]);
      entry.unshift(some([this.#call(key, KEY, 0), asNumber]));
    }
    const present = every(required.map((name) => this.#isOwn(js`${name}`)));
    const ending =
      required.length > 0 ? some([present, this.#call(item, js`undefined`, 1)]) : present;
    return js`${requiring([call(this.#helper("isPlainObject", VALUE))])}
for (const key in value) {
  ${refusing(every([...this.#isNoneOf(except), negate(every(entry)), this.#isOwn(KEY)]))}
}
${returning([ending])}`;
  }

  #array(item: Shape): Code {
    if (item.kind === "unknown") return js`return Array.isArray(value);`;
    const steps = [requiring([this.#condition(item, js`value[i]`, 1)])];
    if (this.#dialect.mayTakeUndefined(item)) {
      const rest = expression(this.#condition(item, js`value[index]`, 1), 60);
      steps.push(js`if (length > ${LONG_ARRAY} && !(i in value)) {
  return ${this.#helper("indicesAfter", VALUE, js`i`)}.every((index) => ${rest});
}`);
    }
    return js`if (!Array.isArray(value)) return false;
for (let i = 0, length = value.length; i < length; i++) {
  ${join(steps, "\n")}
}
return true;`;
  }

  #tuple({ items, minLength }: ShapeOf<"tuple">): Code {
    const length = js`value.length`;
    const bounds =
      minLength === items.length
        ? [compare(length, "===", js`${minLength}`)]
        : [compare(length, ">=", js`${minLength}`), compare(length, "<=", js`${items.length}`)];
    const positions = items.map((item, i) => this.#condition(item, js`value[${i}]`, 1));
    return returning([call(js`Array.isArray(value)`), ...bounds, ...positions]);
  }

  #collection(helper: Helper, member: Code, conditions: readonly Condition[]): Code {
    return js`const contents = ${this.#helper(helper, VALUE)};
if (!contents) return false;
for (const ${member} of contents) {
  ${requiring(conditions)}
}
return true;`;
  }
}

function depthOf(down: 0 | 1): Code {
  return down ? js`depth + 1` : js`depth`;
}

function rangeConditions(shape: ShapeOf<"range">): Condition[] {
  const { min, max } = shape;
  const bounds = [
    compare(js`typeof value`, "===", js`"number"`),
    compare(VALUE, ">=", js`${min}`),
    compare(VALUE, "<=", js`${max}`),
  ];
  return [...bounds, ...stepConditions(shape)];
}

/** Whether the number `value` is on a step of the range. */
export function stepConditions({ min, step }: ShapeOf<"range">): Condition[] {
  if (step === undefined) return [];
  const origin = originOf(min);
  const offset = origin === 0 ? VALUE : js`(value - ${min})`;
  if (hasWholeSteps(min, step))
    return [call(js`Number.isInteger(value)`), compare(js`${offset} % ${step}`, "===", js`0`)];
  const miss = js`Math.abs(${offset} / ${step} - Math.round(${offset} / ${step}))`;
  const rounding = js`((Math.abs(value) + ${Math.abs(origin)}) / ${step}) * ${RELATIVE_TOLERANCE}`;
  return [compare(miss, "<=", js`${STEP_TOLERANCE} + ${rounding}`)];
}
