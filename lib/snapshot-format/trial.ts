// Tries a value on an outline, and records what came at each place. mend.ts makes the changes that this calls for.
import { accepts } from "../core/guard.js";
import { type Dictionary, isPlain } from "../core/objects.js";
import { isPrivate } from "../support/privacy.js";
import { minLengthOf } from "../introspect/inspect.js";
import { ITEMS, type Place, VALUES } from "../introspect/places.js";
import { addTo } from "../support/lists.js";
import { memoize } from "../support/memoize.js";
import {
  commonFieldsOf,
  type Fields,
  fieldsOf,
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
 * Names a part of an outline by its path from the top. So `billing.zip` and `shipping.zip` have two addresses,
 * even if the file gives both objects one named type. All the levels of a recursion have the address of the first.
 */
export type Address = string;

export function addressBelow(address: Address, step: string | number): Address {
  return `${address}/${JSON.stringify(step)}`;
}

/** The step from a list or a record to its items, and from a tagged union to its bounds. */
export const INSIDE = -1;

/** Stands for the tag of an object that has none, or none that may be written down. */
export const NO_TAG = "";

/** What came at one address. */
export interface Visit {
  readonly place: Place;
  /** The options that took a value, by their index. For a tagged union, the tags that came. */
  readonly used: Set<number | string>;
  /** Whether something came that the outline refuses here. */
  fails: boolean;
  /** The values that the outline has no type for: those that fail, and those that come where it is `unchecked`. */
  readonly unknownValues: unknown[];
  /** For an object: how many came, and the values under each key that is new. */
  objectCount: number;
  readonly newKeys: Map<string, unknown[]>;
}

interface Trial {
  readonly visits: ReadonlyMap<Address, Visit>;
  /** The places where a value met the word `hinted`. */
  readonly hinted: readonly Place[];
}

export function tryValue(outline: Outline, value: unknown, strict: boolean): Trial {
  const walk = new Walk(strict);
  walk.outline(outline, value, { address: "", place: [] });
  return walk;
}

interface Spot {
  readonly address: Address;
  readonly place: Place;
}

class Walk implements Trial {
  readonly visits = new Map<Address, Visit>();
  readonly hinted: Place[] = [];
  readonly #strict: boolean;
  /** The options that the walk is inside of. */
  readonly #open = new Map<Option, Spot>();
  readonly #shapeOf = memoize((option: Option) => shapeOfOutline([option], this.#strict));

  constructor(strict: boolean) {
    this.#strict = strict;
  }

  /** An absent key is the value `undefined`. */
  outline(outline: Outline, value: unknown, spot: Spot): void {
    const visit = this.#visitAt(spot);
    const index = this.#indexFor(outline, value);
    const option = index < 0 ? undefined : outline[index];
    visit.fails ||= !option;
    if (!option || isUnchecked(option)) return void visit.unknownValues.push(value);
    visit.used.add(index);
    if (isWord(option, "hinted")) this.hinted.push(spot.place);

    const enclosing = this.#open.get(option);
    const own = enclosing ?? { ...spot, address: addressBelow(spot.address, index) };
    this.#open.set(option, own);
    this.#inside(option, value, own);
    if (!enclosing) this.#open.delete(option);
  }

  #visitAt({ address, place }: Spot): Visit {
    const visit = this.visits.get(address) ?? {
      place,
      used: new Set(),
      fails: false,
      unknownValues: [],
      objectCount: 0,
      newKeys: new Map(),
    };
    this.visits.set(address, visit);
    return visit;
  }

  /** The option that a value belongs to: the only one of its type, or else one that accepts it. -1, if there is none. */
  #indexFor(outline: Outline, value: unknown): number {
    if (value != null && hasWord(outline, ...ANYTHING))
      return outline.findIndex((option) => isWord(option, ...ANYTHING));
    if (value === undefined) return outline.findIndex((option) => isWord(option, "absent"));
    const [only, ...others] = outline.filter((option) => this.#hasFormOf(option, value));
    return only && others.length === 0
      ? outline.indexOf(only)
      : outline.findIndex((option) => this.#accepts(option, value));
  }

  #accepts(option: Option, value: unknown): boolean {
    return accepts(this.#shapeOf(option), value);
  }

  /** Whether changes inside an option are enough to make it take a value. */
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
        return isPlain(value);
      case "object":
        return isPlain(value) && (isUnchecked(option) || this.#canNameKeys(option, value));
    }
  }

  /** Under `strict` every key must be written in the file, but a private one, such as an email address, must never be. */
  #canNameKeys({ fields }: Fields, value: Dictionary): boolean {
    return !this.#strict || Object.keys(value).every((key) => fields.has(key) || !isPrivate(key));
  }

  #inside(option: Option, value: unknown, spot: Spot): void {
    const { address, place } = spot;
    if (option.form === "object") this.#fields(option, value as Dictionary, spot);
    else if (option.form === "tagged") this.#variant(option, value as Dictionary, spot);
    else if (option.form === "tuple")
      for (const [i, item] of (value as unknown[]).entries())
        this.outline(option.items[i], item, {
          address: addressBelow(address, i),
          place: [...place, i],
        });
    else if (option.form !== "word") {
      const step = option.form === "list" ? ITEMS : VALUES;
      const inner: Spot = { address: addressBelow(address, INSIDE), place: [...place, step] };
      for (const item of Object.values(value as object)) this.outline(option.item, item, inner);
    }
  }

  #fields({ fields }: Fields, value: Dictionary, spot: Spot, tagKey?: string): void {
    const visit = this.#visitAt(spot);
    visit.objectCount++;
    for (const [key, outline] of fields)
      this.outline(outline, under(value, key), spotUnder(spot, key));
    for (const key of Object.keys(value))
      if (!fields.has(key) && key !== tagKey && !isPrivate(key))
        addTo(visit.newKeys, key, value[key]);
  }

  #variant(union: Tagged, value: Dictionary, spot: Spot): void {
    const tag = tagOf(union, value);
    if (tag === NO_TAG && this.#accepts(union, value)) return;
    const visit = this.#visitAt(spot);
    const passesAsOther = !!union.other && !this.#strict && typeof value[union.key] === "string";
    visit.used.add(tag);
    visit.fails ||= tag === NO_TAG || (!union.variants.has(tag) && !passesAsOther);
    const inVariant = { ...spot, address: addressBelow(spot.address, tag) };
    this.#fields(bodyFor(union, tag), value, inVariant, union.key);
    if (tag === NO_TAG) return;

    const inBounds = { ...spot, address: addressBelow(spot.address, INSIDE) };
    for (const [key, outline] of union.bounds?.fields ?? [])
      if (!outline.some((option) => this.#accepts(option, under(value, key))))
        this.#visitAt(spotUnder(inBounds, key)).unknownValues.push(under(value, key));
  }
}

/** The keys that go with a tag. A new variant starts out with those of any other tag, or else with those that all variants have. */
export function bodyFor(union: Tagged, tag: string): Fields {
  const body = union.variants.get(tag) ?? union.other ?? commonFieldsOf(union);
  return tag === NO_TAG ? fieldsOf([...body.fields, [union.key, [word("absent")]]]) : body;
}

/** The tag of a value as it is written. */
function tagOf({ key, variants }: Tagged, value: Dictionary): string {
  const tag = under(value, key);
  if (typeof tag === "object" && tag !== null) return NO_TAG;
  const text = literalText(tag);
  const mayBeNew = tag != null && !(typeof tag === "string" && isPrivate(tag));
  return variants.has(text) || mayBeNew ? text : NO_TAG;
}

function under(value: Dictionary, key: string): unknown {
  return Object.hasOwn(value, key) ? value[key] : undefined;
}

function spotUnder({ address, place }: Spot, key: string): Spot {
  return { address: addressBelow(address, key), place: [...place, key] };
}
