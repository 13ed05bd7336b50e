import { passes } from "../../core/guard.js";
import { stepToEntry } from "../../core/kinds/collections.js";
import { ABSENT, typeShape } from "../../core/kinds/leaves.js";
import { allShape } from "../../core/kinds/logic.js";
import { objectShape } from "../../core/kinds/object.js";
import { takesKey } from "../../core/kinds/record.js";
import { closestOptions, unionShape } from "../../core/kinds/union.js";
import { type Dictionary, isPlain, read, write } from "../../core/objects.js";
import { atPath } from "../../core/paths.js";
import type { Field, Shape, ShapeOf } from "../../core/shape.js";
import { typedShapesIn } from "../../introspect/children.js";
import {
  facetsOf,
  lazyFinder,
  mergedFields,
  shapesBelow,
  unwrap,
} from "../../introspect/inspect.js";
import { keysOf, hasKeying } from "../../introspect/keys.js";
import { copyOf } from "../../support/copy.js";
import { memoize } from "../../support/memoize.js";
import { Ids } from "./ids.js";
import { textsForKey } from "./known-keys.js";
import {
  hasQuantity,
  instancesOf,
  makeBuiltin,
  makePrimitive,
  type Mode,
  newTask,
  type Task,
} from "./leaf-values.js";
import { Random } from "./random.js";
import { relater } from "./relate.js";
import {
  type Distribution,
  distributionOf,
  drawSeen,
  pickWeighted,
  seenLength,
  UNSEEN,
} from "./seen.js";
import { assortedStrings, assortment, nearFormat, nearText, withinRange } from "./variations.js";

/** No value was found. Another option of a union may still work. */
export class NoSample extends TypeError {}

/** From this level on, a recursion ends as soon as it can: with an empty list, say, or a `null`. */
const WIND_UP_LEVEL = 3;
const MAX_LEVEL = 20;
const MAX_STEPS = 1_000_000;

/** What to try against a test that cannot be read: like the example, the example itself, then anything. */
function attemptsAt(task: Task): Task[] {
  const times = (count: number, mode: Mode): Mode[] => new Array<Mode>(count).fill(mode);
  const modes: Mode[] = [...times(25, "near"), "exact", ...times(100, "far")];
  // The task itself comes first, because an enclosing `where` may have chosen its mode. Later attempts drop its base, and make every field anew.
  return [task, ...modes.map((mode) => ({ ...task, mode, base: undefined }))];
}

export interface SamplerOptions {
  /** A written example's numbers, booleans and dates stay as they are, except for ids. */
  readonly variesOnlyTexts?: boolean;
  /** Addresses and handles differ from those of other seeds, as ids do. */
  readonly addsSeedSuffix?: boolean;
}

/** Makes values for shapes. */
export class Sampler {
  readonly #random: Random;
  readonly #hasLazy = lazyFinder();
  readonly #ids: Ids;
  readonly #shown = memoize(distributionOf);
  readonly #relate = memoize((shape: Shape) => relater(shape, this.#random));
  readonly #takesNothing = memoize(takesNothing);
  readonly #variesOnlyTexts: boolean;
  #steps = 0;

  constructor(
    seed: number | string,
    { variesOnlyTexts = false, addsSeedSuffix = false }: SamplerOptions = {},
  ) {
    this.#variesOnlyTexts = variesOnlyTexts;
    this.#random = new Random(seed);
    this.#ids = new Ids(seed, this.#random, addsSeedSuffix);
  }

  /** Keeps the ids, addresses and handles in `overrides` from being made. */
  reserve(overrides: unknown): void {
    this.#ids.reserve(overrides);
  }

  /** A whole value, with a fresh budget of steps. It is made without the overrides first, so that they change nothing else. */
  makeWhole(shape: Shape, overrides: unknown): unknown {
    this.#steps = 0;
    let base: unknown;
    try {
      base = this.make(shape, newTask());
    } catch (error) {
      // The overrides may supply the field that could not be made.
      if (overrides === undefined || !(error instanceof TypeError)) throw error;
    }
    if (overrides === undefined) return base;
    this.#steps = 0;
    const withOverrides = (): unknown => this.#around(overrides, shape, { ...newTask(), base });
    return base === undefined ? withOverrides() : this.#random.aside(withOverrides);
  }

