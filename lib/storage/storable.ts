import { accepts } from "../core/guard.js";
import type { Shape, ShapeOf } from "../core/shape.js";
import { placesIn } from "../introspect/children.js";
import { facetsOf, fieldOf, literalsOf, shapesBelow } from "../introspect/inspect.js";
import { atPlace } from "../introspect/places.js";
import { reviveBigInt, revivedAs, reviveDate } from "./codec.js";
import { meaninglessIn } from "./meaningless.js";

/**
 * Throws if the shape has a part that JSON cannot hold, such as a function, or a union whose options look the
 * same in JSON, such as Date and string. Also throws for an `entry` or a default that can have no effect.
 */
export function refuseUnstorable(root: Shape, caller: string): void {
  for (const [shape, place] of placesIn(root)) {
    const problem = hasNoJson(shape)
      ? `${shape.expected()} cannot be stored as JSON`
      : (ambiguityIn(shape) ?? meaninglessIn(shape, place));
    if (problem) throw new TypeError(`${caller}: ${atPlace(place, problem)}`);
  }
}

function hasNoJson(shape: Shape): boolean {
  if (shape.kind === "type") return shape.type === "function" || shape.type === "symbol";
  if (shape.kind === "builtin") return shape.name === "regexp" || shape.name === "error";
  return shape.kind === "instance" && !revivedAs(shape);
}

function ambiguityIn(shape: Shape): string | undefined {
  if (shape.kind !== "union") return undefined;
  const pair = first(shape.options, (a, index) =>
    first(shape.options.slice(index + 1), (b) => clash(a, b, new Map())),
  );
  return (
    pair &&
    `${pair} are stored alike and could not be told apart; keep one, or put them in a tagged union`
  );
}

function first<T>(
  items: readonly T[],
  find: (item: T, index: number) => string | undefined,
): string | undefined {
  return items.map(find).find(Boolean);
}

/**
 * Looks for a part of `a` and a part of `b` that would store different values as the same JSON, such as the
 * Date and the string in `{ at: Date }` and `{ at: string }`. Returns their descriptions, if found.
 */
function clash(a: Shape, b: Shape, compared: Map<Shape, Set<Shape>>): string | undefined {
  const partners = compared.get(a) ?? new Set();
  if (partners.has(b)) return undefined;
  compared.set(a, partners.add(b));
  return first(facetsOf(a), (left) =>
    first(facetsOf(b), (right) => {
      if (acceptsJsonOf(left, right) || acceptsJsonOf(right, left))
        return `${left.expected()} and ${right.expected()}`;
      if (left.kind === "object" && right.kind === "object" && areDistinct(left, right))
        return undefined;
      if (containerOf(left) !== containerOf(right)) return undefined;
      return first(stepsBelow(left), (step) =>
        first(shapesBelow([left], step), (x) =>
          first(shapesBelow([right], step), (y) => clash(x, y, compared)),
        ),
      );
    }),
  );
}

/** Returns an object's keys or a tuple's indices. For other shapes returns `[undefined]`, meaning "any item". */
function stepsBelow(shape: Shape): (PropertyKey | undefined)[] {
  if (shape.kind === "object") return shape.fields.map(({ key }) => key);
  return shape.kind === "tuple" ? [...shape.items.keys()] : [undefined];
}

function containerOf({ kind }: Shape): string {
  return kind === "record" ? "object" : kind === "tuple" ? "array" : kind;
}

/** Whether `other` accepts the JSON form of `revived`, as a string shape accepts a Date's ISO text. */
function acceptsJsonOf(revived: Shape, other: Shape): boolean {
  const type = revivedAs(revived);
  if (!type || type === revivedAs(other)) return false;
  if (other.kind === "unknown") return true;
  if (type === "Set" || type === "Map")
    return (
      containerOf(other) === "array" || revivedAs(other) === "Set" || revivedAs(other) === "Map"
    );
  if (other.kind === "literal")
    return other.values.some(
      (value) => (type === "Date" ? reviveDate : reviveBigInt)(value) !== undefined,
    );
  const isString = other.kind === "type" || other.kind === "format" || other.kind === "pattern";
  return isString && accepts(other, type === "Date" ? new Date(0).toISOString() : "1");
}

/** Whether two object shapes can be told apart: by a tag, or because each requires a key that the other lacks. */
function areDistinct(a: ShapeOf<"object">, b: ShapeOf<"object">): boolean {
  const hasOwnKey = (one: ShapeOf<"object">, other: ShapeOf<"object">): boolean =>
    one.fields.some(({ key, shape }) => !fieldOf(other, key) && !accepts(shape, undefined));
  const hasTag = a.fields.some(({ key, shape }) => {
    const other = fieldOf(b, key);
    return other && literalsOf(shape)?.every((value) => !accepts(other, value));
  });
  return hasTag || (hasOwnKey(a, b) && hasOwnKey(b, a));
}
