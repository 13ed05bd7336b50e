import { expect } from "chai";
import fc from "fast-check";
import { runs } from "./arbitraries.js";

export interface Property {
  runs: number;
  property: fc.IRawProperty<unknown>;
  /** The cases that it is about, each with the least share of runs that has to reach it. */
  reaches: Record<string, number>;
}

let reached = new Set<string>();

/** Says that this run of a property has come to one of its cases. */
export function reach(name: string, isReached: unknown = true) {
  if (isReached) reached.add(name);
}

/** One test for each property. It fails if the property does, or seldom came to what it is about. */
export function holds(properties: Record<string, Property>) {
  for (const [title, { runs: count, property, reaches }] of Object.entries(properties))
    it(title, async () => {
      const all: Set<string>[] = [];
      const options = runs(count);
      await fc.assert(
        property.beforeEach(() => void all.push((reached = new Set()))),
        options,
      );
      // A shortened run is too small to hold to the shares.
      for (const [name, least] of options.numRuns < count ? [] : Object.entries(reaches)) {
        const share = all.filter((cases) => cases.has(name)).length / all.length;
        expect(share, `the share of runs that reached "${name}"`).to.be.at.least(least);
      }
    });
}
