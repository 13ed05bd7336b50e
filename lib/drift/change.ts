import { preview } from "../core/preview.js";
import type { Key, Shape } from "../core/shape.js";
import { formatPlace, type Place, type Step, stepOf } from "../shapes/places.js";
import { describe } from "./alternatives.js";
import type { Odds } from "./chance.js";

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
  /** None, unless both sides were learnt. */
  readonly odds?: Odds | undefined;
}

export function below(step: Step | symbol, changes: readonly Difference[]): Difference[] {
  return changes.map((change) => ({ ...change, place: [stepOf(step), ...change.place] }));
}

/** Where one part is held to a wider whole, that it is narrower is no news. */
export function concernsReader({ breaking, kind }: Difference): boolean {
  return breaking || kind === "added" || kind === "renamed";
}

/** To choose the closest of several options: any breaking change outweighs all others. */
export function costOf(changes: readonly Difference[]): number {
  return changes.reduce((sum, { breaking }) => sum + (breaking ? 1e6 : 1), 0);
}

export function removedKey(key: Key, breaking: boolean): Difference {
  return { place: [String(key)], kind: "removed", breaking, message: "removed" };
}

export function renamedKey(key: Key, to: Key, breaking: boolean): Difference {
  const message = `renamed to ${formatPlace([String(to)])}`;
  return { place: [String(key)], kind: "renamed", breaking, message };
}

export function addedKey(key: Key, shape: Shape, breaking: boolean): Difference {
  return { place: [String(key)], kind: "added", breaking, message: `added, ${describe(shape)}` };
}

export function variantChange(
  [key, tag]: readonly [Key, unknown],
  kind: "added" | "removed",
  breaking: boolean,
): Difference {
  const message = `the variant ${preview(tag)} is ${kind === "added" ? "new" : "gone"}`;
  return { place: [String(key)], kind, breaking, message };
}

export function formatChange({ path, message, breaking }: Change): string {
  return `${path || "."}: ${message}${breaking ? " (breaking)" : ""}`;
}
