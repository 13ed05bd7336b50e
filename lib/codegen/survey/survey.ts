// What the writers need to know about a shape as a whole.
import { literalShape } from "../../core/kinds/leaves.js";
import type { Shape } from "../../core/shape.js";
import { placesIn, shapesIn } from "../../introspect/children.js";
import type { Fingerprint } from "../../introspect/fingerprint.js";
import { nilsAmong, optionsOf } from "../../introspect/inspect.js";
import { atPlace } from "../../introspect/places.js";

/**
 * The fingerprints of the shapes that are to be written once, under a name: those that recur, those
 * that have a name, and those of the given kinds that stand in several places.
 */
export function sharedIn(
  root: Shape,
  fingerprint: Fingerprint,
  kinds: readonly Shape["kind"][],
): Set<number> {
  const shared = new Set<number>();
  const seen = new Set<number>();
  const visit = (shape: Shape): void => {
    const id = fingerprint(shape);
    const isEmpty = shape.kind === "object" && shape.fields.length === 0;
    if (shape.kind === "named" || (seen.has(id) && kinds.includes(shape.kind) && !isEmpty))
      shared.add(id);
    if (seen.has(id)) return;
    seen.add(id);
    if (shape.kind === "lazy") shared.add(fingerprint(shape.resolve()));
    shapesIn(shape).forEach(visit);
  };
  visit(root);
  return shared;
}

/** `"a" | null | number` has the nil `null`, and the others `"a"` and `number`. */
export function splitNils(union: Shape): { nils: Set<unknown>; others: Shape[] } {
  const options = optionsOf(union);
  const others = options.flatMap((option) => {
    if (option.kind !== "literal") return option;
    const values = option.values.filter((value) => value != null);
    return values.length > 0 ? literalShape(values) : [];
  });
  return { nils: nilsAmong(options), others };
}

/** Throws, with its path, at the first part for which `obstacle` names a reason. */
export function refuseParts(
  root: Shape,
  form: string,
  obstacle: (shape: Shape) => string | undefined,
  isExempt?: (shape: Shape) => boolean,
): void {
  for (const [shape, place] of placesIn(root)) {
    const what = isExempt?.(shape) ? undefined : (commonObstacle(shape) ?? obstacle(shape));
    if (what !== undefined)
      throw new TypeError(atPlace(place, `${what} cannot be written as ${form}`));
  }
}

function commonObstacle(shape: Shape): string | undefined {
  if (shape.kind === "foreign") return "a predicate, or a schema of another library,";
  if (shape.kind === "where") return "the test of a where()";
  return shape.kind === "object" && shape.fields.some(({ key }) => typeof key === "symbol")
    ? "a symbol key"
    : undefined;
}
