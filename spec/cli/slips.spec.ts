// A slip on the command line, or a failing disk, loses no file and is never passed over.
import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { BIN, command, folderWith } from "../support/command.js";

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

describe("a disk that is full", () => {
  const WITH_NO_ROOM = ["sh", "-c", 'trap "" XFSZ; ulimit -f 0; exec "$@"', "sh"];

  it("leaves no half configuration, so init can be run again", () => {
    const cwd = folderWith(FIXTURES);
    const { status, stderr } = under(WITH_NO_ROOM, cwd, "init fx");
    expect(stderr).to.include(`${CONFIG}: cannot write it`);
    expect(status).to.equal(2);
    expect(readdirSync(cwd)).to.deep.equal(["fx"]);
    expect(command(cwd, "init fx").status).to.equal(0);
  });

  for (const args of ["generate", "init --update more"])
    it(`leaves each file as it was: ${args}`, () => {
      const cwd = folderWith({
        ...FIXTURES,
        "more/c.json": "{}",
        "api.ts": "old",
        [CONFIG]: configWith(),
      });
      expect(under(WITH_NO_ROOM, cwd, args).status).to.equal(2);
      expect(readdirSync(cwd).sort()).to.deep.equal(["api.ts", "fx", CONFIG, "more"]);
      expect(readFileSync(join(cwd, "api.ts"), "utf8")).to.equal("old");
      expect(readFileSync(join(cwd, CONFIG), "utf8")).to.equal(configWith());
    });
});

describe("--out as a symbolic link", () => {
  it("writes the link's target, even one that is not there yet", () => {
    const cwd = folderWith(FIXTURES);
    symlinkSync("src/real.ts", join(cwd, "link.ts"));
    expect(command(cwd, "generate fx --out link.ts").status).to.equal(0);
    expect(lstatSync(join(cwd, "link.ts")).isSymbolicLink()).to.equal(true);
    expect(readFileSync(join(cwd, "src/real.ts"), "utf8")).to.include("isRoot");
  });
});
