import { spawn } from "node:child_process";
import { once } from "node:events";
import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { parseArguments } from "../../../lib/command/cli/arguments.js";
import { BIN, command, folderWith, writeFiles } from "../../support/command.js";
import { load } from "../../support/modules.js";

const files = {
  "users/a.json": '{"id":1,"role":"admin","at":null}',
  "users/more/b.json": '{"id":2,"role":"guest","at":null,"nick":"bo"}',
  "users/notes.txt": "not JSON",
  "list.json": '[{"id":3,"role":"x","at":1},{"id":"4","role":"x","at":1}]',
  "lines.jsonl": '{"id":3,"role":"x","at":1}\n\n{"id":4,"at":1}\n',
  "bad.json": '{\n  "id": 1\n  "role": ""\n}',
  "none.json": "[]",
  "kept.ts": "old text",
};

describe("looks-like generate", () => {
  const cwd = folderWith(files);
  const text = (name) => readFileSync(join(cwd, name), "utf8");

  it("writes code to standard output and notes to standard error", () => {
    const { status, stdout, stderr } = command(cwd, "generate users --name User");
    expect([status, stderr]).to.deep.equal([
      0,
      'note: role: may be a tag, as the other keys go with its value; the hint "tag" splits the variants (--hint role=tag)\n' +
        "note: at: only null in the examples, so anything passes; a fuller example or a hint would settle it\n",
    ]);
    expect(
      [
        { id: 1, role: "", at: 1 },
        { id: 1, role: "", at: 1, nick: 1 },
      ].map(load(stdout).isUser),
    ).to.deep.equal([true, false]);
  });

  it("reads folders, globs, files and standard input alike", () => {
    const { stdout } = command(cwd, "generate users");
    expect(command(cwd, "generate users/**/*.json").stdout).to.equal(stdout);
    expect(command(cwd, "generate users/a.json -", files["users/more/b.json"]).stdout).to.equal(
      stdout,
    );
    expect(
      command(cwd, "generate - --each", `[${files["users/a.json"]},${files["users/more/b.json"]}]`)
        .stdout,
    ).to.equal(stdout);
  });

  it("passes on hints, --strict, --no-guess, --format and --target", () => {
    const schema = JSON.parse(
      command(
        cwd,
        "generate users --format json-schema --target draft-07 --strict --hint role=enum --hint id=optional",
      ).stdout,
    );
    expect(schema).to.deep.include({
      $schema: "http://json-schema.org/draft-07/schema#",
      additionalProperties: false,
      required: ["role", "at"],
    });
    expect(schema.properties.role).to.deep.equal({ enum: ["admin", "guest"] });
    expect(command(cwd, "generate - --format example", '{"1":1}').stdout).to.contain(
      'record("1", 1)',
    );
    expect(command(cwd, "generate - --format example --no-guess", '{"1":1}').stdout).to.contain(
      '{ "1": 1 }',
    );
  });

  it("writes --out, and tells with --check whether it is stale", () => {
    expect(command(cwd, "generate users --out src/user.ts --check")).to.include({
      status: 1,
      stdout: "",
    });
    expect(command(cwd, "generate users --out src/user.ts")).to.include({ status: 0, stdout: "" });
    expect(readdirSync(join(cwd, "src"))).to.deep.equal(["user.ts"]);
    const written = text("src/user.ts").replaceAll("\n", "\r\n");
    writeFiles(cwd, { "src/user.ts": written });
    expect(command(cwd, "generate users --out src/user.ts --check").status).to.equal(0);
    const stale = command(cwd, "generate users/a.json --out src/user.ts --check");
    expect([stale.status, text("src/user.ts")]).to.deep.equal([1, written]);
    expect(stale.stderr).to.match(/stale: src\/user.ts differs from line 7/);
  });

  it("writes through a link, and does not read its own output", () => {
    const other = folderWith({ "a.json": "{}", "real.json": "" });
    symlinkSync("real.json", join(other, "link.json"));
    expect(command(other, "generate . --format json-schema --out link.json").status).to.equal(0);
    expect(lstatSync(join(other, "link.json")).isSymbolicLink()).to.equal(true);
    expect(
      command(other, "generate . --format json-schema --out real.json --check").status,
    ).to.equal(0);
  });

  for (const [args, message] of [
    ["missing.json", /^error: missing.json: cannot read it: no such file/],
    ["bad.json", /^error: bad.json:3:3: invalid JSON: expected a comma\n$/],
    ["*.yaml", /no file matches/],
    ["users/a.json --each", /a.json: --each needs an array/],
    ["none.json --each", /none.json: no examples/],
    ["users --hint rol=enum", /did you mean "role"/],
    ["users --hint role", /needs path=kind/],
    ["users --name a*/b", /a word like User/],
    ["users --format yaml", /--format is ts, example or json-schema/],
    ["users --stirct", /did you mean --strict/],
    ["users --json", /an option of check/],
    ["kept.ts", /both an input and --out/],
    ["", /needs a file/],
  ] as const) {
    it(`exits with 2 and leaves --out alone: ${args}`, () => {
      const { status, stdout, stderr } = command(cwd, `generate ${args} --out kept.ts`);
      expect([status, stdout, text("kept.ts")]).to.deep.equal([2, "", "old text"]);
      expect(stderr)
        .to.match(message)
        .and.not.to.match(/\n\s+at /);
    });
  }
});

