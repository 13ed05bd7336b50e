import { shapeOf } from "../../core/example.js";
import { guardOf } from "../../core/guard.js";
import { predicateShape } from "../../core/kinds/foreign.js";
import { SHAPE } from "../../core/shape.js";
import type { Infer } from "../../core/types.js";
import type { KeyOf } from "../../modifiers/derive.js";
import type { Upgrade } from "../../introspect/marks.js";
import { requireArgument } from "../../support/arguments.js";
import { type KnownKeys, knownKeysOf } from "../known-keys.js";

/** Type-level only: tells `entry` which keys an upgrade adds and which it drops. */
export interface KeyChanges<Old, Result> {
  readonly "~adds"?: Exclude<KeyOf<Result>, KeyOf<Old>>;
  /** If the old value is not an object, no key carries over. */
  readonly "~drops"?: [Old] extends [object]
    ? Record<Exclude<keyof Old, keyof Result>, true>
    : "all";
}

/**
 * Says how to turn stored data that looks like `oldExample` into a newer form. A stored key stays as it is,
 * unless it is in the example or in the result.
 *
 * @example
 * upgrade({ dark: true }, (old) => ({ theme: old.dark ? "dark" : "light" }));
 */
export function upgrade<E, Result = unknown>(
  oldExample: E,
  migrate: (old: Infer<E>) => Result,
): Upgrade<Result> & KeyChanges<Infer<E>, NoInfer<Result>> {
  requireArgument(typeof migrate === "function", "upgrade", "a function", migrate);
  return { from: guardOf(shapeOf(oldExample)), migrate };
}

export function requireUpgrades(upgrades: readonly Upgrade[], caller: string): void {
  const areUpgrades =
    Array.isArray(upgrades) && upgrades.every((step) => typeof step?.migrate === "function");
  requireArgument(
    areUpgrades,
    caller,
    "a list of upgrade(oldExample, migrate) as its upgrades",
    upgrades,
  );
}

/**
 * Whether an upgrade's `from` is a guard, as `upgrade()` makes it. A hand-written upgrade may have a plain
 * predicate.
 */
export function hasExample({ from }: Upgrade): boolean {
  return SHAPE in from;
}

/** Returns the keys that an upgrade's example knows. */
export function knownToExample(step: Upgrade): KnownKeys {
  return knownKeysOf([hasExample(step) ? shapeOf(step.from) : predicateShape(step.from)]);
}
