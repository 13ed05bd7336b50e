import { type Place, type Step, stepOf } from "../introspect/places.js";

/** One way in which a shape has changed. */
export interface Change {
  /** Where, written as a hint's path: `orders[].total`. Empty for the value itself. */
  readonly path: string;
  readonly kind: "added" | "removed" | "renamed" | "widened" | "narrowed" | "changed";
  /** Whether a program that reads the old data can fail on the new. */
  readonly breaking: boolean;
  /** Without the path: `number, now number or null`. */
  readonly message: string;
  /** Between learnt shapes: chance could explain it, as the old examples were too few to have shown it. */
  readonly unproven?: true;
}

/** A change, at a place below the shapes that are being compared. */
export interface Difference extends Pick<Change, "kind" | "breaking" | "message"> {
  readonly place: Place;
  /** The new name of a key that was renamed. */
  readonly to?: string;
  /** Set if a variant has come or gone. Its place is then the key of the tag. */
  readonly isOfVariant?: true;
}

/** Moves changes one step down: `total` under `order` becomes `order.total`. */
export function under(step: Step | symbol, changes: readonly Difference[]): Difference[] {
  return changes.map((change) => ({ ...change, place: [stepOf(step), ...change.place] }));
}

/** One option of a union is always narrower than the union, so this leaves narrowings out. */
export function concernsReader({ breaking, kind }: Difference): boolean {
  return breaking || kind === "added" || kind === "renamed";
}

/** To choose the closest of several options: any breaking change outweighs all others. */
export function costOf(changes: readonly Difference[]): number {
  return changes.reduce((sum, { breaking }) => sum + (breaking ? 1e6 : 1), 0);
}

export function formatChange({ path, message, breaking }: Change): string {
  return `${path || "."}: ${message}${breaking ? " (breaking)" : ""}`;
}
