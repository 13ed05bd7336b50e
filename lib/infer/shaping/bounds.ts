// What the variants of a union say about each other's keys. To TypeScript, their examples are one object type
// with the keys of all. So a variant may have a key of another, but it must hold what it held there.
import { objectShape } from "../../core/kinds/object.js";
import type { Field, Key, Shape } from "../../core/shape.js";
import { shapesIn } from "../../introspect/children.js";
import { fieldOf, presentIn } from "../../introspect/inspect.js";
import { jsonTypeOf } from "../../introspect/json-type.js";
import { addTo } from "../../support/lists.js";
import { isUnsettled } from "../evidence/seen.js";
import {
  isOptional,
  mergedField,
  objectsOf,
  takesAnything,
  typeOf,
  withPresence,
} from "./merge.js";

export class VariantKeys {
  readonly #count: number;
  /** For each key: its shape in each variant that has it, and one shape for all of those. */
  readonly #keys = new Map<Key, { readonly own: Shape[]; readonly any: Shape }>();

  constructor(variants: readonly (readonly Field[])[]) {
    this.#count = variants.length;
    const byKey = new Map<Key, Shape[]>();
    for (const { key, shape } of variants.flat()) addTo(byKey, key, shape);
    for (const [key, own] of byKey) this.#keys.set(key, { own, any: mergedField(own) });
  }

  /** A field that has only been null, or an empty list, with the type that other variants showed. */
  settled({ key, shape }: Field): Field {
    const any = this.#keys.get(key)?.any ?? shape;
    if (isUnsettled(shape) && !takesAnything(any))
      return { key, shape: { ...withPresence(any, isOptional(shape)), seen: shape.seen } };
    const list = presentIn(any).find(({ kind }) => kind === "array");
    const isEmptyList =
      shape.kind === "array" && isUnsettled(shape.item) && !shape.isUnderPrivateKey;
    return { key, shape: isEmptyList && list ? { ...list, seen: shape.seen } : shape };
  }

  /** The keys that every variant has. An object with another tag has them too. */
  common(): Field[] {
    return [...this.#keys].flatMap(([key, { own, any }]) => {
      if (own.length < this.#count) return [];
      return { key, shape: areSameText(own) ? own[0] : withPresence(any, own.some(isOptional)) };
    });
  }

  /**
   * A second check beside the variants, or `undefined` if none is needed. After `{ type: "a" }` and
   * `{ type: "b", n: 1 }` it is `{ n?: number }`, which refuses `{ type: "a", n: "x" }`.
   */
  bounds(strict: boolean): Shape | undefined {
    const fields = [...this.#keys].flatMap(([key, { own, any }]): Field[] => {
      const mayStray = !strict && own.length < this.#count;
      const isNeeded =
        mayStray || own.some((shape) => leavesUnchecked(this.settled({ key, shape }).shape, any));
      return isNeeded && !takesAnything(any) ? [{ key, shape: withPresence(any, true) }] : [];
    });
    return fields.length > 0 ? objectShape(fields) : undefined;
  }
}

/** Whether the shapes all take the same strings, such as those of one format. */
function areSameText(shapes: readonly Shape[]): boolean {
  const areTexts = shapes.flatMap(presentIn).every((option) => jsonTypeOf(option) === "string");
  return areTexts && new Set(shapes.map((shape) => shape.expected())).size === 1;
}

/** Whether `own` takes anything at some place where `any` does not. */
function leavesUnchecked(own: Shape, any: Shape): boolean {
  if (takesAnything(own) || takesAnything(any)) return !takesAnything(any);
  return presentIn(own).some((option) => {
    const wide = presentIn(any).find((other) => typeOf(other) === typeOf(option));
    if (!wide || wide.test === option.test) return false;
    if (wide.kind === "array")
      return shapesIn(option).some((item) => leavesUnchecked(item, wide.item));
    return objectsOf(option).some((object) => {
      if (object.kind !== "object" || wide.kind !== "object") return false;
      return wide.fields.some(({ key, shape }) => {
        const field = fieldOf(object, key);
        return field ? leavesUnchecked(field, shape) : !object.strict && !takesAnything(shape);
      });
    });
  });
}
