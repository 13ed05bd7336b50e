// fixtures/config-1 is a configuration of format 1. Add fixtures; never change one.
import { spawn } from "node:child_process";
import { cpSync, existsSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import Ajv from "ajv";
import { expect } from "chai";
import { BIN, command, folderWith, writeFiles } from "../../support/command.js";
import { compileErrors, load } from "../../support/modules.js";

const CONFIG = "looks-like.config.json";
const kept = JSON.parse(readFileSync(`spec/command/cli/fixtures/config-1/${CONFIG}`, "utf8"));

function project(change = {}) {
  const cwd = folderWith();
  cpSync("spec/command/cli/fixtures/config-1", cwd, { recursive: true });
  writeFiles(cwd, { [CONFIG]: JSON.stringify({ ...kept, ...change }) });
  return { cwd, module: () => readFileSync(join(cwd, "src/api.ts"), "utf8") };
}

describe("a configuration", () => {
  const user = { id: 1, login: "a", admin: null };

  it("gives one module, with what the types share declared once, in every format", () => {
    const sources = ["ts", "guards", "zod", "example"].map((format) => {
      const { cwd, module } = project({ format });
      expect([
        command(cwd, "generate").status,
        command("/", `generate --check --config ${cwd}/${CONFIG}`).status,
      ]).to.deep.equal([0, 0]);
      const exports = load(module());
      const passes = (name, value) =>
        format === "zod"
          ? exports[`${name}Schema`].safeParse(value).success
          : exports[`is${name}`](value);
      expect([
        passes("User", user),
        passes("Entry", { level: "warn", by: user }),
        passes("Entry", { level: "new", by: user }),
        passes("Money", { cents: 1 }),
      ]).to.deep.equal([true, true, false, true]);
      expect(module().includes("ada"), "a value from the fixtures").to.equal(format === "example");
      return module();
    });
    expect(sources[0].match(/(?<=^export interface )\w+/gm)).to.deep.equal([
      "User",
      "Entry",
      "Order",
      "Problem",
      "Money",
    ]);
    expect(compileErrors(sources)).to.deep.equal([]);
  });

  it("gives a JSON Schema with a definition for each type, and has a schema itself", () => {
    const { cwd, module } = project({ format: "json-schema", target: "draft-07" });
    command(cwd, "generate");
    const ajv = new Ajv({ strict: true }).addSchema(JSON.parse(module()), "api");
    expect(
      [user, {}].map((buyer) =>
        ajv.validate("api#/definitions/Order", { id: 1, buyer, total: { cents: 1 } }),
      ),
    ).to.deep.equal([true, false]);
    const schema = JSON.parse(readFileSync("config.schema.json", "utf8"));
    expect(
      [kept, { ...kept, fromat: "ts" }].map((config) => ajv.validate(schema, config)),
    ).to.deep.equal([true, false]);
  });

  for (const [change, message] of [
    [{ fromat: "ts" }, 'fromat: no such key; did you mean "format"?'],
    [{ format: "gaurds" }, 'did you mean "guards"?'],
    [
      { types: { User: { from: "users", hints: { id: "optinal" } } } },
      /types\.User\.hints\.id: .*did you mean "optional"/,
    ],
    [{ types: { User: { from: "users", hints: { logn: "enum" } } } }, 'did you mean "User.login"?'],
    [{ types: { "my user": { from: "users" } } }, 'did you mean "MyUser"?'],
    [{ types: { ...kept.types, Last: { from: "none" } } }, "types.Last: none: cannot read it"],
    [
      { types: { Order: { from: "traffic.har", request: "GET /order/:id" } } },
      'did you mean "GET /orders/:id"?',
    ],
    [{ types: { Entry: { from: "log.yaml", at: "date[]" } } }, 'there is nothing at "date[]"'],
    [
      { names: { "Order.totl": "Money" } },
      'names["Order.totl"]: no such path; did you mean "total"?',
    ],
  ] as const) {
    it(`writes nothing, and says: ${message}`, () => {
      const { cwd } = project(change);
      const { status, stderr } = command(cwd, "generate");
      expect([
        status,
        existsSync(join(cwd, "src")),
        stderr.startsWith(`error: ${CONFIG}: `),
      ]).to.deep.equal([2, false, true]);
      expect(stderr)[typeof message === "string" ? "contain" : "match"](message as never);
    });
  }

  it("says under --check what has drifted", () => {
    const { cwd } = project();
    command(cwd, "generate");
    writeFiles(cwd, { "users/cy.json": '{ "id": 3, "login": null, "admin": true }' });
    expect(command(cwd, "generate --check --quiet").stderr).to.match(
      /^stale: User\.login: string, now string \| null\n/,
    );
  });

  it("survives a half-saved fixture under --watch", async () => {
    const { cwd, module } = project();
    const child = spawn(process.execPath, [BIN, "generate", "--watch", "--quiet"], { cwd });
    let said = "";
    child.stderr.on("data", (data) => (said += data));
    const hears = async (pattern) => {
      for (let i = 0; i < 400 && !pattern.test(said); i++) await setTimeout(50);
      expect(said).to.match(pattern);
      said = "";
    };
    try {
      await hears(/wrote src.api\.ts; waiting/);
      writeFiles(cwd, { "users/cy.json": '{ "id": 3, "log' });
      await hears(/cy\.json:1:\d+: invalid JSON.*waiting/);
      writeFiles(cwd, { "users/cy.json": '{ "id": 3, "login": "", "admin": true, "bio": "" }' });
      await hears(/wrote/);
      expect(module()).to.contain("bio?: string");
    } finally {
      child.kill();
    }
  });
});

describe("init", () => {
  const typesIn = (cwd) => JSON.parse(readFileSync(join(cwd, CONFIG), "utf8")).types;

  it("has a type for each subfolder and file, and writes over nothing", () => {
    const cwd = folderWith({
      "fx/users/a.json": "{}",
      "fx/order-lines.json": '[{"n":1}]',
      "fx/settings.yaml": "a: 1",
    });
    expect([
      command(cwd, "init fx").status,
      command(cwd, "init fx/users").status,
      command(cwd, "generate").status,
    ]).to.deep.equal([0, 2, 0]);
    expect(typesIn(cwd)).to.deep.equal({
      OrderLine: { from: "fx/order-lines.json", at: "[]" },
      Settings: { from: "fx/settings.yaml" },
      User: { from: "fx/users" },
    });
  });

  it("takes a folder of like files for one type, and refuses a huge HAR unread", () => {
    const cwd = folderWith({
      "users/a.json": '{"id":1}',
      "users/b.json": '{"id":2}',
      "big.har": "",
    });
    truncateSync(join(cwd, "big.har"), 2 ** 30);
    expect(command(cwd, "init big.har").stderr).to.contain("a HAR may have 256 MB");
    command(cwd, "init users");
    expect(typesIn(cwd)).to.deep.equal({ User: { from: "users" } });
  });
});

describe("diff and check", () => {
  const rows = (count, price) => Array.from({ length: count }, () => ({ price }));
  const cwd = folderWith({
    "old.json": JSON.stringify({ items: rows(1, 1) }),
    "new.json": JSON.stringify({ items: rows(500, "1"), next: true }),
  });

  it("diff reports as JSON, and takes --at", () => {
    const { status, stdout } = command(cwd, "diff old.json new.json --json --at items[]");
    expect([status, JSON.parse(stdout)]).to.deep.equal([
      1,
      [{ path: "price", kind: "changed", breaking: true, message: "number, now numeral" }],
    ]);
    expect(command(cwd, "diff old.json old.json")).to.include({
      status: 0,
      stdout:
        "no changes\na proof took 1 example a side, as the new side repeats the old side's calls or files\n",
    });
  });

  it("check tells one fault once, and says when it stopped counting", () => {
    expect(command(cwd, "check new.json --like old.json").stdout.split("\n")).to.deep.equal([
      'new.json: items[0].price: expected number, got "1"; the same at 99 more of items[].price',
      "new.json: stopped counting at 100 issues",
      "1 value checked, 1 failed",
      "",
    ]);
    expect(command(cwd, "check new.json --like old.json --at items[]").stdout).to.match(
      /^(.*\n){3}new\.json: price: expected number, in 497 more values\n500 values/,
    );
  });
});
