// Values for the shapes that have no others inside them.
import { isNative } from "../../core/brands.js";
import { formatOf } from "../../core/formats.js";
import type { Path } from "../../core/issue.js";
import type { Dictionary } from "../../core/objects.js";
import type { Shape, ShapeOf } from "../../core/shape.js";
import { copyOf } from "../../support/copy.js";
import { Random } from "./random.js";
import { farFrom, isDateFormat, nearDate, nearNumber, nearText } from "./variations.js";

/** How close to the example a value stays. For the example 20: `exact` is 20, `near` 24, and `far` -20 or 7000. */
export type Mode = "near" | "exact" | "far";

/** Where a value is being made. */
export interface Task {
  readonly path: Path;
  readonly mode: Mode;
  /** How many `lazy` shapes lie above. */
  readonly level: number;
  /** The user's overrides for this object. */
  readonly fixed?: Dictionary | undefined;
  /** The value that would stand here with no overrides. Its other keys are kept where they are valid. */
  readonly base?: unknown;
}

/** A task with no `lazy` above it and no overrides. */
export function newTask(path: Path = [], mode: Mode = "near"): Task {
  return { path, mode, level: 0 };
}

/** Whether a leaf's example is a number, a boolean or a date. Such values often depend on each other. */
export function hasQuantity(shape: Shape): shape is ShapeOf<"type" | "format"> {
  if (shape.kind !== "type" && shape.kind !== "format") return false;
  const { example } = shape;
  if (typeof example === "string") return isDateFormat(formatOf(example));
  return typeof example === "number" || typeof example === "boolean";
}

export function makePrimitive(
  { type, example }: ShapeOf<"type">,
  { mode, path }: Task,
  random: Random,
): unknown {
  if (mode === "exact" && example !== undefined) return example;
  switch (type) {
    case "string":
      return mode === "far"
        ? farFrom(String(example ?? "text"), random)
        : nearText(String(example ?? ""), String(path.at(-1)), random);
    case "number":
      return mode === "far"
        ? farFrom(Number(example) || 1, random)
        : nearNumber(Number(example ?? 20), random);
    case "boolean":
      return random.chance(0.5);
    case "bigint":
      return (
        ((example as bigint | undefined) ?? 1n) +
        BigInt(random.integer(mode === "far" ? -1000 : 0, 9))
      );
    case "symbol":
      return example ?? Symbol.for("sample");
    case "function":
      return example ?? doNothing;
  }
}

export function makeBuiltin(
  { name, example }: ShapeOf<"builtin">,
  { mode }: Task,
  random: Random,
): unknown {
  switch (name) {
    case "finite":
    case "integer":
      return mode === "far" ? Math.round(Number(farFrom(20, random))) : nearNumber(20, random);
    case "date":
      return mode === "exact" && example ? copyOf(example) : nearDate(example, random);
    case "object":
      return {};
    case "regexp":
      return /sample/;
    case "error":
      return new Error("sample");
  }
}

function doNothing(): void {}

/** The user's own classes are never constructed: that could have effects. */
export function* instancesOf(
  { type, example }: ShapeOf<"instance">,
  random: Random,
): Generator<unknown> {
  if (example !== undefined) yield example;
  yield nearDate(undefined, random);
  yield Promise.resolve();
  try {
    if (isNative(type) && type.name !== "Date") yield Reflect.construct(type, []);
  } catch {
    // It needs arguments.
  }
}
