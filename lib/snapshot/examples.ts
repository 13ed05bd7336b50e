// A snapshot's examples, and the shape that they stand for. See docs/snapshot-format.md.
import { shapeOf } from "../core/example.js";
import { accepts } from "../core/guard.js";
import { atPath } from "../core/paths.js";
import { preview } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { fromExamples } from "../infer/from-examples.js";
import { dataKindOf } from "../support/copy.js";
import { mask } from "./mask.js";

export function learnFromSnapshot(
  examples: readonly unknown[],
  strict = false,
): { shape: Shape; tuples: string[] } {
  const guard = fromExamples(examples, { guess: "eager", strict });
  return {
    shape: shapeOf(guard),
    tuples: guard.notes.filter(({ kind }) => kind === "tuple").map(({ path }) => path),
  };
}

/**
 * Whether a snapshot takes a value. More examples can lead to a sharper guess, so it also takes what
 * its first examples alone would, or any one of them: an update never forgets.
 */
export function takes(examples: readonly unknown[], value: unknown, strict: boolean): boolean {
  const fits = (some: readonly unknown[]): boolean =>
    accepts(learnFromSnapshot(some, strict).shape, value);
  return (
    examples.some((_, i) => fits(examples.slice(0, examples.length - i))) ||
    examples.slice(1).some((one) => fits([one]))
  );
}

/** The examples, with one more that makes them take `value` too. */
export function widened(examples: readonly unknown[], value: unknown, strict: boolean): unknown[] {
  const own = learnFromSnapshot([value]);
  const old = examples.length > 0 ? learnFromSnapshot(examples) : undefined;
  const tuples = new Set([...own.tuples, ...(old?.tuples ?? [])]);
  let fitting: unknown[] | undefined;
  // What is learnt from fewer items can be stricter than the value. Then more of them are kept.
  for (const style of ["compact", "padded", "whole", "untagged"] as const) {
    const all = [...examples, mask(value, own.shape, old?.shape, style)];
    if (style === "untagged" && fitting) break;
    if (!takes(all, value, strict)) continue;
    if (learnFromSnapshot(all).tuples.every((path) => tuples.has(path))) return all;
    fitting ??= all;
  }
  if (fitting) return fitting;
  throw new TypeError(
    "no snapshot takes this value and hides its data; if its keys are data, turn strict off",
  );
}

/** Throws, with the path, at a part that JSON cannot hold. */
export function requireJson(
  value: unknown,
  path: PropertyKey[] = [],
  parents = new Set<unknown>(),
): void {
  if (value === null || ["string", "number", "boolean"].includes(typeof value)) return;
  const kind = dataKindOf(value);
  if ((kind !== "array" && kind !== "object") || parents.has(value)) {
    const what = parents.has(value) ? "a cycle" : preview(value);
    throw new TypeError(
      atPath(path, `a shape snapshot takes only what JSON holds, not ${what}; convert it first`),
    );
  }
  parents.add(value);
  const parts = Array.isArray(value)
    ? [...value.entries()]
    : Object.entries(value as object).filter(([, part]) => part !== undefined);
  for (const [key, part] of parts) requireJson(part, [...path, key], parents);
  parents.delete(value);
}
