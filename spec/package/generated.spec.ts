import { expect } from "chai";
import fc from "fast-check";
import { toExample, toTypeScript } from "../../lib/codegen/index.js";
import { writeOne } from "../../lib/codegen/modules.js";
import { shapeOf } from "../../lib/core/example.js";
import { fromExamples } from "../../lib/index.js";
import { ragged } from "../properties/learning.js";
import { zodSourceOf } from "../properties/readers.js";
import { learnt, runs, shapes } from "../support/arbitraries.js";
import { compileErrors } from "../support/modules.js";

describe("every reader of a shape agrees", () => {
  it("and generated source compiles", () => {
    const modules = fc
      .sample(fc.oneof(shapes("source"), learnt), runs(400))
      .map(({ example }) => toTypeScript(example));
    const examples = fc.sample(learnt, runs(200)).map(({ example }) => toExample(example));
    const rich = fc
      .sample(fc.array(ragged, { minLength: 2 }), runs(40))
      .map((rows) => ({ example: fromExamples(rows, { guess: "eager" }) }));
    const others = [...fc.sample(learnt, runs(100)), ...rich].flatMap(({ example }) => [
      writeOne("guards", shapeOf(example), undefined),
      ...zodSourceOf(example),
    ]);
    const zods = fc
      .sample(shapes("source"), runs(100))
      .flatMap(({ example }) => zodSourceOf(example));
    expect(
      compileErrors([...modules, ...examples, ...others, ...zods])
        .slice(0, 3)
        .join("\n"),
    ).to.equal("");
  });
});
