import { shapeOf } from "../core/example.js";
import { explain } from "../core/explain.js";
import { accepts } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import { requireArgument } from "../support/arguments.js";
import { copyOf } from "../support/copy.js";
import { GuardError } from "../verify/issues.js";
import { shapeOfInitial } from "./initial.js";
import { type KnownKeys, knownKeysOf } from "./known-keys.js";
import type { Upgrade } from "./upgrade.js";

/** What a stored value should be. */
export interface Contract {
  readonly shape: Shape;
  readonly known: KnownKeys;
  readonly initial: unknown;
  readonly upgrades: readonly Upgrade[];
}

/** The options of `repair`, apart from `guard`. */
export interface RepairOptions {
  /** Oldest first. */
  readonly upgrades?: readonly Upgrade[] | undefined;
}

/** `vet` may refuse the shape, before the initial value is held to it. */
export function contractFor(
  caller: string,
  initial: unknown,
  { guard, upgrades = [] }: RepairOptions & { readonly guard?: unknown },
  vet?: (shape: Shape, caller: string) => void,
): Contract {
  const areUpgrades =
    Array.isArray(upgrades) && upgrades.every((step) => typeof step?.migrate === "function");
  requireArgument(
    areUpgrades,
    caller,
    "a list of upgrade(oldExample, migrate) as its upgrades",
    upgrades,
  );
  const shape = guard === undefined ? shapeOfInitial(initial, caller) : shapeOf(guard);
  vet?.(shape, caller);
  if (!accepts(shape, initial))
    throw new GuardError(explain(shape, initial), `${caller}: the initial value`);
  return { shape, known: knownKeysOf([shape]), initial: copyOf(initial), upgrades };
}
