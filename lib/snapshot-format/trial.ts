// Walks a value against an outline, and records what it finds at each place. update-outline.ts uses that to update the outline.
import { accepts } from "../core/guard.js";
import { type Dictionary, isPlain } from "../core/objects.js";
import { isPrivate, isPrivateTag } from "../support/privacy.js";
import { minLengthOf } from "../introspect/inspect.js";
import { jsonTypeOf } from "../introspect/json-type.js";
import { ITEMS, type Place, VALUES } from "../introspect/places.js";
import { addTo } from "../support/lists.js";
import { memoize } from "../support/memoize.js";
import {
  commonFieldsOf,
  type Fields,
  fieldsOf,
  hasKnownType,
  hasWord,
  isUnchecked,
  isWord,
  literalText,
  type Option,
  type Outline,
  type Tagged,
  word,
} from "./outline.js";
import { ANYTHING, shapeOfOutline } from "./shapes.js";

/**
 * Identifies a part of an outline by its path from the root. So `billing.zip` and `shipping.zip` have different
 * addresses, even if both objects share one named type. All levels of a recursive type share the top level's address.
 */
export type Address = string;

export function addressBelow(address: Address, step: string | number): Address {
  return `${address}/${JSON.stringify(step)}`;
}

/** The address step from a list or a record to its items, and from a tagged union to its `(in any variant)` lines. */
export const INSIDE = -1;

/** Used as the tag of an object whose tag is missing, is not a scalar, or is private data such as an email address. */
export const NO_TAG = "";

/** What the walk found at one address of the outline. */
export interface Visit {
  readonly place: Place;
  /** The indices of the options that matched a value. At the address of a tagged union, the tags that were seen. */
  readonly used: Set<number | string>;
  /** Whether the outline refused a value here. */
  fails: boolean;
  /** Whether a value here is of another JSON type than every option. `null` and a missing key do not count. */
  hasOtherType: boolean;
  /** The values that the outline has no type for: refused values, and values at an `unchecked` place. */
  readonly unknownValues: unknown[];
  /** How many objects were seen here. `newKeys` holds their values under each key that the outline lacks. */
  objectCount: number;
  readonly newKeys: Map<string, unknown[]>;
}

interface Trial {
  readonly visits: ReadonlyMap<Address, Visit>;
  /** The places that the value reached where the outline says `hinted`. */
  readonly hinted: readonly Place[];
}

export function tryValue(outline: Outline, value: unknown, strict: boolean): Trial {
  const walker = new TrialWalker(strict);
  walker.outline(outline, value, { address: "", place: [] });
  return walker;
}

interface Position {
  readonly address: Address;
  readonly place: Place;
}

class TrialWalker implements Trial {
  readonly visits = new Map<Address, Visit>();
  readonly hinted: Place[] = [];
  readonly #strict: boolean;
  /** The options that enclose the current position. Meeting one of them again means that the type is recursive. */
  readonly #ancestors = new Map<Option, Position>();
  readonly #shapeOf = memoize((option: Option) => shapeOfOutline([option], this.#strict));

  constructor(strict: boolean) {
    this.#strict = strict;
  }

  /** Walks one value against an outline. For a missing key, `value` is undefined. */
  outline(outline: Outline, value: unknown, position: Position): void {
    const visit = this.#visitAt(position);
    const index = this.#indexFor(outline, value);
    const option = index < 0 ? undefined : outline[index];
    visit.fails ||= !option;
    visit.hasOtherType ||=
      !option && value != null && hasKnownType(outline) && !this.#hasTypeOf(outline, value);
    if (!option || isUnchecked(option)) return void visit.unknownValues.push(value);
    visit.used.add(index);
    if (isWord(option, "hinted")) this.hinted.push(position.place);

    const enclosing = this.#ancestors.get(option);
    const own = enclosing ?? { ...position, address: addressBelow(position.address, index) };
    this.#ancestors.set(option, own);
    this.#inside(option, value, own);
    if (!enclosing) this.#ancestors.delete(option);
  }

