import { expect } from "chai";
import fc from "fast-check";
import { toExample, toTypeScript } from "../../lib/codegen/index.js";
import { fromExamples } from "../../lib/index.js";
import { MEANINGS } from "../../lib/infer/note.js";
import { learnAsCommand } from "../infer/sides.js";
import { load } from "../support/modules.js";
import { fixtures, hasUnion, variants, edited } from "../support/records.js";
import { reach } from "../support/seeded.js";

const kindOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

/** Whether a value has the type that TypeScript gives these values together, with the keys of all objects merged. */
function hasTypeOf(values, value) {
  if (values.every((one) => one == null)) return true;
  const alike = values.filter((one) => kindOf(one) === kindOf(value));
  if (alike.length === 0) return false;
  if (Array.isArray(value)) return value.every((item) => hasTypeOf(alike.flat(), item));
  const keys = kindOf(value) === "object" ? new Set(alike.flatMap(Object.keys)) : [];
  return [...keys].every((key) =>
    hasTypeOf(
      alike.map((one) => one[key]),
      value[key],
    ),
  );
}

export const learning = {
  "accepts its own examples in any order, and so does all that is generated": {
    runs: 150,
    reaches: { "a tagged union": 0.25, "a refusal": 0.6 },
    property: fc.property(fixtures, fc.boolean(), ({ examples, near }, strict) => {
      const [guard, reversed] = [examples, examples.toReversed()].map((list) =>
        fromExamples(list, { strict }),
      );
      expect([examples.every(guard), examples.every(reversed)]).to.deep.equal([true, true]);
      expect(near.map(reversed), "in reverse").to.deep.equal(near.map(guard));
      const values = [...examples, ...near];
      for (const write of [toTypeScript, toExample])
        expect(values.map(load(write(guard)).isRoot), write.name).to.deep.equal(values.map(guard));
      reach("a tagged union", hasUnion(guard));
      reach("a refusal", !near.every(guard));
    }),
  },
  "every hint that a note offers works": {
    runs: 300,
    reaches: { "a hint is offered inside a variant": 0.1 },
    property: fc.property(
      fc.oneof(
        fixtures.map(({ examples }) => examples),
        variants,
      ),
      (examples) => {
        const guard = learnAsCommand(examples);
        for (const { path, code } of guard.notes.filter(({ kind }) => kind !== "unknown"))
          for (const hint of MEANINGS[code].hints) {
            const hinted = learnAsCommand(examples, { hints: { [path]: hint } });
            expect(examples.every(hinted), `${path}=${hint}`).to.equal(true);
          }
        reach("a hint is offered inside a variant", hasUnion(guard) && guard.notes.length > 1);
      },
    ),
  },
  "a tagged union accepts only what has the type of its examples": {
    runs: 600,
    reaches: { "a tagged union": 0.5, "a new value passes": 0.8 },
    property: fc.property(
      variants.chain((examples) =>
        fc.tuple(
          fc.constant(examples),
          fc.array(edited(examples), { minLength: 20, maxLength: 20 }),
        ),
      ),
      ([examples, near]) => {
        const guard = fromExamples(examples);
        // The limits say that the type cannot foresee this guess.
        fc.pre(guard.notes.every(({ kind }) => kind !== "record"));
        const accepted = near.filter(guard);
        expect(accepted.filter((value) => !hasTypeOf(examples, value))).to.deep.equal([]);
        reach("a tagged union", hasUnion(guard));
        reach("a new value passes", accepted.length > 0);
      },
    ),
  },
};
