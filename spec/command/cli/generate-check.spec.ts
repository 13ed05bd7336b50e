import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { format } from "prettier";
import { BIN, command, folderWith } from "../../support/command.js";

const users = readFileSync("spec/command/cli/fixtures/users.jsonl", "utf8");
const reversed = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
const status = (out, lines, flags) =>
  command(
    folderWith({ out, "users.jsonl": lines }),
    `generate users.jsonl --name User --out out --check ${flags}`,
  ).status;

describe("generate --check", () => {
  for (const [name, parser] of [
    ["ts", "typescript"],
    ["example", "typescript"],
    ["json-schema", "json"],
  ]) {
    const flags = `--format ${name}`;
    const changed = [
      users.replaceAll('"id":3', '"id":"3"'),
      users.replace("https://example.com/1", "none"),
      users.replaceAll('"w"', '"h"'),
    ];

    const generated = () =>
      command(folderWith({ "users.jsonl": users }), `generate users.jsonl --name User ${flags}`)
        .stdout;

    it(`passes until the fixtures or the flags change: ${name}`, () => {
      const text = generated();
      expect([users, ...changed].map((lines) => status(text, lines, flags))).to.deep.equal([
        0, 1, 1, 1,
      ]);
      expect(status(text, users, `${flags} --strict`)).to.equal(1);
    });

    it(`is not upset by a formatter, or by the order of keys: ${name}`, async () => {
      const stdout = generated();
      const formatted = await format(stdout, {
        parser,
        semi: false,
        singleQuote: true,
        useTabs: true,
        printWidth: 40,
      });
      const reordered = users.replace(/.+/g, (line) => JSON.stringify(JSON.parse(line), reversed));
      expect([
        status(formatted, reordered, flags),
        status(formatted, changed[1], flags),
      ]).to.deep.equal([0, 1]);
      expect(
        status(stdout.replace(/"string"|(?<=site: )isUrl/, '"number"'), users, flags),
      ).to.equal(1);
    });
  }
});

describe("paths and streams", () => {
  const cwd = folderWith({
    "app/(auth)/a.json": '{"right":1}',
    "app/auth/a.json": '{"wrong":1}',
    "Copy (2)/b.json": '{"right":1}',
    "fx/c.json": '{"right":1}',
    "node_modules/x/c.json": '{"wrong":1}',
  });
  const run = (args, env = {}) =>
    spawnSync(`"${process.execPath}" "${BIN}" ${args}`, {
      cwd,
      shell: true,
      encoding: "utf8",
      env: { PATH: process.env.PATH, ...env },
    });

  for (const pattern of [
    "app/(auth)/*.json",
    "**/(auth)/*.json",
    "Copy (2)/*.json",
    "fx\\*.json",
    "**/c.json",
  ])
    it(`reads the folder that is there: ${pattern}`, () =>
      expect(run(`generate '${pattern}'`).stdout).to.contain("{\n  right: number;\n}"));

  it("takes - and /dev/stdout for standard output", () => {
    const { stdout } = run("generate fx --out -");
    run("generate fx --out - > log.txt");
    run("generate fx --out /dev/stdout >> log.txt");
    expect(readFileSync(join(cwd, "log.txt"), "utf8"))
      .to.equal(stdout + stdout)
      .and.to.contain("right");
  });

  it("has colour in a pipe when it is forced", () => {
    expect(
      ["1", "0"].map((FORCE_COLOR) =>
        run("check fx --like fx", { FORCE_COLOR }).stdout.includes("\u001b["),
      ),
    ).to.deep.equal([true, false]);
  });

  it("refuses an option with two values", () => {
    expect(run("generate fx --name User --name Order"))
      .to.include({ status: 2 })
      .and.to.have.property("stderr")
      .that.contains("--name is given twice");
  });
});
