// A slip on the command line, or a failing disk, loses no file and is never passed over.
import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { BIN, command, folderWith, writeFiles } from "../../support/command.js";

const CONFIG = "looks-like.config.json";
const FIXTURES = { "fx/a.json": '{"id":1}', "fx/b.json": '{"id":2}' };
const configWith = (more = {}) =>
  JSON.stringify({ out: "api.ts", types: { A: { from: "fx" } }, ...more });

/** Runs the command through another program, which takes some right away from it. */
const under = (program: string[], cwd: string, args: string) => {
  const [first, ...rest] = [...program, process.execPath, BIN, ...args.split(" ")];
  return spawnSync(first, rest, { cwd, encoding: "utf8" });
};

describe("generate, where --out is a file of the user's", () => {
  const SCHEMA = '{"$schema": "https://json-schema.org/draft/2020-12/schema"}';
  const files = {
    ...FIXTURES,
    "fx/c.txt": "id: 3",
    "fx/empty.json": "{}",
    "fx/nested.json": `{"tool":${SCHEMA}}`,
    "other.yaml": "id: 4",
    "reply.md": "# A reply\n```json\n{}\n```",
    ".env": "KEY=1",
    "traffic.har": '{"log":{"entries":[]}}',
    "no-extension": "[1]",
    "utf-16": Buffer.from("\uFEFF[1]", "utf16le"),
    "schema.json": SCHEMA,
    [CONFIG]: configWith(),
    "self.json": configWith({ out: "self.json" }),
    "over.json": configWith({ out: "fx/b.json", format: "json-schema" }),
  };

  for (const [args, why] of [
    ["--out fx/a.json fx/b.json", "fx/a.json: it holds data"],
    ["--out fx/a.json fx/b.json --format json-schema", "fx/a.json: it holds data"],
    ["fx --out fx/a.json", "fx/a.json: it is both an input and --out"],
    ["fx --out fx/empty.json", "fx/empty.json: it is both an input and --out"],
    [
      "fx --out fx/nested.json --format json-schema",
      "fx/nested.json: it is both an input and --out",
    ],
    ["fx --out link.ts", "link.ts: it is both an input and --out"],
    ["fx/* --out fx/c.txt", "fx/c.txt: it is both an input and --out"],
    ["fx --out fx/a.json --check", "fx/a.json: it is both an input and --out"],
    ["fx --out other.yaml", "other.yaml: it holds data"],
    ["fx --out reply.md", "reply.md: it holds data"],
    ["fx --out .env", ".env: it holds data"],
    ["fx --out traffic.har", "traffic.har: it holds data"],
    ["fx --out no-extension", "no-extension: it holds data"],
    ["fx --out utf-16", "utf-16: it holds data"],
    ["fx --out schema.json", "schema.json: it holds data"],
    [`fx --out ${CONFIG}`, `${CONFIG}: it holds data`],
    [`--format json-schema --out ${CONFIG}`, `${CONFIG}: it is the configuration`],
    ["--config self.json", "self.json: it is the configuration"],
    ["--config over.json", "b.json: it is both an input and --out"],
  ])
    it(`exits with 2 and writes nothing: ${args}`, () => {
      const cwd = folderWith(files);
      symlinkSync("fx/a.json", join(cwd, "link.ts"));
      const { status, stderr } = command(cwd, `generate ${args}`);
      expect(stderr).to.include(why);
      expect(status).to.equal(2);
      for (const [name, content] of Object.entries(files))
        expect(readFileSync(join(cwd, name)), name).to.deep.equal(Buffer.from(content));
    });

  it("is refused by init already", () => {
    const cwd = folderWith(FIXTURES);
    expect(command(cwd, "init --out fx/a.json fx/b.json").stderr).to.include("it holds data");
    expect(readdirSync(cwd)).to.deep.equal(["fx"]);
  });

  for (const args of [
    "fx --out fx/types.ts",
    "fx/* --out fx/types.ts --format example",
    "fx --out fx/schema.json --format json-schema",
    "--out fx/schema.json --format json-schema",
  ])
    it(`replaces its own output, even among the examples: ${args}`, () => {
      const cwd = folderWith({ ...FIXTURES, [CONFIG]: configWith() });
      const out = join(cwd, /--out (\S+)/.exec(args)![1]);
      expect(command(cwd, `generate ${args}`).status).to.equal(0);
      writeFiles(cwd, { "fx/c.json": '{"id":3,"added":true}' });
      expect(command(cwd, `generate ${args}`).status).to.equal(0);
      expect(readFileSync(out, "utf8")).to.include("added");
    });
});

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

describe("init --update, after a folder of fixtures has moved", () => {
  it("keeps the type's hints and names", () => {
    const types = { A: { from: "fx" }, Order: { from: "old/orders", hints: { status: "enum" } } };
    const names = { "Order.lines": "Line" };
    const order = '{"status":"paid","lines":[{"n":1}]}';
    const cwd = folderWith({
      ...FIXTURES,
      "new/orders/1.json": order,
      "new/orders/2.json": order,
      [CONFIG]: configWith({ types, names }),
    });
    expect(command(cwd, "init --update new/orders").status).to.equal(0);
    expect(JSON.parse(readFileSync(join(cwd, CONFIG), "utf8"))).to.deep.include({
      types: { ...types, Order: { ...types.Order, from: "new/orders" } },
      names,
    });
  });
});
