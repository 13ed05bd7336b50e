import { FORMATS } from "../../core/formats.js";
import { accepts } from "../../core/guard.js";
import { ABSENT, UNKNOWN } from "../../core/kinds/leaves.js";
import { NUMERIC_KEY, takesEveryKey } from "../../core/kinds/record.js";
import { strayKeysOf } from "../../core/kinds/tagged.js";
import type { Field, Shape, ShapeOf } from "../../core/shape.js";
import { fingerprints } from "../../introspect/fingerprint.js";
import { optionsOf, unwrap } from "../../introspect/inspect.js";
import { hasFewStrayKeys, spellOtherTag, splitBounds } from "../../introspect/variants.js";
import { requireArgument } from "../../support/arguments.js";
import { pascalCase } from "../../support/words.js";
import { refuseParts, sharedIn } from "../survey/survey.js";
import { shapeOfEqual } from "../survey/values.js";
import { needsName, Types } from "../types/declarations.js";
import { type NamedRoot, Names, rootOf, together } from "../types/names.js";
import { obstacle, offersJsonSchema, rangeSchema } from "./json-schema-limits.js";

/** A JSON Schema, ready for `JSON.stringify` or a validator. */
export type JsonSchema = Record<string, unknown>;

/** The options of `toJsonSchema`. */
export interface JsonSchemaOptions {
  /** `draft-2020-12` unless given. */
  readonly target?: "draft-2020-12" | "2020-12" | "draft-07" | undefined;
  /** The schema's `title`. It has none unless given. */
  readonly name?: string | undefined;
}

/**
 * A JSON Schema that accepts the same JSON values as the example.
 *
 * @example
 * toJsonSchema({ id: 1 }); // { type: "object", properties: { id: { type: "number" } }, ... }
 */
export function toJsonSchema(example: unknown, options: JsonSchemaOptions = {}): JsonSchema {
  const roots = [rootOf(example, options.name)];
  const document = new SchemaDocument(roots, options.target);
  return {
    $schema: document.draft,
    ...(options.name === undefined ? {} : { title: roots[0].name }),
    ...document.writeOne(),
  };
}

/** A schema that is only a list of definitions, one for each root. */
export function schemaOfAll(
  roots: readonly NamedRoot[],
  target: JsonSchemaOptions["target"],
): JsonSchema {
  const document = new SchemaDocument(roots, target);
  return { $schema: document.draft, ...document.writeAll() };
}

/** The definitions for all the roots, as they stand under the `components` of OpenAPI. */
export function componentsOf(roots: readonly NamedRoot[]): unknown {
  const section = "components/schemas";
  return new SchemaDocument(roots, undefined, section).writeAll()[section];
}

function literalSchema(values: readonly unknown[]): JsonSchema {
  const present = [...new Set(values)].filter((value) => value !== undefined);
  if (present.length !== 1) return present.length > 0 ? { enum: present } : { not: {} };
  return present[0] === null ? { type: "null" } : { const: present[0] };
}

function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  return schemas.length > 1 ? { anyOf: schemas } : (schemas[0] ?? { not: {} });
}

class SchemaDocument {
  readonly #roots: readonly NamedRoot[];
  readonly #isDraft7: boolean;
  /** Where the definitions are. */
  readonly #section: string;
  readonly #types: Types;
  readonly #names = new Names();
  readonly #fingerprint = fingerprints();
  readonly #shared: Set<number>;
  readonly #pointers = new Map<number, string>();
  readonly #definitions = new Map<string, JsonSchema>();

