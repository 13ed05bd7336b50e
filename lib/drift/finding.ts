// What a comparison with new examples finds, with the examples that bear on it.
import type { Count, Shown } from "../infer/shown.js";
import type { Place, Step } from "../introspect/places.js";
import type { Witnesses } from "./chance.js";
import type { Difference } from "./change.js";

export interface Finding extends Difference {
  /** None, unless the old side had examples too. */
  readonly witnesses?: Witnesses | undefined;
}

/** A place where a change could go by unseen, and why. */
export interface BlindSpot {
  readonly place: Place;
  readonly why: string;
}

export interface DriftFindings {
  readonly differences: Finding[];
  readonly blindSpots: BlindSpot[];
}

/** One place, and what the examples of each side showed there. */
export interface Sides {
  readonly place: Place;
  /** None, if the old shape was not learnt. */
  readonly before: Shown | undefined;
  readonly now: Shown;
  /** All the new examples, whether or not they reach this place. */
  readonly all: readonly Count[];
}

/** The sides one step further down. */
export function below<S extends Sides>(sides: S, step: Step, enter: (shown: Shown) => Shown): S {
  const { place, before, now } = sides;
  return { ...sides, place: [...place, step], before: before && enter(before), now: enter(now) };
}

/** Makes a finding of a difference whose place starts at `sides`. `shown` are the new values that show it. */
export function found(
  difference: Difference,
  { place, before, now, all }: Sides,
  shown: readonly Count[],
): Finding {
  const witnesses = before && { shown, reached: now.counts(), before: before.counts(), all };
  return { ...difference, place: [...place, ...difference.place], witnesses };
}

/** As `found`, for a key. An added key is shown by the objects that have it, and a lost key by all the objects. */
export function foundAtKey(difference: Difference, objects: Sides): Finding {
  const { now } = objects;
  const [key] = difference.place;
  // A private key is not named, and so every object stands as its witness.
  const isAdded = difference.kind === "added" && typeof key === "string";
  return found(difference, objects, isAdded ? now.under(key).present() : now.counts());
}
