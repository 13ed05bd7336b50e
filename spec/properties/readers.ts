import Ajv from "ajv";
import addFormats from "ajv-formats";
import Ajv2020 from "ajv/dist/2020";
import { expect } from "chai";
import fc from "fast-check";
import { compile, toExample, toJsonSchema, toTypeScript, toZod } from "../../lib/codegen/index.js";
import { writeOne } from "../../lib/codegen/modules.js";
import { shapeOf } from "../../lib/core/example.js";
import { check, is, isJson } from "../../lib/index.js";
import { anything, json, learnt, shapes, valuesNear } from "../support/arbitraries.js";
import { modelAccepts } from "../support/model.js";
import { load } from "../support/modules.js";
import { hasUnion } from "../support/records.js";
import { reach } from "../support/seeded.js";

const BOTH = { "a yes": 0.7, "a no": 0.7 };
const WITH_UNIONS = { ...BOTH, "a learnt union": 0.08 };

/** `compile` may fall back on the ordinary guard, which would agree with itself. */
function reallyCompiled(example) {
  const guard = compile(example);
  expect(String(guard)).to.match(/^guard\(value\)/);
  return guard;
}

function agrees(readers, example, values) {
  for (const value of values) {
    const answer = is(value, example);
    reach(answer ? "a yes" : "a no");
    reach("a learnt union", hasUnion(Object(example)));
    for (const [name, read] of Object.entries<(value) => boolean>(readers)) {
      if (read(value) !== answer) expect.fail(`${name} says ${!answer} to ${fc.stringify(value)}`);
    }
  }
}

/** Each issue is held against the value itself: its path must lead to what it says is there. */
function expectTrueIssues(value, issues) {
  expect(issues).not.to.have.length(0);
  for (const { code, path, received } of issues.filter(({ code }) =>
    ["mismatch", "missing_key", "extra_key"].includes(code),
  )) {
    let [owner, found]: unknown[] = [undefined, value];
    for (const step of path) {
      if (found instanceof Set || found instanceof Map || received === "a getter that throws")
        return;
      expect(Object(found), "what the path goes through").to.equal(found);
      if (code === "extra_key" && step === path.at(-1) && step in found!) return;
      [owner, found] = [found, found![step]];
    }
    if (code === "missing_key") expect(Object.hasOwn(owner!, path.at(-1))).to.equal(false);
    else if (typeof found === "number" || typeof found === "boolean")
      expect(received).to.equal(String(found));
    else if (Array.isArray(owner) && found === undefined) expect(received).to.equal("undefined");
  }
}

const values = fc.array(anything, { minLength: 10 });

function inAjv(target, Validator) {
  let [ajv, used] = [undefined as Ajv | undefined, 0];
  return fc.property(
    fc.oneof(shapes("json"), learnt),
    fc.array(json, { minLength: 10 }),
    ({ example }, others) => {
      // Ajv keeps all that it has compiled.
      if (used++ % 500 === 0) ajv = addFormats(new Validator({ strict: true }));
      const validate = ajv!.compile(JSON.parse(JSON.stringify(toJsonSchema(example, { target }))));
      agrees({ validate }, example, [...others, ...valuesNear(example).filter(isJson)]);
    },
  );
}

/** Nothing, for the few shapes that zod is known to have no form for. */
export function zodSourceOf(example): string[] {
  try {
    return [toZod(example)];
  } catch (error) {
    expect(error.message).to.match(
      /(the key "(constructor|toString|__proto__)"|a value equal to .*|a key that is .*) cannot be written as a zod schema/,
    );
    return [];
  }
}

/** zod passes over this key wherever it stands, as the limits say. */
const hasNoProtoKey = (value) => !JSON.stringify(value).includes("__proto__");

export const readers = {
  "zod, through the real package": {
    runs: 300,
    reaches: WITH_UNIONS,
    property: fc.property(
      fc.oneof(shapes("json"), learnt),
      fc.array(json, { minLength: 10 }),
      ({ example }, others) => {
        for (const source of zodSourceOf(example)) {
          const { RootSchema } = load(source);
          agrees(
            { zod: (value) => RootSchema.safeParse(value).success },
            example,
            [...others, ...valuesNear(example).filter(isJson)].filter(hasNoProtoKey),
          );
        }
      },
    ),
  },
  "plain and explained, against a model of the reference": {
    runs: 500,
    reaches: BOTH,
    property: fc.property(
      shapes("all").filter(({ m }) => m !== undefined),
      values,
      ({ example, m }, others) => {
        for (const value of [...others, ...valuesNear(example)]) {
          const result = check(value, example);
          if (result.ok !== modelAccepts(m, value))
            expect.fail(`the guard says ${result.ok} to ${fc.stringify(value)}`);
          reach(result.ok ? "a yes" : "a no");
          if (!result.ok) expectTrueIssues(value, result.issues);
        }
      },
    ),
  },
  "plain, explained, compiled, generated and as an example": {
    runs: 150,
    reaches: WITH_UNIONS,
    property: fc.property(fc.oneof(shapes("source"), learnt), values, ({ example }, others) => {
      const readers = {
        compiled: reallyCompiled(example),
        generated: load(toTypeScript(example)).isRoot,
        example: load(toExample(example)).isRoot,
        guards: load(writeOne("guards", shapeOf(example), undefined)).isRoot,
      };
      agrees(readers, example, [...others, ...valuesNear(example)]);
    }),
  },
  "compiled, with predicates": {
    runs: 250,
    reaches: BOTH,
    property: fc.property(shapes("all"), values, ({ example }, others) => {
      agrees({ compiled: reallyCompiled(example) }, example, [...others, ...valuesNear(example)]);
    }),
  },
  "JSON Schema draft-2020-12, in Ajv": {
    runs: 200,
    reaches: WITH_UNIONS,
    property: inAjv("draft-2020-12", Ajv2020),
  },
  "JSON Schema draft-07, in Ajv": { runs: 100, reaches: BOTH, property: inAjv("draft-07", Ajv) },
};
