import Ajv from "ajv";
import addFormats from "ajv-formats";
import Ajv2020 from "ajv/dist/2020";
import { expect } from "chai";
import fc from "fast-check";
import { compile, toExample, toJsonSchema, toTypeScript } from "../../lib/codegen/index.js";
import { check, fromExamples, is, isJson } from "../../lib/index.js";
import { anything, json, runs, shapes, valuesNear } from "../support/arbitraries.js";
import { compileErrors, load } from "../support/modules.js";

const learnt = fc
  .tuple(fc.array(json, { minLength: 1, maxLength: 6 }), fc.boolean())
  .map(([examples, strict]) => ({
    example: fromExamples(examples, { strict }),
    examples,
  }));

/** `compile` may fall back on the ordinary guard, which would agree with itself. */
function reallyCompiled(example) {
  const guard = compile(example);
  expect(String(guard)).to.match(/^guard\(value\)/);
  return guard;
}

function agrees(readers, example, values) {
  for (const value of values) {
    const answer = is(value, example);
    for (const [name, read] of Object.entries<(value) => boolean>(readers)) {
      if (read(value) !== answer) expect.fail(`${name} says ${!answer} to ${fc.stringify(value)}`);
    }
  }
}

describe("every reader of a shape agrees", () => {
  it("plain, explained, compiled, generated and as an example", () => {
    const property = fc.property(
      fc.oneof(shapes("source"), learnt),
      fc.array(anything, { minLength: 10 }),
      ({ example }, values) => {
        const readers = {
          explained: (value) => check(value, example).ok,
          compiled: reallyCompiled(example),
          generated: load(toTypeScript(example)).isRoot,
          example: load(toExample(example)).isRoot,
        };
        agrees(readers, example, [...values, ...valuesNear(example)]);
      },
    );
    fc.assert(property, runs(700));
  });

  it("compiled, with predicates", () => {
    const property = fc.property(
      shapes("all"),
      fc.array(anything, { minLength: 10 }),
      ({ example }, values) => {
        agrees({ compiled: reallyCompiled(example) }, example, [...values, ...valuesNear(example)]);
      },
    );
    fc.assert(property, runs(1000));
  });

  for (const [target, Validator] of [
    ["draft-2020-12", Ajv2020],
    ["draft-07", Ajv],
  ] as const) {
    it(`JSON Schema ${target}, in Ajv`, () => {
      const ajv = addFormats(new Validator({ logger: false }));
      const property = fc.property(
        fc.oneof(shapes("json"), learnt),
        fc.array(json, { minLength: 10 }),
        ({ example }, values) => {
          const validate = ajv.compile(
            JSON.parse(JSON.stringify(toJsonSchema(example, { target }))),
          );
          agrees({ validate }, example, [...values, ...valuesNear(example).filter(isJson)]);
        },
      );
      fc.assert(property, runs(500));
    });
  }

  it("and generated source compiles", () => {
    const modules = fc
      .sample(fc.oneof(shapes("source"), learnt), runs(400))
      .map(({ example }) => toTypeScript(example));
    const examples = fc.sample(learnt, runs(200)).map(({ example }) => toExample(example));
    expect(
      compileErrors([...modules, ...examples])
        .slice(0, 3)
        .join("\n"),
    ).to.equal("");
  });
});
