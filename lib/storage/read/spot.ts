// The words of a reading, which `readStored`, `repair` and `stored` share.
import { failed, isUserError } from "../../core/escape.js";
import type { Shape } from "../../core/shape.js";
import type { UpgradeRun } from "../upgrades/step.js";

/** A position in the stored data, with what is known about it. */
export interface Spot {
  readonly walk: Walk;
  /** The value here must pass all of these. */
  readonly shapes: readonly Shape[];
  /** The part of the initial value that stands here. An item has none. */
  readonly initial?: unknown;
  readonly parent?: Spot;
  readonly key?: PropertyKey;
  /** Whether this is an item of an array, a Set, a Map or a record. */
  readonly isItem?: boolean | undefined;
  /** Whether this is an item, or is inside one. */
  readonly inItem?: boolean | undefined;
  /** Whether this is inside an `entry`. */
  readonly inEntry?: boolean | undefined;
  /** The shape of the parent that allows no such key: a record, a Map, a tagged union or a strict object. */
  readonly refusedBy?: Shape | undefined;
  /** For an item of a Map, the `[key, value]` pair that it is stored in. */
  readonly storedPair?: unknown;
}

export interface ChildSpot extends Spot {
  readonly parent: Spot;
  readonly key: PropertyKey;
}

/** One pass over some stored data. `readStored` reads only JSON. `stored` also revives and upgrades it. */
export interface Walk {
  /** Returns a valid value for the data, or undefined if there is none. */
  readonly read: (data: unknown, spot: Spot) => Mended | undefined;
  /** Calls a default that is a function. */
  readonly call: (make: (owner: unknown) => unknown, owner: unknown) => unknown;
  /** Mends a Set or a Map, if one of `layers` is for that. */
  readonly mendCollection?: (
    data: object,
    layers: readonly Shape[],
    spot: Spot,
  ) => Mended | undefined;
  /** Whether the shapes are those of an upgrade's example, and not of the store's guard. */
  readonly readsOldExample?: true;
}

/** A valid value, and how it differs from the stored data. */
export interface Mended {
  readonly value: unknown;
  readonly repairs: Repair[];
}

/** Where a key or an item got its value, if not from the stored data. */
export type Source = "default" | "default function" | "initial" | "empty";

/** A key or an item that was not read as it is stored. */
export interface Repair {
  readonly fix: Source | "left out" | "upgraded";
  readonly spot: Spot;
  /** What is stored there, or undefined if the key is missing. */
  readonly stored: unknown;
  /** The object or list of the value that it belongs to. An upgraded object or list is its own. */
  owner?: unknown;
  /** For an item, how many items of `owner` come before it. */
  readonly position?: number;
  /** What the upgrade made of it, if the fix is "upgraded". */
  readonly run?: UpgradeRun;
}

export function fits(value: unknown, { shapes }: Spot): boolean {
  return !!attempt(() => shapes.every((shape) => shape.test(value, 0)));
}

/**
 * Returns undefined if `run` throws, as a predicate, a default or an upgrade may. Data that is too deep ends the
 * whole reading, because to leave out the part where the stack ran out would cut a tree short.
 */
export function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    // `failed` throws the error again if the data is too deep.
    if (!isUserError(error)) failed(error);
    return undefined;
  }
}
