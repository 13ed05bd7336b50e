// The results of checking new examples: each change, with the example counts that support it.
import type { Count, Shown } from "../infer/shown.js";
import type { Place, Step } from "../introspect/places.js";
import type { Witnesses } from "./chance.js";
import type { Difference } from "./change.js";

export interface Finding extends Difference {
  /** Undefined unless there are old examples to compare with. */
  readonly witnesses?: Witnesses | undefined;
  /** The variants that it is in, of the innermost union around it. */
  readonly variants?: readonly VariantLabel[] | undefined;
}

export interface VariantLabel {
  readonly key: string;
  readonly tag: unknown;
  /** How many variants of its union were compared. */
  readonly among: number;
  /** Its new objects. */
  readonly objects: readonly Count[];
  /** Whether each of those is a whole example. */
  readonly isAtTop: boolean;
  /** Whether every variant of its union came just as often as before. */
  readonly isRepeated: boolean;
}

/** A place that could not be fully checked, so that a change there may go unnoticed, and the reason. */
export interface BlindSpot {
  readonly place: Place;
  readonly why: string;
}

export interface DriftFindings {
  readonly differences: Finding[];
  readonly blindSpots: BlindSpot[];
}

/** One place in the data, with the values that the old (`before`) and new (`now`) examples had there. */
export interface Sides {
  readonly place: Place;
  /** Undefined if the old shape was not learnt from examples. */
  readonly before: Shown | undefined;
  readonly now: Shown;
  /** All the new examples, whether or not they reach this place. */
  readonly all: readonly Count[];
  readonly variant?: VariantLabel;
}

/** Moves both the old and the new examples one step down, into a key or the items of an array. */
export function sidesBelow<S extends Sides>(
  sides: S,
  step: Step,
  enter: (shown: Shown) => Shown,
): S {
  const { place, before, now } = sides;
  return { ...sides, place: [...place, step], before: before && enter(before), now: enter(now) };
}

/**
 * Turns a difference into a finding: prefixes its place with `place`, and adds the example counts. `shown` counts the
 * new values that have the difference.
 */
export function findingAt(
  difference: Difference,
  { place, before, now, all, variant }: Sides,
  shown: readonly Count[],
): Finding {
  const witnesses = before && { shown, reached: now.counts(), before: before.counts(), all };
  return {
    ...difference,
    place: [...place, ...difference.place],
    witnesses,
    variants: variant && [variant],
  };
}

/**
 * Like `findingAt`, for a key. An added key is shown by the new objects that have it, and a removed key by every one.
 */
export function findingAtKey(difference: Difference, objects: Sides): Finding {
  const { now } = objects;
  const [key] = difference.place;
  // `place` omits a private key, such as an email address. Such a key cannot be looked up, so count every object.
  const isAdded = difference.kind === "added" && typeof key === "string";
  return findingAt(difference, objects, isAdded ? now.under(key).present() : now.counts());
}
