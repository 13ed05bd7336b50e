import { type Place, type Step, stepOf } from "../introspect/places.js";

/** One way in which a shape has changed. */
export interface Change {
  /** Where the change is, written like a hint's path: `orders[].total`. Empty for the top-level value. */
  readonly path: string;
  readonly kind: "added" | "removed" | "renamed" | "widened" | "narrowed" | "changed";
  /** Whether a program that reads the old data can fail on the new. */
  readonly breaking: boolean;
  /** What changed, without the path: `number, now number or null`. */
  readonly message: string;
  /** Set if the examples are too few to rule out chance. This applies only if both shapes were learnt from examples. */
  readonly unproven?: true;
}

/** The internal form of a `Change`. Its `place` is relative to the two shapes that are being compared. */
export interface Difference extends Pick<Change, "kind" | "breaking" | "message"> {
  readonly place: Place;
  /** The new name of a key that was renamed. */
  readonly to?: string;
  /** Set if a variant of a tagged union was added, removed or renamed. `place` then points to the tag's key. */
  readonly isOfVariant?: true;
}

/** Prefixes the place of each change with `step`: `total` under `order` becomes `order.total`. */
export function under(step: Step | symbol, changes: readonly Difference[]): Difference[] {
  return changes.map((change) => ({ ...change, place: [stepOf(step), ...change.place] }));
}

/**
 * Keeps breaking changes, additions and renames. Use it when comparing a whole shape with only part of another, such as
 * one option of a union. A part always looks narrower than the whole, so narrowings mean nothing then.
 */
export function mattersToConsumer({ breaking, kind }: Difference): boolean {
  return breaking || kind === "added" || kind === "renamed";
}

/**
 * Scores a list of changes, to pick the union option that fits best. One breaking change outweighs all harmless ones.
 */
export function costOf(changes: readonly Difference[]): number {
  return changes.reduce((sum, { breaking }) => sum + (breaking ? 1e6 : 1), 0);
}

export function formatChange({ path, message, breaking }: Change): string {
  return `${path || "."}: ${message}${breaking ? " (breaking)" : ""}`;
}
