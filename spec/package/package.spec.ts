import { expect } from "chai";
import { node } from "../support/command.js";
import { projectWith, tool } from "../support/packed.js";

describe("the packed package", () => {
  it("loads every entry point both ways, and the two copies work together", () => {
    const project = projectWith({
      "main.mjs": `
        import assert from "node:assert";
        import { createRequire } from "node:module";
        import looksLike, * as esm from "looks-like";
        const require = createRequire(import.meta.url);
        for (const entry of ["", "/storage", "/state", "/testing", "/chai", "/codegen", "/snapshot", "/fast-check", "/fetch"]) {
          assert.deepEqual(Object.keys(await import("looks-like" + entry)), Object.keys(require("looks-like" + entry)).sort());
        }
        const cjs = require("looks-like");
        assert.notEqual(cjs.optional, esm.optional);
        const guard = esm.strict(looksLike({ a: cjs.optional({ b: cjs.equalTo([1]) }) }));
        console.log(guard({}), guard({ a: { b: [1] } }), guard({ a: { b: [1], c: 1 } }));
        assert.throws(() => cjs.assert({ a: 1 }, guard), esm.GuardError);`,
    });
    expect(node(project, ["--disallow-code-generation-from-strings", "main.mjs"])).to.deep.equal({
      status: 0,
      stdout: "true true false\n",
      stderr: "",
    });
  });

  const tests = (passing, failing) => `
    it("passes", () => { ${passing} });
    it("fails", () => { ${failing}; });`;
  const matcherTests = `expect.extend(matchers);${tests(
    `expect({ at: new Date(), copy: structuredClone({ a: new Map() }) }).toLookLike({ at: isDate, copy: { a: mapOf(1, 1) } });
     expect(1).not.toLookLike(""); expect([1]).toEqual([expect.toLookLike(5)]);`.replace("\n", ""),
    "expect({ a: '1' }).toLookLike({ a: 1, b: 1 })",
  )}`;

  for (const [runner, file, source, args, summary] of [
    [
      "mocha",
      "user.test.mjs",
      `import * as chai from "chai"; import lookLike from "looks-like/chai"; chai.use(lookLike); chai.should();${tests(
        `chai.expect(1).to.lookLike(2); ({ a: 1 }).should.not.lookLike({ a: "" }); chai.assert.looksLike([], []);`,
        "chai.expect({ a: '1' }).to.lookLike({ a: 1, b: 1 })",
      )}\nit("fails too", () => chai.assert.looksLike(1, ""));`,
      [tool("mocha/bin/mocha.js"), "user.test.mjs"],
      /1 passing.*\n.*2 failing/,
    ],
    [
      "Jest",
      "user.test.js",
      `const { isDate, mapOf } = require("looks-like"); const { matchers } = require("looks-like/testing"); ${matcherTests}`,
      [tool("jest/bin/jest.js"), "--no-watchman"],
      /1 failed, 1 passed/,
    ],
    [
      "Vitest",
      "user.test.mjs",
      `import { expect, it } from "vitest"; import { isDate, mapOf } from "looks-like"; import { matchers } from "looks-like/testing"; ${matcherTests}`,
      [tool("vitest/vitest.mjs"), "run"],
      /1 failed \| 1 passed/,
    ],
  ] as const) {
    it(`works in ${runner}, where a failure points at the user's test`, () => {
      const { stdout, stderr } = node(projectWith({ [file]: source }), [...args]);
      const output = stdout + stderr;
      expect(output).to.match(summary);
      expect(output).to.match(/a: expected number, got "1"\s+b: expected number, got nothing/);
      const firstFrames = [
        ...output.matchAll(/(?<!(?: at |❯ ).*:\d+:\d+\)?)\n\s+(?:at|❯) (.*:\d+:\d+)/g),
      ].map((match) => match[1]);
      expect(firstFrames[0]).to.contain(`${file}:3:`);
      expect(firstFrames.filter((frame) => !frame.includes(file))).to.deep.equal([]);
    });
  }
});
