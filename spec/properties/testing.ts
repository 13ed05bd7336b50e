import { expect } from "chai";
import fc from "fast-check";
import { is } from "../../lib/index.js";
import { takes, widened } from "../../lib/snapshot/examples.js";
import { arbitrary } from "../../lib/testing/fast-check.js";
import { json, learnt, shapes } from "../support/arbitraries.js";
import { hasUnion, ragged } from "../support/records.js";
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
  "a value fits its own snapshot, and still does after an update": {
    runs: 100,
    reaches: {},
    property: fc.property(
      fc.array(fc.oneof(json, ragged, fc.array(ragged)), { minLength: 1, maxLength: 3 }),
      (values) => {
        let examples: unknown[] = [];
        for (const [index, value] of values.entries()) {
          examples = JSON.parse(JSON.stringify(widened(examples, value, false)));
          expect(
            values.slice(0, index + 1).filter((one) => !takes(examples, one, false)),
          ).to.deep.equal([]);
        }
      },
    ),
  },
};
