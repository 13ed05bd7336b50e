// Filters out the changes that the user excluded with `--ignore` or the configuration's `ignore`.
import { quote } from "../../../core/preview.js";
import type { Shape } from "../../../core/shape.js";
import { Failure } from "../../input/failure.js";
import { descendantsOf, typedShapesIn } from "../../../introspect/children.js";
import { isCombiner, shapesBelow } from "../../../introspect/inspect.js";
import { ANY_DEPTH, matches, parsePlace } from "../../../introspect/patterns.js";
import type { Place } from "../../../introspect/places.js";
import { memoize } from "../../../support/memoize.js";
import { distinctChanges, type TypeChange } from "./drift.js";
import type { LearntProject } from "../learn-project.js";

interface Remaining {
  readonly changes: readonly TypeChange[];
  /** How many changes were removed. A change that appears in several types counts once. */
  readonly ignored: number;
  readonly notes: readonly string[];
}

/**
 * Removes the changes at or below the ignored `paths`. A path may start with any type that the module
 * declares, even a nested one: `Box.width` ignores `Order.box.width`, and `width` in every other `Box`.
 */
export function withoutIgnored(
  changes: readonly TypeChange[],
  paths: readonly string[],
  { types }: LearntProject,
  nameOf: (shape: Shape) => string | undefined,
): Remaining {
  const roots = new Map(types.map(({ name, shape }) => [name, shape]));
  const namesOf = memoize((shape: Shape) => {
    const layers = descendantsOf(shape, (layer) => (isCombiner(layer) ? typedShapesIn(layer) : []));
    return [...layers].flatMap((layer) => nameOf(layer) ?? []);
  });
  /** Returns every path that addresses a change, one per named type that contains it: `Order.box.width` and `Box.width`. */
  const addressesOf = memoize(({ type, place }: TypeChange): Place[] => {
    const addresses: Place[] = [type.name === undefined ? place : [type.name, ...place]];
    let shapes = [roots.get(type.name) ?? []].flat();
    for (const [depth, step] of place.entries()) {
      for (const name of shapes.flatMap(namesOf)) addresses.push([name, ...place.slice(depth)]);
      shapes = shapesBelow(shapes, step);
    }
    return addresses;
  });

  const hits = paths.map((path) => {
    const pattern = parsePlace(path);
    if (!pattern)
      throw new Failure(
        `${quote(path)} is not a path to ignore: write it like User.etag or **.debug`,
      );
    return changes.filter((change) =>
      addressesOf(change).some((place) => matches([...pattern, ANY_DEPTH], place)),
    );
  });
  const ignored = new Set(hits.flat().map(({ identity }) => identity));
  const kept = changes.filter(({ identity }) => !ignored.has(identity));
  return {
    changes: kept,
    ignored: distinctChanges(changes).length - distinctChanges(kept).length,
    notes: paths
      .filter((_, i) => hits[i].length === 0)
      .map((path) => `the path to ignore, ${quote(path)}, matches nothing that changed`),
  };
}
