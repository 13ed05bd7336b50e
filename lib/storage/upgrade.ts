import { shapeOf } from "../core/example.js";
import { accepts, guardOf } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import type { Infer, TypeGuard } from "../core/types.js";
import { requireArgument } from "../support/arguments.js";
import { copyOf } from "../support/copy.js";
import type { Decode } from "./codec.js";
import { unknownKeysIn } from "./unknown-keys.js";

/** One step from an old form of the stored data to a newer one. Made by `upgrade`. */
export interface Upgrade {
  readonly from: TypeGuard<unknown>;
  readonly migrate: (old: never) => unknown;
}

/**
 * Says how to turn stored data that looks like `oldExample` into a newer form.
 *
 * @example
 * upgrade({ dark: true }, (old) => ({ theme: old.dark ? "dark" : "light" }));
 */
export function upgrade<E>(oldExample: E, migrate: (old: Infer<E>) => unknown): Upgrade {
  requireArgument(typeof migrate === "function", "upgrade", "a function", migrate);
  return { from: guardOf(shapeOf(oldExample)), migrate };
}

export interface Upgraded {
  readonly value: unknown;
  /** The old shapes that the data went through. */
  readonly shapes: readonly Shape[];
}

/** Runs upgrades, each at most once, until the value is current. None may match: then it is unchanged. */
export function runUpgrades(
  current: Shape,
  upgrades: readonly Upgrade[],
  json: unknown,
  decode: Decode,
): Upgraded {
  let steps = upgrades.map(({ from, migrate }, index) => ({
    shape: shapeOf(from),
    migrate,
    index,
  }));
  let state: Upgraded = { value: json, shapes: [] };
  // If no chain ends in a valid value, the one that only moved forward in the list is repaired.
  let forward = state;
  for (let last = -1; ;) {
    const { value, shapes } = state;
    // Newer data often matches an older example too, so the closest fit wins, and then the newest.
    const [step] = steps
      .filter(({ shape }) => accepts(shape, decode(shape, value)))
      .map((step) => ({ ...step, unknown: unknownKeysIn([step.shape], value).length }))
      .sort(
        (a, b) =>
          Number(b.index > last) - Number(a.index > last) ||
          a.unknown - b.unknown ||
          b.index - a.index,
      );
    if (!step) return forward;
    const isForward = forward === state && step.index > last;
    state = {
      value: step.migrate(copyOf(decode(step.shape, value)) as never),
      shapes: [...shapes, step.shape],
    };
    if (accepts(current, state.value)) return state;
    if (isForward) forward = state;
    last = step.index;
    steps = steps.filter(({ index }) => index !== last);
  }
}