  constructor(roots: readonly NamedRoot[], target = "draft-2020-12", section?: string) {
    requireArgument(
      ["draft-2020-12", "2020-12", "draft-07"].includes(target),
      "the target",
      'to be "draft-2020-12" or "draft-07"',
      target,
    );
    refuseParts(together(roots), "JSON Schema", obstacle, offersJsonSchema);
    this.#roots = roots;
    this.#isDraft7 = target === "draft-07";
    this.#section = section ?? (this.#isDraft7 ? "definitions" : "$defs");
    this.#types = new Types(roots);

    this.#shared = sharedIn(together(roots), this.#fingerprint, [
      "object",
      "tagged",
      "open",
      "format",
    ]);
  }

  get draft(): string {
    return this.#isDraft7
      ? "http://json-schema.org/draft-07/schema#"
      : "https://json-schema.org/draft/2020-12/schema";
  }

  writeOne(): JsonSchema {
    const [{ shape }] = this.#roots;
    for (const top of [shape, unwrap(shape)]) this.#pointers.set(this.#fingerprint(top), "#");
    const schema = this.#inline(unwrap(shape));
    return this.#definitions.size > 0
      ? { ...schema, [this.#section]: Object.fromEntries(this.#definitions) }
      : schema;
  }

  writeAll(): JsonSchema {
    for (const { name, shape } of this.#roots.toReversed()) {
      this.#names.take(name);
      this.#pointers.set(
        this.#fingerprint(shape),
        `#/${this.#section}/${encodeURIComponent(name)}`,
      );
      if (needsName(shape)) this.#shared.add(this.#fingerprint(shape));
    }
    const own = this.#roots.map(({ name, shape }) => [name, this.#inline(shape)] as const);
    return { [this.#section]: Object.fromEntries([...own, ...this.#definitions]) };
  }

  /** Another library's schema. If it refers to its own parts, it becomes a definition, and each `$ref` is rewritten. */
  #foreign({ standard }: ShapeOf<"foreign">): JsonSchema {
    const { $schema: _draft, ...schema } =
      standard?.jsonSchema?.input({ target: this.#isDraft7 ? "draft-07" : "draft-2020-12" }) ?? {};
    const text = JSON.stringify(schema);
    if (!text.includes('"$ref":"#')) return schema;
    const moved = (pointer: string): JsonSchema =>
      JSON.parse(text, (key, value: unknown) =>
        key === "$ref" && typeof value === "string" ? value.replace(/^#/, pointer) : value,
      ) as JsonSchema;
    return { $ref: this.#define("Part", moved) };
  }

  #schema(shape: Shape): JsonSchema {
    const id = this.#fingerprint(shape);
    if (!this.#shared.has(id)) return this.#inline(shape);
    if (!this.#pointers.has(id)) {
      const label =
        shape.kind === "format" ? FORMATS[shape.format].name : this.#types.nameOf(shape);
      this.#define(pascalCase(label ?? "") || "Part", (pointer) => {
        this.#pointers.set(id, pointer);
        return this.#inline(shape);
      });
    }
    return { $ref: this.#pointers.get(id) };
  }

  /** Gives the pointer to a new definition, which comes before those inside it. */
  #define(label: string, write: (pointer: string) => JsonSchema): string {
    const name = this.#names.take(label);
    const pointer = `#/${this.#section}/${name}`;
    this.#definitions.set(name, {});
    this.#definitions.set(name, write(pointer));
    return pointer;
  }

  #inline(shape: Shape): JsonSchema {
    switch (shape.kind) {
      case "unknown":
        return {};
      case "type":
        return { type: shape.type };
      case "literal":
        return literalSchema(shape.values);
      case "builtin":
        return { type: shape.name === "finite" ? "number" : shape.name };
      case "format": {
        const { standard } = FORMATS[shape.format];
        return {
          type: "string",
          ...(standard && { format: standard }),
          pattern: shape.regex.source,
        };
      }
      case "pattern":
        return { type: "string", pattern: shape.regex.source };
      case "range":
        return { ...rangeSchema(shape) };
      case "equal":
        return this.#inline(shapeOfEqual(shape.value));
      case "object":
        return this.#object(shape.fields, shape.strict);
      case "record":
        return this.#record(shape);
      case "array":
        return shape.item.kind === "unknown"
          ? { type: "array" }
          : { type: "array", items: this.#schema(shape.item) };
      case "tuple":
        return this.#tuple(shape);
      case "union":
        return this.#union(shape);
      case "tagged":
      case "open": {
        const { known, other, bounds } = splitBounds(shape);
        const any = anyOf([this.#tagged(known), ...(other ? [this.#schema(other)] : [])]);
        return bounds ? { allOf: [any, this.#schema(bounds)] } : any;
      }
      case "otherTag":
        return this.#inline(spellOtherTag(shape));
      case "all":
        return { allOf: shape.members.map((member) => this.#schema(member)) };
      case "not": {
        const refused = this.#schema(shape.of);
        return JSON.stringify(refused) === '{"not":{}}' ? {} : { not: refused };
      }
      case "named":
        return this.#schema(shape.of);
      case "lazy":
        return this.#schema(shape.resolve());
      case "foreign":
        return this.#foreign(shape);
      case "instance":
      case "set":
      case "map":
      case "where":
        throw new TypeError(`${shape.expected()} cannot be written as JSON Schema`);
    }
  }

  /** One option for each length: Ajv's strict mode takes no tuple whose length is open. */
  #tuple({ items, minLength }: ShapeOf<"tuple">): JsonSchema {
    const schemas = items.map((item) => this.#schema(item));
    const ofLength = (length: number): JsonSchema => ({
      type: "array",
      ...(length > 0 && { [this.#isDraft7 ? "items" : "prefixItems"]: schemas.slice(0, length) }),
      minItems: length,
      maxItems: length,
    });
    return anyOf(
      Array.from({ length: items.length - minLength + 1 }, (_, i) => ofLength(minLength + i)),
    );
  }

  #union(shape: Shape): JsonSchema {
    const options = optionsOf(shape);
    const values = options
      .flatMap((option) => (option.kind === "literal" ? option.values : []))
      .filter((value) => value !== undefined);
    const others = options
      .filter((option) => option.kind !== "literal")
      .map((option) => this.#schema(option));
    const [first] = others;
    const isNullable =
      others.length === 1 &&
      typeof first.type === "string" &&
      values.length === 1 &&
      values[0] === null;
    const isPlainType = isNullable && options.every((option) => unwrap(option).kind !== "foreign");
    if (isPlainType && !("allOf" in first)) return { ...first, type: [first.type, "null"] };
    return anyOf(values.length > 0 ? [...others, literalSchema(values)] : others);
  }

  #tagged(tagged: ShapeOf<"tagged">): JsonSchema {
    const all = tagged.keys();
    if (!hasFewStrayKeys(tagged)) {
      const anyKey = { $ref: this.#define("VariantKey", () => ({ enum: [...all] })) };
      return anyOf(
        tagged.variants().map(({ shape, keys }) => ({
          type: "object",
          ...(shape.kind === "object" ? this.#inline(shape) : { allOf: [this.#schema(shape)] }),
          propertyNames: anyOf([{ enum: [...keys] }, { not: anyKey }]),
        })),
      );
    }
    return anyOf(
      tagged.variants().map((variant) => {
        const { shape } = variant;
        const absent = strayKeysOf(all, variant).map((key) => ({ key, shape: ABSENT }));
        if (shape.kind === "object")
          return this.#object([...shape.fields, ...(shape.strict ? [] : absent)], shape.strict);
        return { allOf: [this.#schema(shape), this.#object(absent, false)] };
      }),
    );
  }

  #object(fields: readonly Field[], strict: boolean): JsonSchema {
    const entries = fields.map(({ key, shape }) => [String(key), this.#schema(shape)] as const);
    // Validators written in JavaScript find `constructor` in every object and skip `__proto__`,
    // unless such a key is named by a pattern.
    const plain = entries.filter(([key]) => !(key in Object.prototype));
    const inherited = entries
      .filter(([key]) => key in Object.prototype)
      .map(([key, schema]) => [`^${key}$`, schema]);
    return {
      type: "object",
      ...(plain.length > 0 ? { properties: Object.fromEntries(plain) } : {}),
      ...(inherited.length > 0 ? { patternProperties: Object.fromEntries(inherited) } : {}),
      ...requiring(
        fields.filter(({ shape }) => !accepts(shape, undefined)).map(({ key }) => String(key)),
      ),
      ...(strict ? { additionalProperties: false } : {}),
    };
  }

  #record({ key, item, required, except }: ShapeOf<"record">): JsonSchema {
    const names = optionsOf(unwrap(key))
      .map(unwrap)
      .map((option): JsonSchema => {
        if (option.kind === "type" && option.type === "number")
          return { type: "string", pattern: NUMERIC_KEY.source };
        return option.kind === "literal"
          ? literalSchema(option.values.map(String))
          : this.#schema(option);
      });
    if (except.length > 0) names.push(literalSchema(except));
    const listed = [
      ...required.map((name) => ({ key: name, shape: item })),
      ...except.map((name) => ({ key: name, shape: UNKNOWN })),
    ];
    return {
      ...this.#object(listed, false),
      ...(takesEveryKey(key) ? {} : { propertyNames: anyOf(names) }),
      additionalProperties: this.#schema(item),
    };
  }
}

function requiring(keys: readonly string[]): JsonSchema {
  // Ajv finds inherited keys in any object and overlooks a missing "", so those are asked for again.
  const listed = keys
    .filter((key) => key === "" || key in Object.prototype)
    .map((key) => ({ not: { propertyNames: { not: { const: key } } } }));
  // Its strict mode wants each required key among the `properties`.
  const plain = keys.filter((key) => !(key in Object.prototype));
  return {
    ...(plain.length > 0 ? { required: plain } : {}),
    ...(listed.length > 0 ? { allOf: listed } : {}),
  };
}
