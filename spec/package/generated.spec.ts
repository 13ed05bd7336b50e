import { expect } from "chai";
import fc from "fast-check";
import { toExample, toTypeScript } from "../../lib/codegen/index.js";
import { learnt, runs, shapes } from "../support/arbitraries.js";
import { compileErrors } from "../support/modules.js";

describe("every reader of a shape agrees", () => {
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
