import { shapeOf } from "../core/example.js";
import type { Path } from "../core/issue.js";
import { isPlain } from "../core/objects.js";
import { atPath } from "../core/paths.js";
import type { Shape } from "../core/shape.js";
import type { AnyFunction, Infer } from "../core/types.js";
import { facetsOf, shapesBelow } from "../shapes/inspect.js";
import { hasKeying, keysOf } from "../shapes/keys.js";
import { requireArgument } from "../support/arguments.js";
import { assertShape } from "../verify/check.js";
import { Sampler, takesOverrides } from "./sampler.js";

/** Some keys of a `T`, at any depth. Anything but a plain object is given whole. */
export type Overrides<T> = T extends
  | readonly unknown[]
  | AnyFunction
  | Date
  | RegExp
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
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

/**
 * Makes a valid value that is near the example. It throws, with the path, where it finds none.
 *
 * @example
 * sample({ id: 1, name: "Ada" }, { seed: 7, overrides: { name: "Grace" } });
 */
export function sample<E>(example: E, options: SampleOptions<NoInfer<Infer<E>>> = {}): Infer<E> {
  const { seed = 1, overrides } = options;
  requireArgument(
    typeof seed === "number" || typeof seed === "string",
    "sample",
    "a number or a string as its seed",
    seed,
  );
  const shape = shapeOf(example);
  refuseStrayKeys([shape], overrides, []);
  const fixed = isPlain(overrides) && takesOverrides(shape) ? overrides : undefined;
  const isWhole = overrides !== undefined && !fixed;
  const value = isWhole
    ? overrides
    : new Sampler(seed).make(shape, { path: [], mode: "near", level: 0, fixed });
  assertShape(
    shape,
    value,
    overrides === undefined ? "sample: could not make a valid value" : "sample: bad overrides",
  );
  return value as Infer<E>;
}

/** A guard lets extra keys through, but in overrides one is a typo or a field that has been renamed. */
function refuseStrayKeys(shapes: readonly Shape[], overrides: unknown, path: Path): void {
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
    if (inner.length > 0) refuseStrayKeys(inner, value, [...path, key]);
  }
}
