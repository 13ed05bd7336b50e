// A slip on the command line, or a failing disk, loses no file and is never passed over.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { BIN, folderWith } from "../support/command.js";

const CONFIG = "looks-like.config.json";
const FIXTURES = { "fx/a.json": '{"id":1}', "fx/b.json": '{"id":2}' };
const configWith = (more = {}) =>
  JSON.stringify({ out: "api.ts", types: { A: { from: "fx" } }, ...more });

/** Runs the command through another program, which takes some right away from it. */
const under = (program: string[], cwd: string, args: string) => {
  const [first, ...rest] = [...program, process.execPath, BIN, ...args.split(" ")];
  return spawnSync(first, rest, { cwd, encoding: "utf8" });
};

describe("what the command cannot read", () => {
  // Root reads all, unless it gives that right up.
  const AS_A_USER =
    process.getuid?.() === 0 ? ["setpriv", "--bounding-set", "-dac_override,-dac_read_search"] : [];
  const config = configWith({
    types: { A: { from: "fx/a.json" }, B: { from: "fx/locked/c.json" } },
  });
  const runWithLocked = (locked: string, args: string) => {
    const cwd = folderWith({
      ...FIXTURES,
      "fx/locked/c.json": '{"id":"3"}',
      "api.ts": "old",
      [CONFIG]: config,
    });
    chmodSync(join(cwd, locked), 0);
    const result = under(AS_A_USER, cwd, args);
    chmodSync(join(cwd, locked), 0o755);
    expect(readFileSync(join(cwd, CONFIG), "utf8")).to.equal(config);
    return result;
  };

  for (const [locked, args] of [
    ["fx/locked", "check fx --like fx/a.json"],
    ["fx/locked", "generate fx"],
    ["fx/locked", "generate fx/**/*.json"],
    ["fx/locked", "generate fx/locked"],
    ["fx/locked", "diff fx/a.json fx"],
    ["fx/locked", "init fx --config new.json"],
    ["fx/locked", "init --update"],
    ["api.ts", "generate"],
  ])
    it(`is told, with exit 2: ${locked} in ${args}`, () => {
      const { status, stderr } = runWithLocked(locked, args);
      expect(stderr).to.match(new RegExp(`${locked}.*: cannot read it: permission denied`));
      expect(status).to.equal(2);
    });

  for (const args of ["generate fx/*.json", "generate fx !fx/locked"])
    it(`is no fault if it is not asked for: ${args}`, () =>
      expect(runWithLocked("fx/locked", args).status).to.equal(0));
});
