import { expect } from "chai";
import { node } from "../support/command.js";

describe("the benchmarks", () => {
  it("find the parts of the command that the package does not export", () => {
    const { status, stderr } = node(process.cwd(), ["bench/internals.mjs"]);
    expect(status, stderr).to.equal(0);
  });
});
