// The way to read evidence from outside the learner: what the examples showed at one place.
import type { FormatName } from "../core/formats.js";
import type { Shape } from "../core/shape.js";
import { addTo } from "../support/lists.js";
import { type Count, total } from "./evidence/counts.js";
import { foldTargetsIn } from "./evidence/crowding.js";
import { type Evidence, type Group, talliesOf } from "./evidence/evidence.js";
import {
  arraysIn,
  fieldsIn,
  groupsIn,
  itemsIn,
  objectsIn,
  type Pool,
  stringsIn,
} from "./evidence/pool.js";
import {
  lackingIn,
  nullsIn,
  type Seen,
  simpleShapesIn,
  timesAbsent,
  undefinedsIn,
} from "./evidence/seen.js";
import type { KindOfText, Tally } from "./evidence/tallies.js";
import { guessFormats } from "./guesses/format.js";
import type { ParsedHint } from "./hints.js";

export { type Count, examplesIn, total } from "./evidence/counts.js";
export { isUnsettled } from "./evidence/seen.js";
export { sumOf, type Tally } from "./evidence/tallies.js";

/** Some of the values at a place: all of them, or only certain objects. */
interface Selection {
  readonly pool?: Pool;
  readonly groups?: readonly Group[] | undefined;
  /** The objects that could have had the key which leads here, and that key. */
  readonly owners?: readonly Group[] | undefined;
  readonly key?: string | undefined;
}

export class Shown {
  readonly #pool: Pool;
  readonly #groups: readonly Group[] | undefined;
  readonly #owners: readonly Group[];
  /** The last key on the way here. */
  readonly key: string;

  constructor({ pool = [], groups, owners = [], key = "" }: Selection) {
    this.#pool = groups ? [] : pool;
    this.#groups = groups;
    this.#owners = owners;
    this.key = key;
  }

  /** All that a shape was learnt from, at every place where it stands. None, if it was not learnt. */
  static of({ seen }: Shape): Shown | undefined {
    return seen && Shown.#from(seen);
  }

  /** As `of`, but for a recursive shape at the top of the examples it gives only the top level: a tree's root, and not its children. */
  static atTopOf({ seen }: Shape): Shown | undefined {
    const tops = seen?.pool.filter((node) => !node.parent?.count) ?? [];
    return seen && Shown.#from(tops.length > 0 ? { ...seen, pool: tops } : seen);
  }

