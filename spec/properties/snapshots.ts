import { expect } from "chai";
import fc from "fast-check";
import { shapeOf } from "../../lib/core/example.js";
import { explain } from "../../lib/core/explain.js";
import { accepts } from "../../lib/core/guard.js";
import { fromExamples } from "../../lib/index.js";
import { readOutline } from "../../lib/snapshot-format/read.js";
import { rewriteOutline } from "../../lib/snapshot-format/rewrite.js";
import { outlineOf, shapeOfOutline } from "../../lib/snapshot-format/shapes.js";
import { writeOutline } from "../../lib/snapshot-format/write.js";
import { lazyFinder } from "../../lib/introspect/inspect.js";
import { learnValue, widenToAccept } from "../../lib/snapshot/learn-value.js";
import { applyReports, reportOn } from "../../lib/snapshot/report.js";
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

const pathOf = (steps) =>
  steps.map((step) => (typeof step === "number" ? "[]" : `.${step}`)).join("") + ".";
const faultsIn = (shape, one) => explain(shape, one).map(({ path }) => path);
const updated = (text, values, strict) => {
  const old = readOutline(text, "file");
  const reports = values.map((one) => reportOn(old, one, strict));
  return rewriteOutline(text, old, applyReports(old, reports));
};

/** A value with the part at one of its paths replaced, or taken out. */
function changed(one, [pick, ...picks], part) {
  const keys = one !== null && typeof one === "object" ? Object.keys(one) : [];
  if (pick === undefined || keys.length === 0) return part;
  const key = keys[pick % keys.length];
  const entries = Object.entries(one)
    .map(([own, inner]) => [own, own === key ? changed(inner, picks, part) : inner])
    .filter(([, inner]) => inner !== undefined);
  return Array.isArray(one) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}
const edit = fc.tuple(
  fc.nat(2),
  fc.array(fc.nat(20), { minLength: 1, maxLength: 4 }),
  fc.constantFrom(undefined, null, "text", 7, [], [1], {}, { more: 1 }),
);

export const snapshots = {
  "after an update each value passes, and each place where none failed refuses what it refused": {
    runs: 300,
    reaches: {
      "a value that failed": 0.4,
      "a refusal that is kept beside a change": 0.1,
      "a tagged union that changed": 0.03,
      "a name": 0.05,
    },
    property: fc.property(
      fc.array(value, { minLength: 1, maxLength: 3 }),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      (examples, edits, strict) => {
        const guard = fromExamples(examples);
        const text = `// By hand.\n${writeOutline(outlineOf(shapeOf(guard)))}`;
        const before = shapeOfOutline(readOutline(text, "file"), strict);
        const values = edits.map(
          ([index, picks, part]) => changed(examples[index % examples.length], picks, part) ?? null,
        );
        const fresh = updated(text, values, strict);
        const after = shapeOfOutline(readOutline(fresh, "file"), strict);
        expect(
          values.filter((one) => !accepts(after, one)),
          fresh,
        ).to.deep.equal([]);
        expect(updated(text, values.toReversed(), strict)).to.equal(fresh);
        expect(updated(fresh, values, strict)).to.equal(fresh);
        expect(fresh).to.contain("// By hand.");

        // A tag that fails stands for its whole object, as it decides what the other keys are.
        const failed = values
          .flatMap((one) => faultsIn(before, one))
          .map((path) =>
            text.includes(`"(tag)": ${JSON.stringify(path.at(-1))}`) ? path.slice(0, -1) : path,
          )
          .map(pathOf);
        reach("a value that failed", failed.length > 0);
        reach("a tagged union that changed", failed.length > 0 && text.includes("(if "));
        reach("a name", text.includes('"types"'));
        // In a record or a recursion, many paths are one place.
        if (text.includes("(any key)") || lazyFinder()(before)) return;
        for (const { value: probe, path } of counterexamples(guard)) {
          if (
            accepts(before, probe) ||
            failed.some((place) => pathOf(path).startsWith(place.slice(0, -1)))
          )
            continue;
          expect(accepts(after, probe), `${fc.stringify([probe, values])}${text}${fresh}`).to.equal(
            false,
          );
          reach("a refusal that is kept beside a change", fresh !== text);
        }
      },
    ),
  },
  "an update with the values that a snapshot was made of leaves it as it is": {
    runs: 100,
    reaches: { "a tagged union": 0.05 },
    property: fc.property(fc.array(value, { minLength: 1, maxLength: 3 }), (examples) => {
      const guard = fromExamples(examples);
      const text = writeOutline(outlineOf(shapeOf(guard))).replaceAll("\n", "\r\n");
      reach("a tagged union", text.includes("(if "));
      for (const some of [examples, examples.slice(1)])
        expect(updated(text, some, false)).to.equal(text);
    }),
  },
  "a learnt shape, written and read back, accepts the same values": {
    runs: 100,
    reaches: { "a tagged union": 0.05, "a name": 0.05, "a quoted key": 0.05 },
    property: fc.property(
      fc.array(value, { minLength: 1, maxLength: 3 }),
      fc.array(value, { maxLength: 4 }),
      (examples, others) => {
        const guard = fromExamples(examples);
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
          outline
            ? widenToAccept(outline, one, learnValue(one), false)
            : outlineOf(learnValue(one)),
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
