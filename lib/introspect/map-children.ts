// The other half of the one traversal. It is apart from `children.ts` because it builds every kind,
// and a bundle that only reads shapes should not hold them all.
import { arrayShape } from "../core/kinds/array.js";
import { mapShape, setShape } from "../core/kinds/collections.js";
import { lazyShape } from "../core/kinds/lazy.js";
import { allShape, notShape, whereShape } from "../core/kinds/logic.js";
import { namedShape } from "../core/kinds/named.js";
import { openShape } from "../core/kinds/open.js";
import { recordShape } from "../core/kinds/record.js";
import { objectWith } from "../core/kinds/strict-object.js";
import { taggedShape } from "../core/kinds/tagged.js";
import { tupleShape } from "../core/kinds/tuple.js";
import { unionShape } from "../core/kinds/union.js";
import type { Shape } from "../core/shape.js";
import type { Child } from "./children.js";
import { withMarksOf } from "./marks.js";
import { ITEMS, KEYS, VALUES } from "./places.js";
import { newVariant } from "./variants.js";

/** A shape like this one, with what `change` makes of each child. A `lazy` is not called yet. */
export function mapChildren(shape: Shape, change: ChangeChild): Shape {
  const rebuilt = rebuild(shape, change);
  return rebuilt === shape ? shape : withMarksOf(rebuilt, shape, "same values");
}

type ChangeChild = (child: Shape, step?: Child["step"], isBounds?: true) => Shape;

function rebuild(shape: Shape, change: ChangeChild): Shape {
  switch (shape.kind) {
    case "object":
      return objectWith(
        shape.fields.map(({ key, shape }) => ({ key, shape: change(shape, key) })),
        shape.strict,
      );
    case "record":
      return recordShape(change(shape.key, KEYS), change(shape.item, VALUES), shape);
    case "map":
      return mapShape(change(shape.key, KEYS), change(shape.item, VALUES));
    case "array":
      return arrayShape(change(shape.item, ITEMS), shape.example);
    case "set":
      return setShape(change(shape.item, ITEMS));
    case "tuple":
      return tupleShape(
        shape.items.map((item, index) => change(item, index)),
        shape.minLength,
      );
    case "union":
      return unionShape(shape.options.map((option) => change(option)));
    case "tagged":
      return taggedShape(
        shape.key,
        () =>
          shape.variants().map(({ name, tags, shape }) => newVariant(name, tags, change(shape))),
        shape.exclusive,
        shape.bounds && change(shape.bounds, undefined, true),
      );
    case "open": {
      const [known, other] = [change(shape.known), change(shape.other)];
      return known.kind === "tagged" && other.kind === "object"
        ? openShape(known, other)
        : unionShape([known, other]);
    }
    case "all":
      return allShape(shape.members.map((member) => change(member)));
    case "not":
      return notShape(change(shape.of));
    case "where":
      return whereShape(change(shape.of), shape.refine);
    case "named":
      return namedShape(shape.name, change(shape.of));
    case "lazy":
      return lazyShape(() => change(shape.resolve()));
    case "unknown":
    case "type":
    case "literal":
    case "builtin":
    case "format":
    case "pattern":
    case "range":
    case "equal":
    case "instance":
    case "foreign":
    case "otherTag":
      return shape;
  }
}
