import { shapeOf } from "../../core/example.js";
import type { Path } from "../../core/issue.js";
import { isPlain } from "../../core/objects.js";
import { atPath } from "../../core/paths.js";
import type { Shape } from "../../core/shape.js";
import type { AnyFunction, Infer } from "../../core/types.js";
import { facetsOf, shapesBelow } from "../../introspect/inspect.js";
import { hasKeying, keysOf } from "../../introspect/keys.js";
import { requireArgument } from "../../support/arguments.js";
import { copyOf } from "../../support/copy.js";
import { requireShape } from "../../verify/check.js";
import { Sampler } from "./sampler.js";

/** Some keys of a `T`, at any depth, and of the items of its arrays. Anything else is given whole. */
export type Overrides<T> = T extends readonly unknown[]
  ? { [I in keyof T]: Overrides<T[I]> }
  : T extends AnyFunction | Date | RegExp | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
    ? T
    : T extends object
      ? { [K in keyof T]?: Overrides<T[K]> }
      : T;

/** The options of `sample`. */
export interface SampleOptions<T> {
  /** The same seed gives the same value. 1 unless given. */
  readonly seed?: number | string | undefined;
  /** Fields to fix. They are checked like the rest. */
  readonly overrides?: Overrides<T> | undefined;
}

/** The options of `samples`. */
export interface SamplesOptions<T> extends Omit<SampleOptions<T>, "overrides"> {
  /** Fields to fix in every value, or a function that gives them for each index. */
  readonly overrides?: Overrides<T> | ((index: number) => Overrides<T> | undefined) | undefined;
}

/**
 * Makes a valid value that is near the example. It throws, with the path, where it finds none.
 *
 * @example
 * sample({ id: 1, name: "Ada" }, { seed: 7, overrides: { name: "Grace" } });
 */
export function sample<E>(example: E, options: SampleOptions<NoInfer<Infer<E>>> = {}): Infer<E> {
  return make(shapeOf(example), samplerFor("sample", options.seed), options.overrides) as Infer<E>;
}

/**
 * Makes a list of valid values, whose ids all differ.
 *
 * @example
 * samples({ id: 1, role: "user" }, 3, { overrides: (index) => (index === 0 ? { role: "admin" } : {}) });
 */
export function samples<E>(
  example: E,
  count: number,
  options: NoInfer<SamplesOptions<Infer<E>>> = {},
): Infer<E>[] {
  requireArgument(
    Number.isSafeInteger(count) && count >= 0,
    "samples",
    "a whole number as its count",
    count,
  );
  const [shape, sampler] = [shapeOf(example), samplerFor("samples", options.seed)];
  const { overrides } = options;
  // Each value gets its own copy of what is fixed.
  const overridesAt = (index: number): unknown =>
    typeof overrides === "function"
      ? (overrides as (index: number) => unknown)(index)
      : copyOf(overrides);
  return Array.from(
    { length: count },
    (_, index) => make(shape, sampler, overridesAt(index)) as Infer<E>,
  );
}

function samplerFor(caller: string, seed: unknown = 1): Sampler {
  requireArgument(
    typeof seed === "number" || typeof seed === "string",
    caller,
    "a number or a string as its seed",
    seed,
  );
  return new Sampler(seed);
}

function make(shape: Shape, sampler: Sampler, overrides: unknown): unknown {
  refuseUnknownKeys([shape], overrides, []);
  const value = sampler.makeWhole(shape, overrides);
  requireShape(
    shape,
    value,
    overrides === undefined ? "sample: could not make a valid value" : "sample: bad overrides",
  );
  return value;
}

/** A guard lets extra keys through, but in overrides one is a typo or a field that has been renamed. */
function refuseUnknownKeys(shapes: readonly Shape[], overrides: unknown, path: Path): void {
  if (Array.isArray(overrides))
    overrides.forEach((item, i) => refuseUnknownKeys(shapesBelow(shapes, i), item, [...path, i]));
  if (!isPlain(overrides)) return;
  const known = shapes.flatMap(keysOf);
  const isOpen =
    known.length === 0 ||
    shapes.some(
      (shape) => hasKeying(shape, "open") || facetsOf(shape).some(({ kind }) => kind === "foreign"),
    );
  for (const [key, value] of Object.entries(overrides)) {
    if (!isOpen && !known.includes(key))
      throw new TypeError(
        `sample: bad overrides: ${atPath([...path, key], "the example has no such key")}`,
      );
    const inner = shapesBelow(shapes, key);
    if (inner.length > 0) refuseUnknownKeys(inner, value, [...path, key]);
  }
}