  make(shape: Shape, task: Task): unknown {
    if (++this.#steps > MAX_STEPS)
      throw new TypeError(atPath(task.path, "gave up the search for a value"));
    const known = task.mode === "near" && !task.fixed ? this.#known(shape, task) : UNSEEN;
    const value = known === UNSEEN ? this.#invent(shape, task) : known;
    if (task.mode !== "near") return value;
    if (shape.excerpt || task.path.length === 0) this.#relate(shape)(value, task.fixed, task.base);
    const isText = shape.kind === "format" || shape.kind === "type";
    if (!isText) return value;
    const unique = this.#ids.unique(value, task.path, this.#shown(shape));
    return passes(shape, unique) ? unique : value;
  }

  /** An id, or a value like the fixtures' own. */
  #known(shape: Shape, task: Task): unknown {
    const shown = shape.seen && this.#shown(shape);
    const id = this.#ids.next(shape, task.path, shown);
    if (id !== UNSEEN || !shown) return id;
    const value = drawSeen(shape, shown, this.#random);
    return value === UNSEEN || passes(shape, value) ? value : UNSEEN;
  }

  #invent(shape: Shape, task: Task): unknown {
    const random = this.#random;
    if (this.#variesOnlyTexts && task.mode === "near" && hasQuantity(shape)) return shape.example;
    switch (shape.kind) {
      case "type":
        return makePrimitive(shape, task, random);
      case "literal":
        return shape.values.length > 0 && task.mode !== "exact"
          ? random.pick(shape.values)
          : this.#search(shape, task, shape.values);
      case "builtin":
        return makeBuiltin(shape, task, random);
      case "format":
        return task.mode === "exact" && shape.example
          ? shape.example
          : nearFormat(shape.format, random, shape.example);
      case "range":
        return this.#search(shape, task, [withinRange(shape, random), shape.min, shape.max]);
      case "equal":
        return copyOf(shape.value);
      case "instance":
        return this.#search(shape, task, instancesOf(shape, random));
      case "pattern": {
        const usual = this.#inOrder(textsForKey(String(task.path.at(-1))) ?? [], task);
        return this.#search(shape, task, [...usual, ...this.#inOrder(assortedStrings(), task)]);
      }
      case "otherTag":
        return this.#search(shape, task, this.#inOrder(assortedStrings(), task));
      case "unknown":
      case "not":
      case "foreign":
        return this.#search(shape, task, [
          nearText("", String(task.path.at(-1)), random),
          ...assortment(),
        ]);
      case "object":
        return this.#object(shape.fields, shape.strict, task);
      case "record":
        return this.#record(shape, task);
      case "array":
        if (shape.item.kind === "unknown") return this.#pastedList(shape.example ?? [], task);
        return withoutRepeats(
          this.#several(
            shape.item,
            task,
            (index) => this.make(shape.item, below(task, index)),
            this.#shown(shape),
          ),
        );
      case "tuple": {
        const length = this.#windsUp(shape, task)
          ? shape.minLength
          : random.integer(shape.minLength, shape.items.length);
        return shape.items
          .slice(0, length)
          .map((item, index) => this.make(item, below(task, index)));
      }
      case "set":
        return new Set(
          this.#several(shape.item, task, (index) => this.make(shape.item, below(task, index))),
        );
      case "map":
        return new Map(
          this.#several(shape, task, (index) => {
            const key = this.make(shape.key, below(task, index));
            return [key, this.make(shape.item, below(task, stepToEntry(key, index)))] as const;
          }),
        );
      case "union":
        return this.#choose(shape, shape.options, task);
      case "tagged":
        return this.#choose(shape, typedShapesIn(shape), task);
      case "open": {
        // No fixture had another tag, so a sample has one only if the overrides ask for it.
        const options = task.fixed ? [shape.known, shape.other] : [shape.known];
        return this.#choose(shape, options, task);
      }
      case "all":
        return this.#search(shape, task, this.#combinations(shape.members, task));
      case "where":
        return this.#search(shape, task, this.attempts(shape.of, task));
      case "named":
        return this.make(shape.of, task);
      case "lazy":
        if (task.level >= MAX_LEVEL)
          throw new NoSample(atPath(task.path.slice(0, 3), "the recursion has no way to end"));
        return this.make(shape.resolve(), { ...task, level: task.level + 1 });
    }
  }

  #pastedList(example: readonly unknown[], task: Task): unknown[] {
    const list = copyOf([...example]);
    if (task.mode === "near") this.#ids.renew(list, task.path);
    return list;
  }

  /** Many values for a shape, ever further from its example. */
  *attempts(shape: Shape, task: Task): Generator<unknown> {
    for (const attempt of attemptsAt(task)) yield this.make(shape, attempt);
  }

  #search(shape: Shape, task: Task, candidates: Iterable<unknown>): unknown {
    let last: unknown;
    for (last of candidates) if (passes(shape, last)) return last;
    // The overrides may be at fault, which the check of the whole value will show.
    if (task.fixed && last !== undefined) return last;
    const fix =
      shape.kind === "pattern"
        ? 'put an example beside it, as in allOf("AB-12", matching(...))'
        : "give an example that passes";
    throw new NoSample(
      atPath(task.path, `cannot make ${shape.expected()}: ${fix}, or fix it in overrides`),
    );
  }

  #inOrder<T>(items: readonly T[], { mode }: Task): readonly T[] {
    return mode === "exact" ? items : this.#random.shuffled(items);
  }

  /**
   * In a learnt shape, the option to try first is drawn in proportion to the fixtures. A `null` has
   * no weight here, because `drawSeen` has already decided against it.
   */
  #byWeight(shape: Shape, options: readonly Shape[], task: Task): readonly Shape[] {
    const isLearnt = task.mode === "near" && (shape.seen || options.some((option) => option.seen));
    if (!isLearnt) return this.#inOrder(options, task);
    const weightOf = (option: Shape): number =>
      this.#shown(option)?.count ?? (option.kind === "literal" ? 0 : 1);
    const first = pickWeighted(
      options.map((option) => [option, weightOf(option)] as const),
      this.#random,
    );
    return [first, ...options.filter((option) => option !== first)];
  }

  #windsUp(shape: Shape, task: Task): boolean {
    return task.level >= WIND_UP_LEVEL && this.#hasLazy(shape);
  }

  /** A few items, or none if none can be made. */
  #several<T>(item: Shape, task: Task, make: (index: number) => T, seen?: Distribution): T[] {
    const count = this.#length(task, seen);
    const isEmpty = this.#windsUp(item, task) || this.#takesNothing(item);
    return Array.from({ length: isEmpty ? 0 : count }, (_, index) => make(index));
  }

  #length({ mode, path }: Task, seen: Distribution | undefined): number {
    const random = this.#random;
    if (mode === "exact") return 1;
    if (mode === "far") return path.length < 3 ? random.integer(0, 6) : random.integer(1, 3);
    return (seen && seenLength(seen, random)) ?? random.integer(1, 3);
  }

  /** The options in the order to try them: the base's own first, then those nearest the overrides, and too deep a recursion last. */
  #ranked(shape: Shape, options: readonly Shape[], task: Task): Set<Shape> {
    // A value makes a better sample than `null` or `""`, and overrides need an object to go into.
    const prefersValue = task.mode === "exact" || !!task.fixed || this.#random.chance(0.5);
    const cost = (option: Shape): number =>
      (this.#windsUp(option, task) ? 2 : 0) + (prefersValue && isBlank(option) ? 1 : 0);
    const cheapest = this.#byWeight(shape, options, task).toSorted((a, b) => cost(a) - cost(b));
    const closest = task.fixed ? closestOptions(cheapest, task.fixed, givenPasses) : [];
    return new Set([
      ...cheapest.filter((option) => isOptionOfBase(option, task)),
      ...closest,
      ...cheapest,
    ]);
  }

  #choose(shape: Shape, options: readonly Shape[], task: Task): unknown {
    let failure: NoSample | undefined;
    const refused: unknown[] = [];
    for (const option of this.#ranked(shape, options, task)) {
      try {
        const value = this.make(option, task);
        const mayMiss = task.fixed || (shape.kind === "tagged" && shape.bounds);
        if (!mayMiss || (isPlain(value) && passes(shape, value))) return value;
        if (isPlain(value)) refused.push(value);
      } catch (error) {
        if (!(error instanceof NoSample)) throw error;
        failure ??= error;
      }
    }
    if (failure && refused.length === 0) throw failure;
    return this.#search(shape, task, task.fixed ? [refused[0] ?? task.fixed] : []);
  }

  #object(fields: readonly Field[], strict: boolean, task: Task): Dictionary {
    const result: Dictionary = {};
    for (const { key, shape } of fields) {
      // `strict(allOf(a, b))` lists the keys of `b` in `a` as `unknown`. Their values come from `b`.
      const value = this.#entry(strict && shape.kind === "unknown" ? undefined : shape, task, key);
      if (value !== undefined) write(result, key, value);
    }
    if (!task.fixed) return result;
    const isField = (key: string): boolean => fields.some((field) => field.key === key);
    return {
      ...result,
      ...Object.fromEntries(Object.entries(task.fixed).filter(([key]) => !isField(key))),
    };
  }

  /** The value under a key: its override if it has one, else that of the base, else a new value. */
  #entry(shape: Shape | undefined, task: Task, key: PropertyKey): unknown {
    const { fixed, base } = task;
    const inner = below(task, key);
    const baseValue = isPlain(base) ? read(base, key) : undefined;
    if (fixed && Object.hasOwn(fixed, key))
      return shape ? this.#around(fixed[key], shape, { ...inner, base: baseValue }) : fixed[key];
    if (!shape) return undefined;
    return isPlain(base) && passes(shape, baseValue) ? baseValue : this.make(shape, inner);
  }

  /** Completes an override: `{ name: "Ada" }` gets the `id` that it lacks. */
  #around(fixed: unknown, shape: Shape, task: Task): unknown {
    // An array that is valid already stays as it was given.
    if (Array.isArray(fixed) && !passes(shape, fixed)) {
      return fixed.map((item: unknown, index) => {
        const shapes = shapesBelow([shape], index);
        return shapes.length > 0
          ? this.#around(item, unionShape(shapes), {
              ...below(task, index),
              base: Object(task.base)[index],
            })
          : item;
      });
    }
    return isPlain(fixed) && takesOverrides(shape) ? this.make(shape, { ...task, fixed }) : fixed;
  }

  #record(shape: ShapeOf<"record">, task: Task): Dictionary {
    const keyShape = shape.example === undefined ? shape.key : typeShape("string", shape.example);
    const { keys = [] } = this.#shown(shape) ?? {};
    const makeKey = (): string =>
      keys.length > 0
        ? this.#random.pick(keys)
        : String(this.make(keyShape, { ...task, path: [...task.path, "name"], fixed: undefined }));
    const others = task.fixed
      ? Object.keys(task.fixed)
      : this.#several(shape, task, makeKey, this.#shown(shape)).filter(
          (key) => takesKey(shape.key, key) && !shape.except.includes(key),
        );
    const entries = [...new Set([...shape.required, ...others])].map((key) => [
      key,
      this.#entry(shape.item, task, key),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Dictionary;
  }

  /** Candidates for `allOf`: each member's values, and objects with the keys of all. */
  *#combinations(members: readonly Shape[], task: Task): Generator<unknown> {
    const objects = members.map(unwrap).filter((member) => member.kind === "object");
    const merged = objectShape(
      mergedFields(objects, (shapes) => {
        const checked = shapes.filter((shape) => shape.kind !== "unknown");
        return checked.length > 0 ? allShape(checked) : ABSENT;
      }),
    );
    const sources = [
      ...(objects.length > 0 ? [merged] : []),
      ...members.filter((member) => unwrap(member).kind !== "object"),
    ];
    for (const attempt of attemptsAt(task)) {
      const values = sources.flatMap((source) => {
        try {
          return [this.make(source, attempt)];
        } catch (error) {
          // A member that is only a test may have no values of its own. The merged object must have.
          if (error instanceof NoSample && source !== merged) return [];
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

/** Whether no value passes, as with `isNever`. */
export function takesNothing(shape: Shape): boolean {
  return facetsOf(shape).every((facet) => facet.kind === "literal" && facet.values.length === 0);
}

/** Whether the base passes this option, and the option names every key of the base and of the overrides. */
function isOptionOfBase(option: Shape, { base, fixed }: Task): boolean {
  if (!isPlain(base) || !passes(option, base)) return false;
  const keys = keysOf(option);
  return Object.keys({ ...base, ...fixed }).every((key) => keys.includes(key));
}

function isBlank(shape: Shape): boolean {
  return shape.kind === "literal" && shape.values.every((value) => value == null || value === "");
}

/** Overrides are partial, so a key that they leave out counts against no option. */
function givenPasses(shape: Shape, value: unknown): boolean {
  return value === undefined || passes(shape, value);
}

/** Whether overrides for this shape name some of its keys, rather than the whole value. */
function takesOverrides(shape: Shape): boolean {
  return hasKeying(shape, "listed", "open");
}

/** A list of texts, such as tags, seldom has one twice. */
function withoutRepeats(items: unknown[]): unknown[] {
  return items.every((item) => typeof item === "string") ? [...new Set(items)] : items;
}

function below({ path, mode, level }: Task, key: PropertyKey): Task {
  return { path: [...path, key], mode, level };
}
