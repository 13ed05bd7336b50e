import { expect } from "chai";
import fc from "fast-check";
import { z } from "zod";
import { toZod } from "../../lib/codegen/index.js";
import { fromExamples } from "../../lib/index.js";
import { load } from "../support/modules.js";
import { fixtures, hasUnion } from "../support/records.js";
import { reach } from "../support/seeded.js";

/** The path of each value in `input` that `output` lacks. */
function strippedPaths(input, output, path: string[] = []): string[][] {
  if (typeof input !== "object" || input === null) return [];
  return Object.keys(input).flatMap((key) =>
    key in output ? strippedPaths(input[key], output[key], [...path, key]) : [[...path, key]],
  );
}

function withValueAt(value, [key, ...rest]: string[], part) {
  const copy = structuredClone(value);
  copy[key] = rest.length > 0 ? withValueAt(value[key], rest, part) : part;
  return copy;
}

export const zod = {
  "a learnt zod schema has a JSON Schema, and strips no key that its guard checks": {
    runs: 200,
    reaches: { "a tagged union": 0.25, "a key is stripped": 0.05 },
    property: fc.property(
      fixtures,
      fc.constantFrom(true, true, false),
      ({ examples, near }, guess) => {
        const guard = fromExamples(examples, { guess });
        const schema = load(toZod(guard)).RootSchema as unknown as z.ZodType;
        for (const io of ["input", "output"] as const)
          expect(z.toJSONSchema(schema, { io })).to.be.an("object");
        for (const value of [...examples, ...near]) {
          const { success, data } = schema.safeParse(value);
          expect(success).to.equal(guard(value));
          // A key goes unchecked if the guard takes any value under it.
          for (const path of success ? strippedPaths(value, data) : []) {
            reach("a key is stripped");
            for (const part of [1, "a", null, {}, []])
              expect(guard(withValueAt(value, path, part)), path.join()).to.equal(true);
          }
        }
        reach("a tagged union", hasUnion(guard));
      },
    ),
  },
};
