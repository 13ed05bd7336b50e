import { expect } from "chai";
import fc from "fast-check";
import { toExample, toTypeScript } from "../../lib/codegen/index.js";
import { fromExamples } from "../../lib/index.js";
import { load } from "../support/modules.js";

/** Few keys and few values, so that tags, payloads, repeats and recursion all come about. */
const leaf = fc.constantFrom(
  null,
  1,
  true,
  "",
  "a",
  "7",
  "2031-01-05",
  "https://a.b/",
  "0".repeat(32),
  "a".repeat(32),
);
export const ragged = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    leaf,
    tie("record"),
    tie("record"),
    fc.array(tie("value"), { maxLength: 2 }),
  ),
  record: fc.record(
    {
      type: fc.constantFrom("a", "b", "c"),
      ok: fc.boolean(),
      id: leaf,
      data: tie("value"),
      labels: tie("value"),
    },
    { requiredKeys: ["type"], noNullPrototype: true },
  ),
})).record;

export const learning = {
  "accepts its own examples in any order, and so does all that is generated": {
    runs: 150,
    property: fc.property(
      fc.array(ragged, { minLength: 1 }),
      fc.array(ragged),
      fc.constantFrom(true, "eager" as const),
      fc.boolean(),
      (examples, others, guess, strict) => {
        const [guard, reversed] = [examples, examples.toReversed()].map((list) =>
          fromExamples(list, { guess, strict }),
        );
        expect([examples.every(guard), examples.every(reversed)]).to.deep.equal([true, true]);
        expect(others.map(reversed), "in reverse").to.deep.equal(others.map(guard));
        const values = [...examples, ...others];
        for (const write of [toTypeScript, toExample])
          expect(values.map(load(write(guard)).isRoot), write.name).to.deep.equal(
            values.map(guard),
          );
      },
    ),
  },
};
