import { expect } from "chai";
import fc from "fast-check";
import { is } from "../../lib/index.js";
import { arbitrary } from "../../lib/testing/fast-check.js";
import { learnt, shapes } from "../support/arbitraries.js";
import { hasUnion } from "../support/records.js";
import { reach } from "../support/seeded.js";

export const testing = {
  "every value of arbitrary passes the guard": {
    runs: 250,
    reaches: { "a learnt union": 0.08 },
    property: fc.property(
      fc.oneof(shapes("all", true), learnt),
      fc.integer(),
      ({ example }, seed) => {
        reach("a learnt union", hasUnion(Object(example)));
        expect(
          fc
            .sample(arbitrary(example), { seed, numRuns: 10 })
            .filter((value) => !is(value, example)),
        ).to.deep.equal([]);
      },
    ),
  },
};
