import { expect } from "chai";
import fc from "fast-check";
import { shapeOf } from "../../lib/core/example.js";
import { accepts } from "../../lib/core/guard.js";
import { fromExamples } from "../../lib/index.js";
import { readOutline } from "../../lib/notation/read.js";
import { outlineOf, shapeOfOutline } from "../../lib/notation/shapes.js";
import { writeOutline } from "../../lib/notation/write.js";
import { learnValue, widened } from "../../lib/snapshot/learn.js";
import { counterexamples } from "../../lib/testing/index.js";
import { json } from "../support/arbitraries.js";
import { ragged } from "../support/records.js";
import { reach } from "../support/seeded.js";

const oddKey = fc.constantFrom(
  "a?",
  "'a'",
  "(or)",
  "(tag)",
  "__proto__",
  "",
  "?",
  "'",
  "7",
  "a\nb",
  "(if 'x')",
);
const odd = fc
  .array(fc.tuple(oddKey, json), { maxLength: 4 })
  .map((entries) => Object.fromEntries(entries));
const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    name: fc.string(),
    size: fc.nat(),
    children: fc.oneof({ maxDepth: 5 }, fc.constant([]), {
      weight: 5,
      arbitrary: fc.array(tie("tree"), { maxLength: 2 }),
    }),
  }),
}));
const value = fc
  .oneof(json, odd, tree, ragged, {
    weight: 3,
    arbitrary: fc.array(ragged, { minLength: 3, maxLength: 12 }),
  })
  .map((one) => JSON.parse(JSON.stringify(one)));

export const snapshots = {
  "a learnt shape, written and read back, accepts the same values": {
    runs: 100,
    reaches: { "a tagged union": 0.05, "a name": 0.05, "a quoted key": 0.05 },
    property: fc.property(
      fc.array(value, { minLength: 1, maxLength: 3 }),
      fc.array(value, { maxLength: 4 }),
      (examples, others) => {
        const guard = fromExamples(examples, { guess: "eager" });
        const text = writeOutline(outlineOf(shapeOf(guard)));
        reach("a tagged union", text.includes("(if "));
        reach("a name", text.includes('"types"'));
        reach("a quoted key", /^ *"'/m.test(text));
        const outline = readOutline(text, "file");
        const shape = shapeOfOutline(outline);
        const probes = [
          ...examples,
          ...others,
          ...counterexamples(guard).map((wrong) => wrong.value),
        ].filter((probe) => probe !== undefined);
        expect(
          probes.filter((probe) => accepts(shape, probe) !== guard(probe)),
          text,
        ).to.deep.equal([]);
        expect(() => JSON.parse(text)).not.to.throw();
      },
    ),
  },
  "a value fits its own snapshot, and still does after an update": {
    runs: 80,
    reaches: { "an update that a value needed": 0.3 },
    property: fc.property(fc.array(value, { minLength: 1, maxLength: 4 }), (values) => {
      let outline;
      for (const [index, one] of values.entries()) {
        reach("an update that a value needed", outline && !accepts(shapeOfOutline(outline), one));
        const text = writeOutline(
          outline ? widened(outline, one, learnValue(one), false) : outlineOf(learnValue(one)),
        );
        outline = readOutline(text, "file");
        expect(
          values.slice(0, index + 1).filter((each) => !accepts(shapeOfOutline(outline), each)),
          text,
        ).to.deep.equal([]);
      }
    }),
  },
};
