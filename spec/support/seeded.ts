import fc from "fast-check";
import { runs } from "./arbitraries.js";

/** One test for each property. */
export function holds(
  properties: Record<string, { runs: number; property: fc.IRawProperty<unknown> }>,
) {
  for (const [title, { runs: count, property }] of Object.entries(properties))
    it(title, () => fc.assert(property, runs(count)));
}
