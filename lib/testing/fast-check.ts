import * as fc from "fast-check";
import { shapeOf } from "../core/example.js";
import { passes } from "../core/guard.js";
import { takesKey } from "../core/kinds/record.js";
import type { Shape, ShapeOf } from "../core/shape.js";
import type { Infer } from "../core/types.js";
import { placesIn, shapesIn } from "../introspect/children.js";
import { lazyFinder } from "../introspect/inspect.js";
import { hasKeying } from "../introspect/keys.js";
import { atPlace } from "../introspect/places.js";
import { splitBounds } from "../introspect/variants.js";
import { copyOf } from "../support/copy.js";
import { memoize } from "../support/memoize.js";
import { anything, ofBuiltin, ofFormat, ofPattern, ofRange, ofType } from "./fast-check-leaves.js";
import { newTask } from "./samples/leaf-values.js";
import { NoSample, Sampler } from "./samples/sampler.js";

/** `undefined` where no value can be made: the shape accepts nothing, or its recursion has gone deep enough. */
type Values = fc.Arbitrary<unknown> | undefined;

const MAX_LEVELS = 4;
/** An arbitrary is filtered only if two of this many values pass, or the filter might never end. */
const TRIALS = 200;
const FIRST_TRIALS = 4;

/**
 * Valid values for fast-check, which reach the edges and shrink. It throws where it finds none.
 *
 * @example
 * fc.assert(fc.property(arbitrary(isOrder), (order) => total(order) >= 0));
 */
export function arbitrary<E>(example: E): fc.Arbitrary<Infer<E>> {
  const shape = shapeOf(example);
  const failures: Shape[] = [];
  const hasLazy = lazyFinder();
  const atLevel = memoize((level: number) =>
    memoize((part: Shape) => valuesOf(part, builderAt(level))),
  );
  const builderAt = (level: number): Builder => ({
    of: (part) => atLevel(hasLazy(part) ? level : 0)(part),
    deeper: (part) => (level < MAX_LEVELS ? atLevel(level + 1)(part) : undefined),
    size: (item) => (hasLazy(item) ? { maxLength: 3 } : {}),
    failures,
  });
  // Called first, because it throws for a `lazy` that makes new shapes for ever.
  const places = placesIn(shape);
  const values = builderAt(0).of(shape);
  if (values) return values as fc.Arbitrary<Infer<E>>;
  const culprit = failures.find((part) => places.has(part)) ?? shape;
  throw new TypeError(
    atPlace(
      places.get(culprit) ?? [],
      `arbitrary cannot make ${culprit.expected()}: give an example that passes`,
    ),
  );
}

interface Builder {
  readonly of: (shape: Shape) => Values;
  /** As `of`, one level of recursion further down. */
  readonly deeper: (shape: Shape) => Values;
  readonly size: (item: Shape) => { maxLength?: number };
  /** The shapes for which no value was found, for the error message. */
  readonly failures: Shape[];
}

function valuesOf(shape: Shape, builder: Builder): Values {
  const { of, size } = builder;
  const listOf = (item: Values, inner: Shape): fc.Arbitrary<unknown[]> =>
    item ? fc.array(item, size(inner)) : fc.constant(0).map(() => []);
  switch (shape.kind) {
    case "unknown":
      return anything();
    case "type":
      return ofType(shape.type);
    case "literal":
      return shape.values.length > 0
        ? fc.nat(shape.values.length - 1).map((index) => shape.values[index])
        : undefined;
    case "builtin":
      return ofBuiltin(shape.name);
    case "format":
      return passing(shape, [ofFormat(shape.format)], builder);
    case "pattern":
      return passing(shape, [ofPattern(shape.regex)], builder);
    case "range":
      return passing(shape, [ofRange(shape)], builder);
    case "equal":
      return fc.constant(0).map(() => copyOf(shape.value));
    case "instance":
    case "foreign":
    case "not":
      return passing(shape, [anything(), fc.date()], builder);
    case "object":
      return ofObject(shape, builder);
    case "record":
      return ofRecord(shape, builder);
    case "array":
      return listOf(of(shape.item), shape.item);
    case "set":
      return listOf(of(shape.item), shape.item).map((items) => new Set(items));
    case "map":
      return listOf(tupleOfAll([of(shape.key), of(shape.item)]), shape.item).map(
        (entries) => new Map(entries as [unknown, unknown][]),
      );
    case "tuple":
      return ofTuple(shape, builder);
    case "otherTag":
      return passing(shape, [ofType("string")], builder);
    case "tagged":
    case "open": {
      const { known, other, bounds } = splitBounds(shape);
      const options = [...shapesIn(known), ...(other ? [other] : [])].map(of);
      return bounds ? passing(shape, options, builder) : anyAmong(options);
    }
    case "union":
      // A failure shrinks towards the first option, so the nils come first.
      return anyAmong(
        shapesIn(shape)
          .toSorted((a, b) => Number(b.kind === "literal") - Number(a.kind === "literal"))
          .map(of),
      );
    case "all":
      return ofAll(shape, builder);
    case "where":
      return passing(shape, [of(shape.of)], builder);
    case "named":
      return of(shape.of);
    case "lazy":
      return builder.deeper(shape.resolve());
  }
}

