import { shapeOf } from "../core/example.js";
import { guardOf } from "../core/guard.js";
import { lazyShape } from "../core/kinds/lazy.js";
import { UNKNOWN } from "../core/kinds/leaves.js";
import { objectWith } from "../core/kinds/strict-object.js";
import type { Shape, ShapeOf } from "../core/shape.js";
import type { Guard, Infer } from "../core/types.js";
import type { Sound } from "../core/sound.js";
import { type Child, childrenOf } from "../introspect/children.js";
import { facetsOf, hidesLazy, isCombiner, shapesBelow } from "../introspect/inspect.js";
import { hasKeying, keysOf } from "../introspect/keys.js";
import { mapChildren } from "../introspect/map-children.js";
import { KEYS } from "../introspect/places.js";

/**
 * With `deep: false`, refuses extra keys at the top level only. Nested objects may have them, unless
 * their own examples are strict.
 *
 * @example
 * strict({ user: { id: 1 } }, { deep: false })({ user: { id: 7, admin: true } }); // true
 */
export function strict<E>(
  example: Sound<E>,
  options: { deep?: boolean | undefined } | undefined,
): Guard<Infer<E>>;
// This overload has no options and comes last, so that `examples.map(strict)` compiles.
/**
 * Accepts what looks like the example and has no extra keys, at any depth. Under `allOf`, a key that
 * any member names is not extra.
 *
 * @example
 * strict({ id: 1 })({ id: 7, admin: true }); // false
 */
export function strict<E>(example: Sound<E>): Guard<Infer<E>>;
export function strict<E>(
  example: Sound<E>,
  options?: { deep?: boolean | undefined },
): Guard<Infer<E>> {
  const deep = options?.deep !== false;
  return guardOf(tighten(shapeOf(example), [], { deep, made: new Map() }));
}

/** One call of `strict`. */
interface Tightening {
  readonly deep: boolean;
  /** The strict forms made so far, so that a recursive shape stays a loop. */
  readonly made: Map<Shape, { peers: readonly Shape[]; result: Shape }[]>;
}

/** `peers` are the other shapes that check the same value: in `allOf(a, b)`, `b` is a peer of `a`. Their keys are allowed too. */
function tighten(shape: Shape, peers: readonly Shape[], context: Tightening): Shape {
  // To tighten what `not` refuses would let more values through.
  if (shape.tight || shape.kind === "not") return shape;
  const earlier = context.made.get(shape) ?? [];
  context.made.set(shape, earlier);
  const same = earlier.find(
    (entry) =>
      entry.peers.length === peers.length && entry.peers.every((peer) => peers.includes(peer)),
  );
  if (same) return same.result;
  const rebuilt = rebuild(shape, peers, context);
  // A later deep `strict` skips what is marked `tight`, so a shallow one leaves no mark.
  const result: Shape = context.deep ? { ...rebuilt, tight: true } : rebuilt;
  earlier.push({ peers, result });
  return result;
}

function rebuild(shape: Shape, peers: readonly Shape[], context: Tightening): Shape {
  const facets = (): Shape[] => [...new Set(peers.flatMap((peer) => facetsOf(peer)))];
  const readsPeers =
    !isCombiner(shape) && (shape.kind === "object" || childrenOf(shape).length > 0);
  // Reading a peer may call a `lazy`, which has to wait for the first check.
  if (readsPeers && peers.some(hidesLazy))
    return lazyShape(() => tighten(shape, facets(), context));

  const peersOf = (child: Shape, step: Child["step"]): readonly Shape[] => {
    if (step !== undefined) return step === KEYS ? [] : shapesBelow(peers, step);
    if (shape.kind !== "all") return peers;
    return [...new Set([...peers, ...shape.members.filter((member) => member !== child)])];
  };
  const rebuilt = mapChildren(shape, (child, step, isBounds) => {
    // A tagged union's bounds list only some keys, so they stay loose. With `deep: false` so do
    // nested values, which are the children with a `step`.
    const staysLoose = isBounds || (!context.deep && step !== undefined);
    return staysLoose ? child : tighten(child, peersOf(child, step), context);
  });
  return shape.kind === "object" && rebuilt.kind === "object" ? closed(rebuilt, peers) : rebuilt;
}

function closed(shape: ShapeOf<"object">, peers: readonly Shape[]): Shape {
  // If a peer is a record, it decides which keys are allowed.
  if (shape.strict || peers.some((peer) => hasKeying(peer, "open"))) return shape;
  const own = new Set(keysOf(shape));
  const borrowed = [...new Set(peers.flatMap(keysOf))].filter((key) => !own.has(key));
  const fields = [...shape.fields, ...borrowed.map((key) => ({ key, shape: UNKNOWN }))];
  return { ...shape, ...objectWith(fields, true) };
}
