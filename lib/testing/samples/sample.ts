import { shapeOf } from "../../core/example.js";
import type { Path } from "../../core/issue.js";
import { isPlain } from "../../core/objects.js";
import { once } from "../../core/once.js";
import { atPath } from "../../core/paths.js";
import type { Shape } from "../../core/shape.js";
import type { AnyFunction, Infer } from "../../core/types.js";
import { facetsOf, shapesBelow } from "../../introspect/inspect.js";
import { hasKeying, keysOf } from "../../introspect/keys.js";
import { requireArgument } from "../../support/arguments.js";
import { copyOf } from "../../support/copy.js";
import { requireOptions } from "../../support/options.js";
import { requireShape } from "../../verify/check.js";
import type { Made } from "./made.js";
import { Sampler, type SamplerOptions } from "./sampler.js";

/** Some keys of a `T`, at any depth, and of the items of its arrays. Anything else is given whole. */
export type Overrides<T> = T extends readonly unknown[]
  ? { [I in keyof T]: Overrides<T[I]> }
  : T extends AnyFunction | Date | RegExp | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
    ? T
    : T extends object
      ? { [K in keyof T]?: Overrides<T[K]> }
      : T;

/** The options of `factory`. */
export interface FactoryOptions {
  /** The same seed gives the same values. */
  readonly seed?: number | string | undefined;
}

/** The options of `sample`. */
export interface SampleOptions<T> extends FactoryOptions {
  /** Fields to fix. They are checked like the rest. */
  readonly overrides?: Overrides<T> | undefined;
}

/** The options of `samples`. */
export interface SamplesOptions<T> extends FactoryOptions {
  /** Fields to fix in every value, or a function that gives them for each index. */
  readonly overrides?: Overrides<T> | ((index: number) => Overrides<T> | undefined) | undefined;
}

const FIELDS_REMEDY = "; to fix a field, write { overrides: { … } }";

/**
 * Makes a valid value that is near the example. It throws, with the path, where it finds none.
 *
 * @example
 * sample({ id: 1, name: "Ada" }, { seed: 7, overrides: { name: "Grace" } });
 */
export function sample<E>(example: E, options: SampleOptions<NoInfer<Infer<E>>> = {}): Infer<E> {
  requireOptions(options, ["seed", "overrides"], "sample", FIELDS_REMEDY);
  const sampler = samplerFor("sample", options.seed);
  sampler.reserve(options.overrides);
  return make(shapeOf(example), sampler, copyOf(options.overrides)) as Infer<E>;
}

/**
 * Makes a list of valid values, whose ids, email addresses, user names and slugs all differ.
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
  requireOptions(options, ["seed", "overrides"], "samples", FIELDS_REMEDY);
  const [shape, sampler] = [shapeOf(example), samplerFor("samples", options.seed)];
  const { overrides } = options;
  // Each value gets its own copy of what is fixed.
  const overridesAt = (index: number): unknown =>
    typeof overrides === "function"
      ? (overrides as (index: number) => unknown)(index)
      : copyOf(overrides);
  const all = Array.from({ length: count }, (_, index) => overridesAt(index));
  for (const fixed of all) sampler.reserve(fixed);
  return all.map((fixed) => make(shape, sampler, fixed) as Infer<E>);
}

/** Factories with no seed share a sampler, as one of users and one of admins often fill the same table. */
const sharedSampler = /* @__PURE__ */ once(() => new Sampler(1, { variesOnlyTexts: true }));

/**
 * Returns a function that makes a new valid value at each call, with the fields that it is given. Ids, email
 * addresses, user names and slugs never repeat over its calls, nor among the factories that have no seed. Other
 * numbers, booleans and dates stay as the example has them.
 *
 * @example
 * const newUser = factory({ id: 1, email: "ada@example.com", role: "user" });
 * const admin = newUser({ role: "admin" });
 */
export function factory<E>(
  example: E,
  options: FactoryOptions = {},
): (overrides?: Overrides<Made<E>>) => Made<E> {
  requireOptions(options, ["seed"], "factory", "; give fields to the function that it returns");
  const shape = shapeOf(example);
  const sampler =
    options.seed === undefined
      ? sharedSampler()
      : samplerFor("factory", options.seed, { variesOnlyTexts: true, addsSeedSuffix: true });
  return (overrides) => {
    sampler.reserve(overrides);
    return make(shape, sampler, copyOf(overrides)) as Made<E>;
  };
}

function samplerFor(caller: string, seed: unknown = 1, options?: SamplerOptions): Sampler {
  requireArgument(
    typeof seed === "number" || typeof seed === "string",
    caller,
    "a number or a string as its seed",
    seed,
  );
  return new Sampler(seed, options);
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
