// What a key is read as, if it is missing or invalid.
import type { Shape } from "../../core/shape.js";
import { ID_KEYS } from "../identity.js";
import { layersOf } from "./layers.js";
import { attempt, fits, type Source, type Spot } from "./spot.js";

export interface StandIn {
  readonly value: unknown;
  readonly source: Source;
}

/** The object that has, or lacks, a key. */
export interface ObjectAround {
  /** Returns it with no stand-ins, for a default that is a function. */
  readonly asStored: () => unknown;
  /** Whether it has any key of the example. If not, it is something else, and takes no empty values. */
  readonly isRelated: boolean;
}

/** Returns the first that is valid of: the default; outside an item, the initial value; for a missing key, an empty value. */
export function standInFor(
  stored: unknown,
  spot: Spot,
  object?: ObjectAround,
): StandIn | undefined {
  const { walk, inItem, inEntry } = spot;
  // Data fits an upgrade's example as it is, or not at all. An entry in that example is read by its own rules.
  if (walk.readsOldExample && !inEntry) return undefined;
  if (spot.refusedBy) return spot.isItem ? undefined : { value: undefined, source: "empty" };

  let found: StandIn | undefined;
  const offer = (source: Source, make: () => unknown): void => {
    found ??= attempt(() => {
      const value = make();
      // A default may need mending itself, if `extend` has added a key to its shape.
      const valid = fits(value, spot) ? { value } : walk.read(value, spot);
      return valid && { value: valid.value, source };
    });
  };

  const shapes = spot.shapes.flatMap((shape) => layersOf(shape));
  for (const { fallback } of shapes) {
    if (fallback?.isConstant) offer("default", () => fallback(undefined));
    else if (fallback) offer("default function", () => walk.call(fallback, object?.asStored()));
  }
  // An optional key that `initial` cannot fill is left absent.
  if (!inItem) for (const value of [spot.initial, undefined]) offer("initial", () => value);
  if (
    stored === undefined &&
    object?.isRelated &&
    !inEntry &&
    !ID_KEYS.includes(spot.key as string)
  )
    for (const value of shapes.flatMap((shape) => emptiesOf(shape, inItem)))
      offer("empty", () => value);
  return found;
}

/** Only an item takes `""`, `0` or `false`. Elsewhere they would make a session of one that has no token. */
function emptiesOf(shape: Shape, inItem: boolean | undefined): unknown[] {
  const { kind, example } = shape as Shape & { readonly example?: unknown };
  if (kind === "foreign") return [];
  if (kind === "object" || kind === "record") return [{}];
  if ("item" in shape) return (example as unknown[] | undefined)?.length ? [] : [[]];
  const isEmpty = !example;
  return inItem && isEmpty ? [null, example] : [null];
}
