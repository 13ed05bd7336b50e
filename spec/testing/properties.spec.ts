import { expect } from "chai";
import fc from "fast-check";
import { fromExamples, is } from "../../lib/index.js";
import { counterexamples, sample } from "../../lib/testing/index.js";
import { json, runs, shapes } from "../support/arbitraries.js";
import { issuesOf } from "../support/tables.js";

describe("samples and counterexamples, over random shapes", () => {
  const learnt = fc
    .array(json, { minLength: 1, maxLength: 6 })
    .map((examples) => ({ example: fromExamples(examples), examples }));
  const guards = fc.oneof(shapes("source", true), learnt);

  it("every sample is accepted, and the same for the same seed", () => {
    const property = fc.property(
      fc.oneof(guards, shapes("all", true)),
      fc.integer(),
      ({ example }, seed) => {
        const value = sample(example, { seed });
        expect(is(value, example)).to.equal(true);
        expect(fc.stringify(sample(example, { seed }))).to.equal(fc.stringify(value));
      },
    );
    fc.assert(property, runs(2000));
  });

  it("every counterexample is rejected once, at the path that it names", () => {
    const property = fc.property(guards, ({ example }) => {
      const list = counterexamples({ part: example });
      expect(list).not.to.have.length(0);
      for (const { value, path } of list)
        expect(issuesOf(value, { part: example }).map((issue) => issue.path)).to.deep.equal([path]);
    });
    fc.assert(property, runs(1000));
  });
});
