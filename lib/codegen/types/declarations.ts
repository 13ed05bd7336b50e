import { accepts } from "../../core/guard.js";
import type { Field, Shape, ShapeOf } from "../../core/shape.js";
import { descendantsOf, typedShapesIn } from "../../introspect/children.js";
import { fingerprints } from "../../introspect/fingerprint.js";
import { lazyFinder, literalsOf } from "../../introspect/inspect.js";
import { pascalCase, singular } from "../../support/words.js";
import { erase, type Erased, OTHER_TAG } from "../survey/erase.js";
import { type Code, identifier, js } from "../syntax/code.js";
import { atom, declaration, type Type, unionOf } from "../syntax/type-tree.js";
import { isVague, type Nameless, planNames, variantName } from "./name-plan.js";
import {
  candidatesFor,
  chosenName,
  commonEnding,
  isUsable,
  itemName,
  type NamedRoot,
  Names,
  type Naming,
  type Renames,
  together,
} from "./names.js";

const ANYTHING = /* @__PURE__ */ atom(/* @__PURE__ */ js`unknown`);

/** The TypeScript types of a shape: one declaration for each distinct object, named after its key. */
export class Types {
  readonly #declarations: Code[] = [];
  readonly #declared = new Map<number, string>();
  readonly #names: Names;
  /** The names that the user chose. Unlike ours, they may hide a global. */
  readonly #chosen: Set<string>;
  /** Each type that needs a name, with the keys that it stands under. */
  readonly #nameless = new Map<number, Nameless>();
  /** Equal for shapes of the same type, even if they check different formats. */
  readonly #idOf = fingerprints(erase);
  readonly #hasLazy = lazyFinder();
  /** For a learnt shape: the names that are set aside for some types. */
  readonly #plan: Map<number, string> | undefined;
  readonly #planned: Set<string>;
  readonly #renames: Renames | undefined;

  constructor(roots: readonly NamedRoot[], renames?: Renames, reserved: readonly string[] = []) {
    this.#renames = renames;
    this.#names = new Names(reserved);
    const parts = [...descendantsOf(together(roots), typedShapesIn)];
    const given = parts.flatMap((shape) => (shape.kind === "named" ? chosenName(shape) : []));
    this.#chosen = new Set([...roots.map(({ name }) => name), ...given]);
    for (const shape of parts) {
      if (shape.kind === "object")
        for (const field of shape.fields)
          this.#noteKey(field.shape, pascalCase(String(field.key)), shape);
    }
    for (const { shape, name } of roots) if ("item" in shape) this.#noteKey(shape, name, shape);
    this.#plan = parts.some((shape) => shape.seen) ? this.#planNames(roots) : undefined;
    this.#planned = new Set(this.#plan?.values());
    this.#declareRoots(roots);
  }

