import { copyOf } from "../core/copy.js";
import { passes } from "../core/guard.js";
import { facetsOf, keysOf, lazyFinder, shapesBelow, unwrap } from "../core/inspect.js";
import { stepToEntry } from "../core/kinds/collections.js";
import { literalShape, typeShape } from "../core/kinds/leaves.js";
import { allShape } from "../core/kinds/logic.js";
import { objectShape } from "../core/kinds/object.js";
import { takesKey } from "../core/kinds/record.js";
import { type Dictionary, isPlain, write } from "../core/objects.js";
import { atPath } from "../core/paths.js";
import type { Field, Shape, ShapeOf } from "../core/shape.js";
import { instancesOf, makeBuiltin, makePrimitive, type Mode, type Site } from "./leaf-values.js";
import { Random } from "./random.js";
import { assortedStrings, assortment, nearFormat, nearText, withinRange } from "./variations.js";

/** No value was found. Another option of a union may still work. */
export class Defeat extends TypeError {}

/** From this level on, recursion takes the shortest way out. */
const WIND_UP_LEVEL = 3;
const MAX_LEVEL = 20;
const MAX_STEPS = 1_000_000;

/** What to try against a test that cannot be read: like the example, the example itself, then anything. */
function attemptModes(site: Site): Mode[] {
  const times = (count: number, mode: Mode): Mode[] => new Array<Mode>(count).fill(mode);
  // An enclosing test has asked for a mode, and gets that first.
  return [site.mode, ...times(25, "near"), "exact", ...times(100, "far")];
}

/** Makes values for shapes. */
export class Sampler {
  readonly #random: Random;
  readonly #hasLazy = lazyFinder();
  #steps = 0;

  constructor(seed: number | string) {
    this.#random = new Random(seed);
  }

