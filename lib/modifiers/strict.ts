import { shapeOf } from "../core/example.js";
import { guardOf } from "../core/guard.js";
import { facetsOf, hidesLazy, keysOf, shapesBelow } from "../core/inspect.js";
import { arrayShape } from "../core/kinds/array.js";
import { mapShape, setShape } from "../core/kinds/collections.js";
import { lazyShape } from "../core/kinds/lazy.js";
import { UNKNOWN } from "../core/kinds/leaves.js";
import { allShape, whereShape } from "../core/kinds/logic.js";
import { namedShape } from "../core/kinds/named.js";
import { fieldOf } from "../core/kinds/object.js";
import { recordShape } from "../core/kinds/record.js";
import { objectWith } from "../core/kinds/strict-object.js";
import { taggedShape } from "../core/kinds/tagged.js";
import { tupleShape } from "../core/kinds/tuple.js";
import { unionShape } from "../core/kinds/union.js";
import type { Shape, ShapeOf } from "../core/shape.js";
import type { Guard, Infer } from "../core/types.js";

/**
 * Accepts what looks like the example and has no extra keys, at any depth. Under `allOf`, a key that
 * any member names is not extra.
 *
 * @example
 * strict({ id: 1 })({ id: 7, admin: true }); // false
 */
export function strict<E>(example: E): Guard<Infer<E>> {
  return guardOf(tighten(shapeOf(example), [], new Map()));
}

/** The strict forms made so far, so that a recursive shape stays a loop. */
type Made = Map<Shape, { peers: readonly Shape[]; result: Shape }[]>;

/** `peers` are the other shapes that `allOf` holds the same value to. Their keys are allowed too. */
function tighten(shape: Shape, peers: readonly Shape[], made: Made): Shape {
  if (shape.tight) return shape;
  const earlier = made.get(shape) ?? [];
  made.set(shape, earlier);
  const same = earlier.find(
    (entry) =>
      entry.peers.length === peers.length && entry.peers.every((peer) => peers.includes(peer)),
  );
  if (same) return same.result;
  const result: Shape = { ...rebuild(shape, peers, made), tight: true };
  earlier.push({ peers, result });
  return result;
}

function rebuild(shape: Shape, peers: readonly Shape[], made: Made): Shape {
  const here = (inner: Shape): Shape => tighten(inner, peers, made);
  const below = (inner: Shape, step?: PropertyKey): Shape =>
    tighten(inner, shapesBelow(peers, step), made);
  // Reading a peer may call a `lazy`, which has to wait for the first check.
  if (peers.some(hidesLazy) && ("fields" in shape || "item" in shape || "items" in shape)) {
    return lazyShape(() =>
      tighten(shape, [...new Set(peers.flatMap((peer) => facetsOf(peer)))], made),
    );
  }
  switch (shape.kind) {
    case "object":
      return closed(shape, peers, below);
    case "record":
      return recordShape(shape.key, below(shape.item), shape.required, shape.example);
    case "array":
      return arrayShape(below(shape.item), shape.example);
    case "tuple":
      return tupleShape(shape.items.map(below), shape.minLength);
    case "set":
      return setShape(below(shape.item));
    case "map":
      return mapShape(tighten(shape.key, [], made), below(shape.item));
    case "union":
      return unionShape(shape.options.map(here));
    case "tagged":
      return taggedShape(shape.key, () =>
        shape.variants().map((variant) => ({ ...variant, shape: here(variant.shape) })),
      );
    case "all":
      return allShape(
        shape.members.map((member) =>
          tighten(
            member,
            [...new Set([...peers, ...shape.members.filter((other) => other !== member)])],
            made,
          ),
        ),
      );
    case "where":
      return whereShape(here(shape.of), shape.refine);
    case "named":
      return namedShape(shape.name, here(shape.of));
    case "lazy":
      return lazyShape(() => here(shape.resolve()));
    // To tighten what `not` refuses would let more values through.
    case "not":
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
      return shape;
  }
}

function closed(
  shape: ShapeOf<"object">,
  peers: readonly Shape[],
  below: (inner: Shape, key: PropertyKey) => Shape,
): Shape {
  const fields = shape.fields.map(({ key, shape }) => ({ key, shape: below(shape, key) }));
  if (shape.strict) return objectWith(fields, true);
  // A record rules on every key itself.
  if (peers.flatMap((peer) => facetsOf(peer)).some((facet) => facet.kind === "record"))
    return objectWith(fields, false);
  const borrowed = [...new Set(peers.flatMap(keysOf))].filter((key) => !fieldOf(shape, key));
  return objectWith([...fields, ...borrowed.map((key) => ({ key, shape: UNKNOWN }))], true);
}