function anyAmong(options: readonly Values[]): Values {
  const present = options.filter((option) => option !== undefined);
  return present.length > 1 ? fc.oneof({ withCrossShrink: true }, ...present) : present.at(0);
}

function tupleOfAll(parts: readonly Values[]): fc.Arbitrary<unknown[]> | undefined {
  return parts.every((part) => part !== undefined) ? fc.tuple(...parts) : undefined;
}

/** Filters the sources whose values pass often enough. If none does, it picks among samples near the example. */
function passing(shape: Shape, sources: readonly Values[], { failures }: Builder): Values {
  const test = (value: unknown): boolean => passes(shape, value);
  // Most sources pass at once, and a large value takes long to make.
  const fruitful = sources.filter((source) =>
    [FIRST_TRIALS, TRIALS].some(
      (numRuns) => source && fc.sample(source, { seed: 1, numRuns }).filter(test).length > 1,
    ),
  );
  if (fruitful.length > 0) return anyAmong(fruitful.map((source) => source?.filter(test)));
  try {
    const samples = Array.from({ length: 20 }, (_, seed) =>
      new Sampler(seed).make(shape, newTask()),
    );
    return fc.nat(samples.length - 1).map((index) => copyOf(samples[index]));
  } catch (error) {
    if (!(error instanceof NoSample)) throw error;
    failures.push(shape);
    return undefined;
  }
}

function ofTuple({ items, minLength }: ShapeOf<"tuple">, { of }: Builder): Values {
  const whole = tupleOfAll(items.map(of));
  if (!whole) return undefined;
  const lengths = fc.integer({ min: minLength, max: items.length });
  return fc.tuple(whole, lengths).map(([values, length]) => values.slice(0, length));
}

/** Tries the values of each member, and objects that have the keys of all. */
function ofAll(shape: ShapeOf<"all">, builder: Builder): Values {
  const members = shape.members.map(builder.of);
  const objects = shape.members.filter((member) => hasKeying(member, "listed", "open"));
  const parts = objects.length > 1 ? tupleOfAll(objects.map(builder.of)) : undefined;
  const merged = parts?.map((values) =>
    Object.fromEntries(values.flatMap((value) => Object.entries(Object(value)))),
  );
  return passing(shape, [merged, ...members], builder);
}

function ofObject({ fields, strict }: ShapeOf<"object">, { of }: Builder): Values {
  // `strict(allOf(a, b))` lists the keys of `b` in `a` as `unknown`. Their values come from `b`.
  const made = fields.filter(({ shape }) => !(strict && shape.kind === "unknown"));
  return tupleOfAll(made.map(({ shape }) => of(shape)))?.map((values) =>
    Object.fromEntries(
      made.flatMap(({ key }, i) => (values[i] === undefined ? [] : [[key, values[i]]])),
    ),
  );
}

function ofRecord(shape: ShapeOf<"record">, { of, size }: Builder): Values {
  const item = of(shape.item);
  const entry = tupleOfAll([of(shape.key), item]);
  const required = tupleOfAll(shape.required.map((key) => item?.map((value) => [key, value])));
  const isKey = ([key]: unknown[]): boolean =>
    (typeof key === "string" || typeof key === "number") &&
    takesKey(shape.key, String(key)) &&
    !shape.except.includes(String(key));
  const others = entry ? fc.array(entry, size(shape.item)) : fc.constant([]);
  return (
    required &&
    fc
      .tuple(others, required)
      .map(([some, needed]) =>
        Object.fromEntries([...some.filter(isKey), ...needed] as [string, unknown][]),
      )
  );
}

// So that the compiler finds a name for each result: see types.ts.
export type {} from "../types.js";
