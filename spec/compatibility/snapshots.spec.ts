import { execFile, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "chai";
import { command } from "../support/command.js";
import { projectWith, tool } from "../support/packed.js";

const VALUE = "JSON.parse(process.env.VALUE)";
const env = (more) => ({ PATH: process.env.PATH, NO_COLOR: "1", ...more });
const inRunner = `expect.extend(matchers); describe("api", () => { it("user", () => { expect(${VALUE}).toMatchShape(); expect(1).toMatchShape(); }); });`;

describe("shape snapshots, from the packed package", () => {
  for (const [runner, file, source, args, folder, updateFlag] of [
    [
      "mocha with chai",
      "t/a.test.mjs",
      `import * as chai from "chai"; import { matchShape } from "looks-like/snapshot"; chai.use(matchShape); it("user", () => { chai.expect(${VALUE}).to.matchShape("api user"); });`,
      [tool("mocha/bin/mocha.js"), "t/a.test.mjs"],
      ".",
    ],
    [
      "node:test",
      "t/a.test.mjs",
      `import { it } from "node:test"; import { assertShape } from "looks-like/snapshot"; it("user", () => assertShape(${VALUE}, "api user"));`,
      ["t/a.test.mjs"],
      ".",
    ],
    [
      "Jest",
      "t/a.test.js",
      `const { matchers } = require("looks-like/snapshot"); ${inRunner}`,
      [tool("jest/bin/jest.js"), "--no-watchman"],
      "t",
      "-u",
    ],
    [
      "Jest with jsdom, which hides some of Node's globals",
      "t/a.test.js",
      `const { matchers } = require("looks-like/snapshot"); ${inRunner}`,
      [tool("jest/bin/jest.js"), "--no-watchman", `--env=${tool("jest-environment-jsdom")}`],
      "t",
      "-u",
    ],
    [
      "Vitest",
      "t/a.test.mjs",
      `import { describe, expect, it } from "vitest"; import { matchers } from "looks-like/snapshot"; ${inRunner}`,
      [tool("vitest/vitest.mjs"), "run"],
      "t",
      "-u",
    ],
  ] as const) {
    it(`go through CI, a first run, a pass, a failure and an update in ${runner}`, () => {
      const cwd = projectWith({ [file]: source });
      const run = (value, more = {}, flags: string[] = []) => {
        const { status, stdout, stderr } = spawnSync(process.execPath, [...args, ...flags], {
          cwd,
          encoding: "utf8",
          env: env({ VALUE: JSON.stringify(value), ...more }),
        });
        return `${status} ${stdout}${stderr}`;
      };
      expect(run({ id: 1 }, { CI: "true" })).to.match(/^1 .*api user\.json is missing/s);
      expect([run({ id: 1 }, { CI: "false" })[0], run({ id: 2 }, { CI: "true" })[0]]).to.deep.equal(
        ["0", "0"],
      );
      expect(run({ id: "a" })).to.match(/^1 .*id: expected number, got "a".*UPDATE_SHAPES=widen/s);
      expect(
        updateFlag ? run({ id: "a" }, {}, [updateFlag]) : run({ id: "a" }, { UPDATE_SHAPES: "1" }),
      ).to.match(/^0 /);
      const shapes = join(cwd, folder, "__shapes__", updateFlag ? file.slice(2) : "");
      expect(readdirSync(shapes)).to.have.members([
        "api user.json",
        ...(updateFlag ? ["api user #2.json"] : []),
      ]);
      expect(
        command(shapes, "generate - --each", readFileSync(join(shapes, "api user.json"))).stdout,
      ).to.match(/id: string;/);
    });
  }

  it("lose no update to workers that run at once", async () => {
    const cwd = projectWith({
      "a.js": `for (const key of process.argv[2]) require("looks-like/snapshot").assertShape({ name: "", [key]: 1 }, "all");`,
    });
    await Promise.all(
      ["abcd", "efgh", "ijkl", "mnop"].map((keys) =>
        promisify(execFile)(process.execPath, ["a.js", keys], {
          cwd,
          env: env({ UPDATE_SHAPES: "widen" }),
        }),
      ),
    );
    const { shape } = JSON.parse(readFileSync(join(cwd, "__shapes__/all.json"), "utf8"));
    expect(Object.keys(shape)).to.have.length(17);
    expect(readdirSync(join(cwd, "__shapes__"))).to.deep.equal(["all.json"]);
  });
});

describe("nested matchers, from the packed package", () => {
  const tests = `expect.extend(matchers);
    it("passes", () => { expect({ id: 1 }).toLookLike({ id: expect.any(Number) }); expect({ id: "" }).not.toLookLike({ id: expect.any(Number) }); });
    it("fails", () => expect([{ id: "" }]).toEqual([expect.toLookLike(looksLike({ id: 1 }))]));`;
  for (const [runner, file, head, args] of [
    [
      "Jest",
      "a.test.js",
      'const { looksLike } = require("looks-like"); const { matchers } = require("looks-like/testing");',
      [tool("jest/bin/jest.js"), "--no-watchman"],
    ],
    [
      "Vitest",
      "a.test.mjs",
      'import { expect, it } from "vitest"; import { looksLike } from "looks-like"; import { matchers } from "looks-like/testing";',
      [tool("vitest/vitest.mjs"), "run"],
    ],
  ] as const) {
    it(`take ${runner}'s own, and say what was expected`, () => {
      const { stdout, stderr } = spawnSync(process.execPath, [...args], {
        cwd: projectWith({ [file]: head + tests }),
        encoding: "utf8",
        env: env({}),
      });
      expect(stdout + stderr)
        .to.match(/1 failed(,| \|) 1 passed/)
        .and.to.match(/toLookLike<(\[Function )?\{ id: number \}/);
    });
  }
});
