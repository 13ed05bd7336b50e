// What the examples showed. A learnt shape points at the evidence for its place, and keeps no counts
// of its own, so whatever is done to the shape, they stay true. Samples and `diff` read it.
import { builtinShape, instanceShape } from "../../core/kinds/builtins.js";
import { typeShape } from "../../core/kinds/leaves.js";
import type { Shape } from "../../core/shape.js";
import { type Count, countWithout, total } from "./counts.js";
import { type Group, keepFirst } from "./evidence.js";
import type { Pool } from "./pool.js";

export interface Seen {
  /** The values that came here. It is empty where a shape only took over a key from its neighbours. */
  readonly pool: Pool;
  /** For the value under a key: the objects that could have had that key. */
  readonly owners?: readonly Group[] | undefined;
  /** For a variant: which of the pool's objects are of it. */
  readonly groups?: readonly Group[] | undefined;
}

declare module "../../core/shape.js" {
  interface Marks {
    readonly seen?: Seen | undefined;
  }
}

export function nullsIn(pool: Pool): Count[] {
  return pool.flatMap((node) => node.nulls ?? []);
}

export function undefinedsIn(pool: Pool): Count[] {
  return pool.flatMap((node) => node.undefineds ?? []);
}

/** How many times the key was absent, or held `undefined`. */
export function timesAbsent({ pool, owners = [] }: Seen): number {
  return Math.max(total(owners) - total(pool), 0) + total(undefinedsIn(pool));
}

/** The objects that do not have a key. */
export function lackingIn(groups: readonly Group[], key: string): Count[] {
  return groups.flatMap((group) => {
    const field = group.fields.get(key);
    if (!field) return group;
    return field.count < group.count ? countWithout(group, field) : [];
  });
}

/** One shape for each type that was seen and has no parts, other than strings. */
export function simpleShapesIn(pool: Pool): Shape[] {
  const examples = keepFirst(
    new Map(),
    pool.flatMap((node) => [...(node.simple ?? [])]),
  );
  return [...examples].map(([type, example]): Shape => {
    const seen = { pool };
    if (typeof type === "function") return { ...instanceShape(type, example), seen };
    const isBuiltin = type === "date" || type === "object";
    return { ...(isBuiltin ? builtinShape(type, example) : typeShape(type, example)), seen };
  });
}

/** Whether a shape accepts anything only because the examples showed nothing but `null`, or nothing. */
export function isUnsettled(shape: Shape): boolean {
  return !!shape.seen && (shape.kind === "unknown" || shape.kind === "not");
}
