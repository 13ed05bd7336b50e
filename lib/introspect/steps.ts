// The values of a range that has steps.
import { originOf, STEP_TOLERANCE } from "../core/kinds/range.js";

/** How many steps lead to the first and to the last value between `low` and `high`. */
export function stepsBetween(
  min: number,
  step: number,
  low: number,
  high: number,
): [number, number] {
  const origin = originOf(min);
  return [Math.ceil((low - origin) / step), Math.floor((high - origin) / step + STEP_TOLERANCE)];
}

/** The value after some steps, as a person would write it: 0.3, not 0.30000000000000004. */
export function valueAfter(min: number, step: number, steps: number): number {
  return Number((originOf(min) + steps * step).toPrecision(15));
}
