// What the two halves of holding new examples to an old shape, values and objects, say to each other.
import type { Shape } from "../core/shape.js";
import type { Count } from "../infer/evidence/counts.js";
import type { Group } from "../infer/evidence/evidence.js";
import type { Pool } from "../infer/evidence/pool.js";
import type { Place, Step } from "../shapes/places.js";
import type { Difference } from "./change.js";

/** A place where the old shape lets a change go by, and why. */
export interface BlindSpot {
  readonly place: Place;
  readonly why: string;
}

/** The new values at one place. */
export interface Values {
  readonly pool: Pool;
  /** The objects that lack the key which leads here. */
  readonly lacking?: readonly Count[];
  /** Which of the pool's objects count, if not all. */
  readonly groups?: readonly Group[] | undefined;
  readonly key?: string;
}

/** Where in the old shape a comparison stands. */
export interface Standpoint {
  readonly place: Place;
  /** The old values that came this far. None, if the old shape was not learnt. */
  readonly before: readonly Count[] | undefined;
  /** Whether it was reached by a way back up, and so is a deeper level of a recursion. */
  readonly isNested: boolean;
}

/** A difference, with what tells that it is the same as another. */
export interface Finding extends Difference {
  /** The fields of the old object that it is in, and the depth of that object. */
  readonly owner?: { readonly fields: unknown; readonly depth: number };
  readonly isNested?: boolean;
}

/** What the comparison of objects needs of the comparison of values. */
export interface Holder {
  readonly hold: (old: Shape, values: Values, at: Standpoint) => Finding[];
  /** A difference below `at`, which these values show. */
  readonly found: (
    difference: Difference,
    at: Standpoint,
    shown: readonly Count[],
    reached: readonly Count[],
  ) => Finding;
  readonly blindSpots: BlindSpot[];
}

export function stepDown(at: Standpoint, step: Step): Standpoint {
  return { ...at, place: [...at.place, step] };
}
