import type { Shape } from "../shape.js";

/** How far, in steps, a number may be off a fractional step: 0.1 + 0.2 is not quite 0.3. */
export const STEP_TOLERANCE = 1e-9;

/** Rounding grows with a number's size, and so does the tolerance: by this share, a few last bits. */
export const RELATIVE_TOLERANCE = 1e-15;

/** Where the steps of a range count from. */
export function originOf(min: number): number {
  return Number.isFinite(min) ? min : 0;
}

/** Whole steps from a whole origin need no tolerance. */
export function hasWholeSteps(min: number, step: number): boolean {
  return Number.isInteger(step) && Number.isInteger(originOf(min));
}

export function rangeShape(min: number, max: number, step: number | undefined): Shape {
  const origin = originOf(min);
  const onStep = (value: number): boolean => {
    if (step === undefined) return true;
    if (hasWholeSteps(min, step)) return Number.isInteger(value) && (value - origin) % step === 0;
    const steps = (value - origin) / step;
    const rounding = ((Math.abs(value) + Math.abs(origin)) / step) * RELATIVE_TOLERANCE;
    return Math.abs(steps - Math.round(steps)) <= STEP_TOLERANCE + rounding;
  };
  return {
    kind: "range",
    min,
    max,
    step,
    test: (value) => typeof value === "number" && value >= min && value <= max && onStep(value),
    expected: () =>
      `number from ${min} to ${max}${step === undefined ? "" : ` in steps of ${step}`}`,
  };
}
