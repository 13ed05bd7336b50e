import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { quotedForWindows } from "../../../lib/command/cli/unused.js";
import { BIN } from "../../support/command.js";
import { projectWith } from "../../support/packed.js";
import { textWith } from "../../support/snapshots.js";

describe("an argument of unused, for the shell of Windows", () => {
  it("stays one argument", () =>
    expect(["--run", "a b", 'say "hi"', "a&b"].map(quotedForWindows)).to.deep.equal([
      "--run",
      '"a b"',
      '"say ""hi"""',
      '"a&b"',
    ]));
});

describe("unused --delete, after a run that left out all tests but one", () => {
  /** The names among `snapshots` that are still there. No test in `sources` runs, however it is filtered. */
  function keptOf(sources, snapshots) {
    const files = ["ran", ...snapshots].map((name) => [
      `__shapes__/${name}.json`,
      textWith("number"),
    ]);
    const run = 'require("looks-like/snapshot").assertShape(1, "ran");';
    const cwd = projectWith({ "run.js": run, ...Object.fromEntries(files), ...sources });
    const { status, stderr } = spawnSync(
      process.execPath,
      [BIN, "unused", "--delete", "--", process.execPath, "run.js"],
      { cwd, encoding: "utf8" },
    );
    expect(status, stderr).to.equal(0);
    const kept = snapshots.filter((name) => existsSync(join(cwd, `__shapes__/${name}.json`)));
    for (const name of kept) expect(stderr).to.include(`${name}.json`);
    return kept;
  }

  it("deletes only what no source could name", () => {
    const source = `describe("cart", () => test.if(false)("is empty", () => {
      expect(1).toMatchShape();
      assertShape(
        { a: "b" },
        "named",
      );
    }));`;
    const alive = ["a.test.ts/cart is empty", "named"];
    expect(
      keptOf({ "a.test.ts": source }, [
        ...alive,
        "a.test.ts/cart is full",
        "gone.test.ts/x",
        "nobody",
      ]),
    ).to.deep.equal(alive);
  });

  for (const source of [
    "expect(1).toMatchShape(name);",
    "assertShape(1, `user ${id}`);",
    'import { assertShape as shape } from "looks-like/snapshot"; shape(1, name);',
    "const shape = assertShape; shape(1, name);",
    'export { assertShape as check } from "looks-like/snapshot";',
    "const helpers = { check: assertShape };",
    "assertShape(...args);",
    "assertShape(1, <<<",
  ])
    it(`keeps every named snapshot beside ${source}`, () =>
      expect(keptOf({ "helper.js": source }, ["user 7"])).to.deep.equal(["user 7"]));

  for (const sources of [
    { "a.test.js": 'it.each([1])("row %i", () => expect(1).toMatchShape());' },
    { "a.test.js": "const mine = test.extend({}); mine(title, () => expect(1).toMatchShape());" },
    {
      "a.test.js": 'it("x", run); behaves();',
      "shared.js": 'export const behaves = () => it("row 1", run);',
    },
    { "a.test.js": "const live = on ? test : test.skip; live(`row ${n}`, withDb(run));" },
    {
      "a.test.js": 'it("x", run); behaves();',
      "b.test.js": 'export const behaves = () => it("row 1", run);',
    },
    {
      "a.test.js": 'it("x", run); behaves();',
      "shared.js": 'const mine = test.extend({}); export const behaves = () => mine("row 1", run);',
    },
  ])
    it(`keeps a snapshot with no name beside ${Object.values(sources).at(-1)}`, () =>
      expect(keptOf(sources, ["a.test.js/row 1"])).to.deep.equal(["a.test.js/row 1"]));

  it("keeps what is under a folder with a hash, or under a dir that looks like a test file", () => {
    const snapshots = ["test_a.test.js-2a31ffff/cart is empty", "next.js/page"];
    const source = 'assertShape(1, "page", { dir: "__shapes__/next.js" });';
    expect(keptOf({ "a.test.js": source }, snapshots)).to.deep.equal(snapshots);
  });

  it("is not held back by an import, or by the test of a regular expression", () => {
    const source = `import test from "node:test"; import { assertShape } from "looks-like/snapshot";
      test("x", () => assertShape(/a/.test("a"), "named"));`;
    expect(keptOf({ "a.test.js": source }, ["a.test.js/y", "nobody"])).to.deep.equal([]);
  });
});
