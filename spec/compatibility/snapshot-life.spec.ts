// A small project's snapshots through several changes of its API, in the real runners.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { assertShape } from "../../lib/snapshot/index.js";
import { BIN } from "../support/command.js";
import { projectWith, tool } from "../support/packed.js";

const VERSIONS = [
  { id: 1, name: "Ada", age: 3 },
  { id: 1, fullName: "Ada", age: 3, nick: "a" },
  { data: { id: 1, fullName: "Ada", age: 3, nick: "a" } },
  { data: { id: 1, fullName: "Ada" } },
];

const FIRST = (context, retry) => `
  const VALUE = JSON.parse(process.env.VALUE);
  const pause = (ms) => new Promise((done) => setTimeout(done, ms));
  it("returns 200", () => { expect(VALUE).toMatchShape(); expect({ ...VALUE, ...(process.env.MORE && { a: 1 }) }).toMatchShape("shared"); });
  it.each([1, "x"])("row", (row) => expect(row).toMatchShape({ strict: true }));
  it("a", () => { expect(1).toMatchShape(); expect(true).toMatchShape(); });
  it("a 2", () => expect([1]).toMatchShape());
  it("old", () => expect({ was: 1 }).toMatchShape());
  it.concurrent("slow", async (${context}) => { await pause(30); expect({ slow: 1 }).toMatchShape(); });
  it.concurrent("fast", async (${context}) => { await pause(1); expect({ fast: 1 }).toMatchShape(); });
  let tries = 0;
  describe("flaky", () => { ${retry} () => { expect(1).toMatchShape(); expect(++tries).toBe(2); }); });`;
const SECOND = `it("returns 200", () => { expect("text").toMatchShape(); expect({ ...JSON.parse(process.env.VALUE), ...(process.env.MORE && { b: 1 }) }).toMatchShape("shared"); });`;

describe("snapshots through a project's life", () => {
  for (const [runner, end, head, first, args] of [
    [
      "Jest",
      "js",
      'expect.extend(require("looks-like/snapshot").matchers);',
      FIRST("", 'jest.retryTimes(1); it("once",'),
      [tool("jest/bin/jest.js"), "--no-watchman", "--no-cache", "--maxWorkers=2"],
    ],
    [
      "Vitest",
      "mjs",
      'import { describe, expect, it } from "vitest"; import { matchers } from "looks-like/snapshot"; expect.extend(matchers);',
      FIRST("{ expect }", 'it("once", { retry: 1 },'),
      [tool("vitest/vitest.mjs"), "run"],
    ],
  ] as const)
    it(`stay sharp in ${runner}`, () => {
      const [one, two] = [`one.test.${end}`, `two.test.${end}`];
      const cwd = projectWith({
        [one]: head + first,
        [two]: head + SECOND,
        "__shapes__/old.json": '[{"was":1}]',
      });
      const run = (value, before: string[] = [], flags: string[] = []) => {
        const env = {
          PATH: process.env.PATH,
          NO_COLOR: "1",
          VALUE: JSON.stringify(value),
          MORE: flags.join(),
        };
        const { status, stdout, stderr } = spawnSync(
          process.execPath,
          [...before, ...args, ...flags],
          { cwd, env, encoding: "utf8" },
        );
        expect(status, stdout + stderr).to.equal(0);
        return stdout;
      };
      const [shared, own] = [join(cwd, "__shapes__"), join(cwd, "__shapes__", one)];
      const takes = (value, name, dir) => {
        try {
          assertShape(value, name, { dir });
          return true;
        } catch {
          return false;
        }
      };

      run(VERSIONS[0]);
      const names = [
        "returns 200",
        "row",
        "row ~2",
        "a",
        "a #2",
        "a 2",
        "slow",
        "fast",
        "flaky once",
      ];
      expect(readdirSync(own)).to.have.members(names.map((name) => `${name}.json`));
      expect(readFileSync(join(own, "slow.json"), "utf8")).to.contain('"slow"');
      for (const [index, version] of [...VERSIONS.entries()].slice(1)) {
        run(version, [], ["-u"]);
        const expected = VERSIONS.map((_, i) => i === index);
        expect(VERSIONS.map((value) => takes(value, "returns 200", own))).to.deep.equal(expected);
        expect(VERSIONS.map((value) => takes(value, "shared", shared))).to.deep.equal(expected);
        expect(readFileSync(join(shared, "shared.json"), "utf8"))
          .to.contain('"a?"')
          .and.contain('"b?"');
      }

      writeFileSync(join(own, "deleted.json"), "[1]");
      const listed = run(VERSIONS[3], [BIN, "unused", "--delete", "--", process.execPath]);
      expect(listed).to.equal(`__shapes__/old.json\n__shapes__/${one}/deleted.json\n`);
      expect([
        existsSync(join(own, "deleted.json")),
        existsSync(join(own, "old.json")),
      ]).to.deep.equal([false, true]);
    }).timeout(120_000);

  it("ask for a name where the test cannot be told", () => {
    const source = `import { expect, it } from "vitest"; import { matchers } from "looks-like/snapshot"; expect.extend(matchers);
      for (const name of "ab") it.concurrent(name, async () => { await null; expect(1).toMatchShape(); });`;
    const { stdout, stderr } = spawnSync(process.execPath, [tool("vitest/vitest.mjs"), "run"], {
      cwd: projectWith({ "a.test.mjs": source }),
      encoding: "utf8",
      env: { PATH: process.env.PATH },
    });
    expect(stdout + stderr).to.contain("cannot tell which test this is");
  });
});