  static #from(seen: Seen): Shown {
    const step = seen.pool.at(0)?.step;
    return new Shown({ ...seen, key: typeof step === "string" ? step : undefined });
  }

  /** Each value that came here, and each absence. */
  counts(): Count[] {
    return [...this.present(), ...this.#absences()];
  }

  /** How often a null came here, how often nothing, and how often anything else. */
  presence(): { nulls: number; absences: number; others: number } {
    const [pool, owners] = [this.#pool, this.#owners];
    const nulls = total(nullsIn(pool));
    const others = total(pool) - nulls - total(undefinedsIn(pool));
    return { nulls, absences: timesAbsent({ pool, owners }), others };
  }

  present(): readonly Count[] {
    return this.#groups ?? this.#pool;
  }

  /** All the examples of the types that these values came from, including those that do not reach this place. */
  wholes(): Count[] {
    const topOf = (node: Evidence): Evidence => (node.parent?.count ? topOf(node.parent) : node);
    const nodes = this.#groups?.flatMap(({ fields }) => [...fields.values()]) ?? this.#pool;
    return [...new Set(nodes.map(topOf))];
  }

  /** The values by their type: what `typeof` says, or `null`, `array`, `date`, `Set` or `Map`. An absent key is `undefined`. */
  types(): Map<string, Count[]> {
    const types = new Map<string, Count[]>();
    const add = (type: string, count: Count | undefined): void =>
      count && addTo(types, type, count);
    for (const group of this.#groups ?? []) add("object", group);
    for (const node of this.#pool) {
      add("string", node.strings);
      for (const [type, tally] of node.tallies ?? [])
        add(typeof type === "function" ? type.name : String(type), tally);
      add("array", node.arrays);
      add("object", node.folds ? node : node.objects);
      add("Set", node.set && node);
      add("Map", node.map && node);
      add("null", node.nulls);
      add("undefined", node.undefineds);
    }
    for (const absence of this.#absences()) add("undefined", absence);
    return types;
  }

  #absences(): Count[] {
    return lackingIn(this.#owners, this.key);
  }

  /** Which strings, numbers, booleans and bigints came, as far as the caps let them be listed. */
  scalars(): Tally<unknown>[] {
    return this.#pool.flatMap(talliesOf);
  }

  /** As `scalars`, for the values of one type. The values of arrays are their lengths, and of Dates their times. */
  tallies(type: unknown): Tally<unknown>[] {
    if (type === "string") return stringsIn(this.#pool);
    if (type === "array") return arraysIn(this.#pool);
    return this.#pool.flatMap((node) => node.tallies?.get(type) ?? []);
  }

  /** The strings by their kind, each with an example. No cap applies to these. */
  kindsOfText(): KindOfText[] {
    return stringsIn(this.#pool).flatMap(({ kinds }) => [...kinds.values()]);
  }

  /** The formats that the learner would guess for the strings. */
  formats(): FormatName[] {
    return this.#pool.at(0)?.settings.guess ? guessFormats(this.#pool, this.key) : [];
  }

  /** A shape, with an example, for each type that has no parts, other than strings. */
  simpleShapes(): Shape[] {
    return simpleShapesIn(this.#pool);
  }

  /** The hints that apply to every value here. A guard is among them if it has passed them all. */
  hints(): ParsedHint[] {
    const holds = (hint: ParsedHint): boolean =>
      this.#pool.every((node) => node.hints.includes(hint) && !node.refused?.has(hint));
    return this.#pool.at(0)?.hints.filter(holds) ?? [];
  }

  /** What to put in a shape's `seen`, so that `Shown.of` finds these values again. */
  get seen(): Seen {
    return { pool: this.#pool, groups: this.#groups };
  }

  /** The objects, except those with too many different keys to list, which `crowds` gives. */
  objects(): Shown {
    return new Shown({ groups: this.#listed() });
  }

  #listed(): readonly Group[] {
    return this.#groups ?? groupsIn(objectsIn(this.#pool));
  }

  /** Splits `objects` into groups that have the same keys and the same likely tags. */
  eachKindOfObject(): Shown[] {
    return this.#listed().map((group) => new Shown({ groups: [group] }));
  }

  /** The groups of objects in which some object has a wanted value under `key`. */
  objectsWith(key: string, isWanted: (value: unknown) => boolean): Shown {
    const groups = this.#listed().filter(({ fields }) => {
      const field = fields.get(key);
      return field && talliesOf(field).some(({ values }) => [...values.keys()].some(isWanted));
    });
    return new Shown({ groups });
  }

  /** What stood under each key of those objects. */
  fields(): Map<string, Shown> {
    const owners = this.#listed();
    return new Map(
      [...fieldsIn(owners)].map(([key, pool]) => [key, new Shown({ pool, owners, key })]),
    );
  }

  /** The first keys of the first objects, even of those that had too many to keep apart. */
  someKeys(limit: number): string[] {
    const first = objectsIn(this.#pool).slice(0, limit);
    return [...new Set(first.flatMap(({ keys }) => [...keys].slice(0, limit)))];
  }

  under(key: string): Shown {
    const owners = this.#listed();
    return new Shown({ pool: owners.flatMap(({ fields }) => fields.get(key) ?? []), owners, key });
  }

  /** What stood under any key that is wanted, and under the keys that were too many to keep apart. */
  underAnyKey(isWanted: (key: string) => boolean = () => true): Shown {
    const listed = [...fieldsIn(this.#listed())].flatMap(([key, pool]) =>
      isWanted(key) ? pool : [],
    );
    return new Shown({
      pool: [...listed, ...objectsIn(this.#pool).flatMap(({ values }) => values ?? [])],
    });
  }

  /** The objects that had too many different keys to keep apart, with the first of those keys. */
  crowds(): { count: Count; keys: ReadonlySet<string>; values: Shown }[] {
    return objectsIn(this.#pool).flatMap((count) =>
      count.values ? { count, keys: count.keys, values: new Shown({ pool: [count.values] }) } : [],
    );
  }

  /** In a very large tree, some objects are counted with an enclosing one. These are those enclosing places. */
  enclosing(): Shown[] {
    return foldTargetsIn(this.#pool).map((target) => new Shown({ pool: [target] }).objects());
  }

  /** The arrays, by the kind of object that they stood in. */
  eachKindOfArray(): Shown[] {
    return this.#pool.flatMap((node) =>
      node.arrays ? new Shown({ pool: [node], key: this.key }) : [],
    );
  }

  /** Whether the items of every array were kept apart by their index. */
  hasPositions(): boolean {
    return arraysIn(this.#pool).every(({ byPosition }) => byPosition);
  }

  /** The items of the arrays: all of them, or those at an index, as far as indices were kept apart. */
  items(index?: number): Shown {
    const pool =
      index === undefined
        ? itemsIn(this.#pool)
        : arraysIn(this.#pool).flatMap(
            ({ byPosition, items }) => items[byPosition ? index : 0] ?? [],
          );
    return new Shown({ pool: pool.filter(({ count }) => count > 0), key: this.key });
  }

  /** The members of the Sets, or the keys or the values of the Maps. */
  inside(part: "members" | "keys" | "values"): Shown {
    const pool = this.#pool.flatMap(
      ({ set, map }) => ({ members: set, keys: map?.key, values: map?.item })[part] ?? [],
    );
    return new Shown({ pool });
  }
}
