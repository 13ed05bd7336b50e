// What a store knows of an upgrade. The code that runs one comes with `upgrade`, so an app that has none bundles none.
import type { Issue } from "../../core/issue.js";
import type { Shape } from "../../core/shape.js";
import { entryMarksOf, type Upgrade } from "../../introspect/marks.js";
import { requireArgument } from "../../support/arguments.js";
import { layersOf } from "../read/layers.js";
import type { Spot } from "../read/spot.js";
import type { FullWalk } from "../read/walk.js";

export interface Step extends Upgrade {
  /** Returns undefined if the data does not fit the upgrade's example, or if there is nothing to do or to say. */
  readonly "~run": (data: unknown, spot: Spot, walk: FullWalk) => UpgradeRun | undefined;
}

export interface UpgradeRun {
  /** The data for the next upgrade, or for the guard. */
  readonly data: unknown;
  /** False if the data was left as it is, and there is only an issue. */
  readonly isUsed: boolean;
  /** Set if it would have changed the data, but must not. That is a mistake in the upgrade. */
  readonly isRefused?: true;
  /** The stored data that the result has no place for. The next write moves it to a backup. */
  readonly setAside: readonly unknown[];
  /** Paths start at the upgraded value. */
  readonly issues: readonly Issue[];
}

export function requireUpgrades(
  upgrades: readonly Upgrade[],
  caller: string,
): asserts upgrades is Step[] {
  const areSteps = Array.isArray(upgrades) && upgrades.every((step) => "~run" in Object(step));
  requireArgument(
    areSteps,
    caller,
    "a list of upgrade(oldExample, migrate) as its upgrades",
    upgrades,
  );
}

/** Returns a function that gives the upgrades of the entry that `shape` is, for some data. */
export function stepsAt(shape: Shape): (data: unknown) => readonly Step[] {
  const marks = entryMarksOf(shape);
  const all = [...new Set(marks.flatMap(({ upgrades }) => upgrades))] as Step[];
  if (all.length === 0 || !layersOf(shape).some(({ kind }) => kind === "tagged")) return () => all;
  return (data) => {
    // In a tagged union only the data's own variant counts, unless the data is from before there was one.
    const layers = layersOf(shape, data);
    const hasVariant = layers.some(({ kind }) => kind === "object");
    return hasVariant
      ? (layers.reverse().flatMap(({ entry }) => entry?.upgrades ?? []) as Step[])
      : all;
  };
}