  make(shape: Shape, site: Site): unknown {
    if (++this.#steps > MAX_STEPS)
      throw new TypeError(atPath(site.path, "gave up the search for a value"));
    const random = this.#random;
    switch (shape.kind) {
      case "type":
        return makePrimitive(shape, site, random);
      case "literal":
        return this.#search(shape, site, this.#inOrder(shape.values, site));
      case "builtin":
        return makeBuiltin(shape, site, random);
      case "format":
        return site.mode === "exact" && shape.example
          ? shape.example
          : nearFormat(shape.format, random, shape.example);
      case "range":
        return this.#search(shape, site, [withinRange(shape, random), shape.min, shape.max]);
      case "equal":
        return copyOf(shape.value);
      case "instance":
        return this.#search(shape, site, instancesOf(shape, random));
      case "pattern":
        return this.#search(shape, site, this.#inOrder(assortedStrings(), site));
      case "unknown":
      case "not":
      case "foreign":
        return this.#search(shape, site, [
          nearText("", String(site.path.at(-1)), random),
          ...assortment(),
        ]);
      case "object":
        return this.#object(shape.fields, shape.strict, site);
      case "record":
        return this.#record(shape, site);
      case "array":
        if (shape.item.kind === "unknown") return copyOf([...(shape.example ?? [])]);
        return this.#several(shape.item, site, (index) =>
          this.make(shape.item, below(site, index)),
        );
      case "tuple": {
        const length = this.#windsUp(shape, site)
          ? shape.minLength
          : random.integer(shape.minLength, shape.items.length);
        return shape.items
          .slice(0, length)
          .map((item, index) => this.make(item, below(site, index)));
      }
      case "set":
        return new Set(
          this.#several(shape.item, site, (index) => this.make(shape.item, below(site, index))),
        );
      case "map":
        return new Map(
          this.#several(shape, site, (index) => {
            const key = this.make(shape.key, below(site, index));
            return [key, this.make(shape.item, below(site, stepToEntry(key, index)))] as const;
          }),
        );
      case "union":
        return this.#choose(shape, shape.options, site);
      case "tagged":
        return this.#choose(
          shape,
          shape.variants().map((variant) => variant.shape),
          site,
        );
      case "all":
        return this.#search(shape, site, this.#combinations(shape.members, site));
      case "where":
        return this.#search(shape, site, this.attempts(shape.of, site));
      case "named":
        return this.make(shape.of, site);
      case "lazy":
        if (site.level >= MAX_LEVEL)
          throw new Defeat(atPath(site.path.slice(0, 3), "the recursion has no way to end"));
        return this.make(shape.resolve(), { ...site, level: site.level + 1 });
    }
  }

  /** Many values for a shape, ever further from its example. */
  *attempts(shape: Shape, site: Site): Generator<unknown> {
    for (const mode of attemptModes(site)) yield this.make(shape, { ...site, mode });
  }

  #search(shape: Shape, site: Site, candidates: Iterable<unknown>): unknown {
    let last: unknown;
    for (last of candidates) if (passes(shape, last)) return last;
    // The overrides may be at fault, which the check of the whole value will show.
    if (site.fixed && last !== undefined) return last;
    const fix =
      shape.kind === "pattern"
        ? 'put an example beside it, as in allOf("AB-12", matching(...))'
        : "give an example that passes";
    throw new Defeat(
      atPath(site.path, `cannot make ${shape.expected()}: ${fix}, or fix it in overrides`),
    );
  }

  #inOrder<T>(items: readonly T[], { mode }: Site): readonly T[] {
    return mode === "exact" ? items : this.#random.shuffled(items);
  }

  #windsUp(shape: Shape, site: Site): boolean {
    return site.level >= WIND_UP_LEVEL && this.#hasLazy(shape);
  }

  /** A few items, or none if none can be made. */
  #several<T>(item: Shape, site: Site, make: (index: number) => T): T[] {
    const count =
      site.mode === "exact"
        ? 1
        : site.mode === "far" && site.path.length < 3
          ? this.#random.integer(0, 6)
          : this.#random.integer(1, 3);
    const isEmpty =
      this.#windsUp(item, site) ||
      facetsOf(item).every((facet) => facet.kind === "literal" && facet.values.length === 0);
    return Array.from({ length: isEmpty ? 0 : count }, (_, index) => make(index));
  }

  #choose(shape: Shape, options: readonly Shape[], site: Site): unknown {
    // A value is more telling than a nil, and what the user has fixed needs an object to go into.
    const prefersValue = site.mode === "exact" || !!site.fixed || this.#random.chance(0.5);
    const fixedKeys = Object.keys(site.fixed ?? {});
    const cost = (option: Shape): number =>
      (fixedKeys.length > 0
        ? fixedKeys.filter((key) => !keysOf(option).includes(key)).length * 4
        : 0) +
      (this.#windsUp(option, site) ? 2 : 0) +
      Number(
        prefersValue &&
          option.kind === "literal" &&
          option.values.every((value) => value == null || value === ""),
      );
    let defeat: Defeat | undefined;
    const refused: unknown[] = [];
    for (const option of this.#inOrder(options, site).toSorted((a, b) => cost(a) - cost(b))) {
      try {
        const value = this.make(option, site);
        if (!site.fixed || (isPlain(value) && passes(shape, value))) return value;
        if (isPlain(value)) refused.push(value);
      } catch (error) {
        if (!(error instanceof Defeat)) throw error;
        defeat ??= error;
      }
    }
    if (defeat && refused.length === 0) throw defeat;
    return this.#search(shape, site, site.fixed ? [refused[0] ?? site.fixed] : []);
  }

  #object(fields: readonly Field[], strict: boolean, site: Site): Dictionary {
    const result: Dictionary = {};
    for (const { key, shape } of fields) {
      // Under `strict`, such a key may be another member's, of an `allOf`.
      const value = this.#entry(strict && shape.kind === "unknown" ? undefined : shape, site, key);
      if (value !== undefined) write(result, key, value);
    }
    const isField = (key: string): boolean => fields.some((field) => field.key === key);
    return {
      ...result,
      ...Object.fromEntries(Object.entries(site.fixed ?? {}).filter(([key]) => !isField(key))),
    };
  }

  /** The value under a key: what the user has fixed, with the rest of an object made up around it. */
  #entry(shape: Shape | undefined, site: Site, key: PropertyKey): unknown {
    const inner = below(site, key);
    if (!site.fixed || !Object.hasOwn(site.fixed, key)) return shape && this.make(shape, inner);
    const fixed = site.fixed[key];
    return shape && isPlain(fixed) && takesOverrides(shape)
      ? this.make(shape, { ...inner, fixed })
      : fixed;
  }

  #record(shape: ShapeOf<"record">, site: Site): Dictionary {
    const keyShape = shape.example === undefined ? shape.key : typeShape("string", shape.example);
    const makeKey = (): string => String(this.make(keyShape, { ...site, fixed: undefined }));
    const others = site.fixed
      ? Object.keys(site.fixed)
      : this.#several(shape, site, makeKey).filter((key) => takesKey(shape.key, key));
    const entries = [...new Set([...shape.required, ...others])].map((key) => [
      key,
      this.#entry(shape.item, site, key),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Dictionary;
  }

  /** Candidates for `allOf`: each member's values, and objects with the keys of all. */
  *#combinations(members: readonly Shape[], site: Site): Generator<unknown> {
    const objects = members.map(unwrap).filter((member) => member.kind === "object");
    const keys = [...new Set(objects.flatMap(keysOf))];
    const merged = objectShape(
      keys.map((key) => {
        const shapes = shapesBelow(objects, key);
        const telling = shapes.filter((shape) => shape.kind !== "unknown");
        return { key, shape: telling.length > 0 ? allShape(telling) : literalShape([undefined]) };
      }),
    );
    const sources = [
      ...(objects.length > 0 ? [merged] : []),
      ...members.filter((member) => unwrap(member).kind !== "object"),
    ];
    for (const mode of attemptModes(site)) {
      const values = sources.flatMap((source) => {
        try {
          return [this.make(source, { ...site, mode })];
        } catch (error) {
          // A member that is only a test has no values of its own, but an object has to have.
          if (error instanceof Defeat && source !== merged) return [];
          throw error;
        }
      });
      const plain = values.filter(isPlain);
      yield* values;
      if (plain.length > 1)
        yield this.#random.shuffled(plain).reduce((all, one) => ({ ...all, ...one }));
    }
  }
}

/** Whether overrides for this shape name some of its keys, rather than the whole value. */
export function takesOverrides(shape: Shape): boolean {
  return facetsOf(shape).some((facet) => facet.kind === "object" || facet.kind === "record");
}

function below({ path, mode, level }: Site, key: PropertyKey): Site {
  return { path: [...path, key], mode, level };
}
