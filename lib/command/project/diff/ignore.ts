// The changes that the user has said are of no interest.
import { quote } from "../../../core/preview.js";
import type { Shape } from "../../../core/shape.js";
import { Failure } from "../../input/failure.js";
import { descendantsOf, typedShapesIn } from "../../../introspect/children.js";
import { isCombiner, shapesBelow } from "../../../introspect/inspect.js";
import { ANY_DEPTH, matches, parsePlace } from "../../../introspect/patterns.js";
import type { Place } from "../../../introspect/places.js";
import { memoize } from "../../../support/memoize.js";
import { distinctChanges, type TypeChange } from "./drift.js";
import type { LearntProject } from "../learn.js";

interface Remaining {
  readonly changes: readonly TypeChange[];
  /** How many lines were taken out. */
  readonly ignored: number;
  readonly notes: readonly string[];
}

/**
 * A path starts with the name of any type that the module declares, and also ignores what lies below it.
 * So `Box.width` ignores `Order.box.width`, and that key wherever else a `Box` stands.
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
  /** Each path that leads to a change: from its own type, and from every named type on the way. */
  const spellingsOf = memoize(({ type, place }: TypeChange): Place[] => {
    const spellings: Place[] = [type.name === undefined ? place : [type.name, ...place]];
    let shapes = [roots.get(type.name) ?? []].flat();
    for (const [depth, step] of place.entries()) {
      for (const name of shapes.flatMap(namesOf)) spellings.push([name, ...place.slice(depth)]);
      shapes = shapesBelow(shapes, step);
    }
    return spellings;
  });

  const hits = paths.map((path) => {
    const pattern = parsePlace(path);
    if (!pattern)
      throw new Failure(
        `${quote(path)} is not a path to ignore: write it like User.etag or **.debug`,
      );
    return changes.filter((change) =>
      spellingsOf(change).some((place) => matches([...pattern, ANY_DEPTH], place)),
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
