// What the writers need to know about a shape as a whole.
import { childrenOf } from "../core/inspect.js";
import { memoize } from "../core/memoize.js";
import { atPlace, placesIn } from "../core/places.js";
import type { Shape } from "../core/shape.js";

/** Numbers things in the order met, so that equal ones get equal numbers. */
export function numbering(): (thing: unknown) => number {
  const numbers = new Map<unknown, number>();
  return (thing) => numbers.get(thing) ?? (numbers.set(thing, numbers.size), numbers.size - 1);
}

/** A function that gives the same number to shapes with the same rules, whatever their examples. */
export function fingerprints(): (shape: Shape) => number {
  const number = numbering();
  const print: (shape: Shape) => number = memoize((shape) =>
    number(JSON.stringify([shape.kind, rulesOf(shape)])),
  );
  const rulesOf = (shape: Shape): unknown => {
    switch (shape.kind) {
      case "lazy":
        return number(shape.resolve());
      case "object":
        return [
          shape.strict,
          shape.fields.map(({ key, shape }) => `${number(key)}:${print(shape)}`).sort(),
        ];
      case "union":
        return shape.options.map(print).sort();
      case "literal":
        return shape.values.map(number).sort();
      case "type":
      case "instance":
        return number(shape.type);
      case "builtin":
        return shape.name;
      case "format":
      case "pattern":
        return String(shape.regex);
      case "range":
        return [shape.min, shape.max, shape.step].map(String);
      case "record":
        return [shape.required, print(shape.key), print(shape.item)];
      case "tuple":
        return [shape.minLength, shape.items.map(print)];
      case "tagged":
        return [shape.key, childrenOf(shape).map(print).sort()];
      case "named":
        return [shape.name, print(shape.of)];
      case "unknown":
      case "array":
      case "set":
      case "map":
      case "all":
      case "not":
        return childrenOf(shape).map(print);
      case "equal":
      case "where":
      case "foreign":
        return number(shape);
    }
  };
  return print;
}

/**
 * The fingerprints of the shapes that are to be written once, under a name: those that recur, those
 * that have a name, and those of the given kinds that stand in several places.
 */
export function sharedIn(
  root: Shape,
  print: (shape: Shape) => number,
  kinds: readonly Shape["kind"][],
): Set<number> {
  const shared = new Set<number>();
  const seen = new Set<number>();
  const visit = (shape: Shape): void => {
    const id = print(shape);
    const isEmpty = shape.kind === "object" && shape.fields.length === 0;
    if (shape.kind === "named" || (seen.has(id) && kinds.includes(shape.kind) && !isEmpty))
      shared.add(id);
    if (seen.has(id)) return;
    seen.add(id);
    if (shape.kind === "lazy") shared.add(print(shape.resolve()));
    childrenOf(shape).forEach(visit);
  };
  visit(root);
  return shared;
}

/** Throws, with its path, at the first part for which `obstacle` names a reason. */
export function refuseParts(
  root: Shape,
  form: string,
  obstacle: (shape: Shape) => string | undefined,
): void {
  for (const [shape, place] of placesIn(root)) {
    const what = commonObstacle(shape) ?? obstacle(shape);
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