  #visitAt({ address, place }: Position): Visit {
    const visit = this.visits.get(address) ?? {
      place,
      used: new Set(),
      fails: false,
      hasOtherType: false,
      unknownValues: [],
      objectCount: 0,
      newKeys: new Map(),
    };
    this.visits.set(address, visit);
    return visit;
  }

  /**
   * Returns the index of the option for a value: the only option of its type, or else the first that accepts it, or -1.
   */
  #indexFor(outline: Outline, value: unknown): number {
    if (value != null && hasWord(outline, ...ANYTHING))
      return outline.findIndex((option) => isWord(option, ...ANYTHING));
    if (value === undefined) return outline.findIndex((option) => isWord(option, "absent"));
    const [only, ...others] = outline.filter((option) => this.#hasFormOf(option, value));
    return only && others.length === 0
      ? outline.indexOf(only)
      : outline.findIndex((option) => this.#accepts(option, value));
  }

  #hasTypeOf(outline: Outline, value: unknown): boolean {
    const type = Array.isArray(value) ? "array" : typeof value;
    return outline.some((option) => jsonTypeOf(this.#shapeOf(option)) === type);
  }

  #accepts(option: Option, value: unknown): boolean {
    return accepts(this.#shapeOf(option), value);
  }

  /** Whether a value has an option's outer form, such as an array for a list, whether or not its contents match. */
  #hasFormOf(option: Option, value: unknown): boolean {
    switch (option.form) {
      case "word":
        return this.#accepts(option, value);
      case "list":
        return Array.isArray(value);
      case "tuple": {
        const least = minLengthOf(option.items.map((item) => shapeOfOutline(item)));
        return Array.isArray(value) && value.length >= least && value.length <= option.items.length;
      }
      case "record":
      case "tagged":
      case "object":
        return isPlain(value);
    }
  }

  #inside(option: Option, value: unknown, position: Position): void {
    const { address, place } = position;
    if (option.form === "object") this.#fields(option, value as Dictionary, position);
    else if (option.form === "tagged") this.#variant(option, value as Dictionary, position);
    else if (option.form === "tuple")
      for (const [i, item] of (value as unknown[]).entries())
        this.outline(option.items[i], item, {
          address: addressBelow(address, i),
          place: [...place, i],
        });
    else if (option.form !== "word") {
      const step = option.form === "list" ? ITEMS : VALUES;
      const inner: Position = { address: addressBelow(address, INSIDE), place: [...place, step] };
      for (const item of Object.values(value as object)) this.outline(option.item, item, inner);
    }
  }

  #fields({ fields }: Fields, value: Dictionary, position: Position, tagKey?: string): void {
    const visit = this.#visitAt(position);
    visit.objectCount++;
    for (const [key, outline] of fields)
      this.outline(outline, under(value, key), positionUnder(position, key));
    for (const key of Object.keys(value))
      if (!fields.has(key) && key !== tagKey && !isPrivate(key))
        addTo(visit.newKeys, key, value[key]);
  }

  #variant(union: Tagged, value: Dictionary, position: Position): void {
    const tag = tagOf(union, value);
    if (tag === NO_TAG && this.#accepts(union, value)) return;
    const visit = this.#visitAt(position);
    const passesAsOther = !!union.other && !this.#strict && typeof value[union.key] === "string";
    visit.used.add(tag);
    visit.fails ||= tag === NO_TAG || (!union.variants.has(tag) && !passesAsOther);
    const inVariant = { ...position, address: addressBelow(position.address, tag) };
    this.#fields(bodyFor(union, tag), value, inVariant, union.key);
    if (tag === NO_TAG) return;

    const inBounds = { ...position, address: addressBelow(position.address, INSIDE) };
    for (const [key, outline] of union.bounds?.fields ?? [])
      if (!outline.some((option) => this.#accepts(option, under(value, key))))
        this.#visitAt(positionUnder(inBounds, key)).unknownValues.push(under(value, key));
  }
}

/**
 * Returns the fields for a tag. An unknown tag gets the `(if other)` fields, or else the fields that all variants
 * share.
 */
export function bodyFor(union: Tagged, tag: string): Fields {
  const body = union.variants.get(tag) ?? union.other ?? commonFieldsOf(union);
  return tag === NO_TAG ? fieldsOf([...body.fields, [union.key, [word("absent")]]]) : body;
}

/** Returns an object's tag as the file spells it, such as `'paid'`, or `NO_TAG`. */
function tagOf({ key, variants }: Tagged, value: Dictionary): string {
  const tag = under(value, key);
  if (typeof tag === "object" && tag !== null) return NO_TAG;
  const text = literalText(tag);
  const mayBeNew = tag != null && !(typeof tag === "string" && isPrivateTag(key, tag));
  return variants.has(text) || mayBeNew ? text : NO_TAG;
}

function under(value: Dictionary, key: string): unknown {
  return Object.hasOwn(value, key) ? value[key] : undefined;
}

function positionUnder({ address, place }: Position, key: string): Position {
  return { address: addressBelow(address, key), place: [...place, key] };
}