describe("looks-like check", () => {
  const cwd = folderWith(files);

  it("names the file, the line or item, and the path", () => {
    expect(command(cwd, "check lines.jsonl list.json --like lines.jsonl --each")).to.include({
      status: 1,
      stdout: 'list.json, item 1: id: expected number, got "4"\n4 values checked, 1 failed\n',
    });
    expect(command(cwd, "check lines.jsonl --like users/a.json users/more/b.json").stdout).to.match(
      /^lines.jsonl:3: role: expected string, got nothing/,
    );
    expect(command(cwd, "check users --like users")).to.include({
      status: 0,
      stdout: "2 values checked, none failed\n",
    });
  });

  it("reports as JSON", () => {
    const report = JSON.parse(
      command(cwd, "check lines.jsonl none.json --like users --json").stdout,
    );
    expect(report).to.include({ ok: false, checked: 3, failed: 2 });
    expect(report.mismatches[0]).to.deep.nested.include({
      file: "lines.jsonl",
      line: 3,
      "issues[0].path": ["role"],
    });
    expect(JSON.parse(command(cwd, "check users --like users --json").stdout)).to.deep.equal({
      ok: true,
      checked: 2,
      failed: 0,
      mismatches: [],
    });
  });

  it("exits quietly when its reader leaves", async () => {
    writeFiles(cwd, { "many.jsonl": "1\n".repeat(100_000) });
    const child = spawn(process.execPath, [BIN, "check", "many.jsonl", "--like", "lines.jsonl"], {
      cwd,
    });
    let errors = "";
    child.stderr.on("data", (data) => (errors += data));
    child.stdout.once("data", () => child.stdout.destroy());
    expect([(await once(child, "close"))[0], errors]).to.deep.equal([1, ""]);
  });

  it("shows in each command's help two examples, and just the options that it takes", () => {
    const names = ["init", "generate", "check", "diff", "unused"];
    const helps = names.map((name) => command(cwd, `${name} --help`).stdout);
    const optionsIn = (help) => [...help.matchAll(/^ {2}(--[\w-]+)/gm)].map((match) => match[1]);
    const all = [...new Set(helps.flatMap(optionsIn))];
    const values = { "--hint": "a=enum", "--fail-on": "any", "--report": "github" };
    names.forEach((name, i) => {
      const [, examples] = /^Examples\n([^]*?)\n\n/m.exec(helps[i]);
      expect(examples.split("\n").map((line) => line.split(" ")[3])).to.deep.equal([name, name]);
      const isTaken = (option) => {
        try {
          parseArguments([name, "a", option, values[option] ?? "a"]);
          return true;
        } catch (error) {
          return !error.message.includes("is an option of");
        }
      };
      expect(optionsIn(helps[i]), name).to.have.members(all.filter(isTaken));
    });
    expect(optionsIn(helps[0])).not.to.include("--watch");
  });

  it("has help, a version, and refuses bad usage", () => {
    expect(command(cwd, "check --help").stdout).to.contain("Examples");
    expect(command(cwd, "--version").stdout).to.equal(
      `${JSON.parse(readFileSync("package.json", "utf8")).version}\n`,
    );
    for (const args of ["", "chek", "check users", "check - --like -"])
      expect(command(cwd, args).status, args).to.equal(2);
  });
});