  #planNames(roots: readonly NamedRoot[]): Map<number, string> {
    const rootIds = new Set(roots.map(({ shape }) => this.#idOf(shape)));
    const nameless = [...this.#nameless.values()].filter(({ id }) => !rootIds.has(id));
    const prefix = roots.length === 1 && roots[0].name !== "Root" ? roots[0].name : "Api";
    return planNames(nameless, prefix, (name) => isUsable(name) && !this.#chosen.has(name));
  }

  #declareRoots(roots: readonly NamedRoot[]): void {
    // All the roots have their names before any is written, as one may hold another.
    const claimed = roots.map(({ shape, name }) =>
      this.nameOf(shape) === undefined ? this.#claim(shape, [name]) : undefined,
    );
    roots.forEach(({ shape, name }, i) => {
      const write = claimed[i];
      if (write) return void write();
      // A root with the type of an earlier one is an alias of it, unless both are merely `{}`.
      const isEmpty = shape.kind === "object" && shape.fields.length === 0;
      const type = isEmpty
        ? this.#object([], { own: name, owner: name })
        : atom(identifier(this.nameOf(shape) ?? name));
      this.#declarations.push(declaration(this.#names.take(name), type));
    });
  }

  get declarations(): readonly Code[] {
    return this.#declarations;
  }

  /** The name under which a shape's type is declared, if it is. */
  nameOf(shape: Shape): string | undefined {
    return this.#declared.get(this.#idOf(shape));
  }

  /** The type of a shape that stands inside another. */
  #refer(given: Shape, naming: Naming): Type {
    const shape = erase(given);
    if (shape.kind !== "lazy" && !needsName(shape)) return this.#body(shape, naming);
    let target: Shape = shape;
    while (target.kind === "lazy") target = target.resolve();
    const known = this.nameOf(target);
    if (known !== undefined) return atom(identifier(known));
    const declare = this.#claim(target, this.#candidates(target, naming));
    return atom(identifier(declare()));
  }

  #candidates(shape: Shape, naming: Naming): string[] {
    if (shape.kind === "named") return [chosenName(shape)];
    const planned = this.#plan?.get(this.#idOf(shape));
    if (planned !== undefined) return [planned];
    const own = commonEnding(this.#nameless.get(this.#idOf(shape))?.keyNames ?? []) || naming.own;
    const needsOwner =
      this.#plan && isVague(own) && naming.owner !== "Root" && naming.owner !== own;
    const candidates = needsOwner
      ? [naming.owner + (own || "Value")]
      : candidatesFor({ ...naming, own }, shape);
    const free = candidates.filter((name) => !this.#chosen.has(name) && !this.#planned.has(name));
    return free.length > 0 ? free : [this.#plan ? naming.owner + own : "Part"];
  }

  #noteKey(shape: Shape, name: string, owner: Shape): void {
    if (shape.kind === "union")
      shape.options.forEach((option) => this.#noteKey(option, name, owner));
    if ("item" in shape) this.#noteKey(shape.item, singular(name), owner);
    if (!needsName(shape)) return;
    const id = this.#idOf(shape);
    const { keyNames = [], owners = new Set<number>() } = this.#nameless.get(id) ?? {};
    keyNames.push(name);
    this.#nameless.set(id, { id, shape, keyNames, owners: owners.add(this.#idOf(owner)) });
  }

  /** Gives a type its name. The function that it returns writes the declaration. */
  #claim(shape: Shape, candidates: readonly string[]): () => string {
    const own = this.#names.take(...candidates);
    const name = this.#renames?.get(own) ?? own;
    this.#declared.set(this.#idOf(shape), name);
    let bare = erase(shape);
    while (bare.kind === "named" || bare.kind === "lazy") {
      bare = erase(bare.kind === "named" ? bare.of : bare.resolve());
      if (this.nameOf(bare) === undefined && (needsName(bare) || this.#hasLazy(bare)))
        this.#declared.set(this.#idOf(bare), name);
    }
    return () => {
      // Its place is taken first, so that a type comes before those inside it.
      const index = this.#declarations.push(js``) - 1;
      this.#declarations[index] = declaration(name, this.#body(bare, { own, owner: own }));
      return name;
    };
  }

  #global(name: string): Code {
    return this.#chosen.has(name) ? js`globalThis.${identifier(name)}` : identifier(name);
  }

  #generic(name: string, ...parameters: Type[]): Type {
    return { kind: "generic", name: this.#global(name), parameters };
  }

  #body(shape: Erased, naming: Naming): Type {
    const item = (inner: Shape): Type => this.#refer(inner, { ...naming, own: itemName(naming) });
    switch (shape.kind) {
      case "unknown":
      case "not":
        return ANYTHING;
      case "type":
        return shape.type === "function" ? { kind: "function" } : atom(identifier(shape.type));
      case "builtin":
        return atom(this.#global(shape.name === "regexp" ? "RegExp" : pascalCase(shape.name)));
      case "instance":
        if (shape.type.name === "Map") return this.#generic("Map", ANYTHING, ANYTHING);
        return shape.type.name === "Set"
          ? this.#generic("Set", ANYTHING)
          : atom(this.#global(shape.type.name));
      case "literal":
        return unionOf(shape.values.map((value) => atom(js`${value}`)));
      case "otherTag":
        return atom(OTHER_TAG);
      case "open":
        return unionOf([
          this.#body(shape.known, naming),
          this.#refer(shape.other, {
            own: `Other${naming.own === "Root" ? "Variant" : naming.own}`,
            owner: naming.own,
          }),
        ]);
      case "union": {
        const distinct = new Map(shape.options.map((option) => [this.#idOf(option), option]));
        return unionOf([...distinct.values()].map((option) => this.#refer(option, naming)));
      }
      case "tagged": {
        const tags = shape.variants().flatMap((variant) => variant.tags);
        return unionOf(
          shape.variants().map((variant) =>
            this.#refer(variant.shape, {
              own: this.#plan
                ? variantName(variant.tags[0], shape.key, naming.own, tags)
                : pascalCase(variant.name),
              owner: naming.own,
            }),
          ),
        );
      }
      case "all":
        return {
          kind: "intersection",
          members: shape.members.map((member) => this.#refer(member, naming)),
        };
      case "object":
        return this.#object(shape.fields, naming);
      case "record":
        return this.#record(shape, item(shape.item));
      case "array":
        return { kind: "array", item: item(shape.item) };
      case "tuple":
        return { kind: "tuple", items: shape.items.map(item), minLength: shape.minLength };
      case "set":
        return this.#generic("Set", item(shape.item));
      case "map":
        return this.#generic(
          "Map",
          this.#refer(shape.key, { ...naming, own: `${naming.own}Key` }),
          item(shape.item),
        );
      case "named":
      case "lazy":
        return this.#refer(shape, naming);
    }
  }

  #object(fields: readonly Field[], { own }: Naming): Type {
    if (fields.length === 0) return this.#generic("Record", atom(js`string`), ANYTHING);
    const properties = fields.map(({ key, shape }) => ({
      key: String(key),
      optional: accepts(shape, undefined),
      type: this.#refer(shape, { own: pascalCase(String(key)), owner: own }),
    }));
    return { kind: "object", properties };
  }

  #record(shape: ShapeOf<"record">, item: Type): Type {
    const listed = literalsOf(shape.key);
    if (listed?.length) {
      const keys = unionOf(listed.map((key) => atom(js`${key}`)));
      return { kind: "mapped", keys, item, optional: accepts(shape.item, undefined) };
    }
    const erased = erase(shape.key);
    const key = atom(erased.kind === "type" && erased.type === "number" ? js`number` : js`string`);
    // An alias cannot refer to itself through `Record`.
    return this.#hasLazy(shape.item)
      ? { kind: "index", key, item }
      : this.#generic("Record", key, item);
  }
}

export function needsName(shape: Shape): boolean {
  return (
    shape.kind === "tagged" ||
    shape.kind === "named" ||
    shape.kind === "open" ||
    (shape.kind === "object" && shape.fields.length > 0)
  );
}
