import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { BIN, command, folderWith, node, writeFiles } from "../../support/command.js";

const generated = (files, args) => command(folderWith(files), `generate --quiet ${args}`);

describe("server-sent events", () => {
  const values = [
    { type: "text", text: "Hi" },
    { type: "stop", tokens: 2 },
  ].map((value) => JSON.stringify(value));
  const clean = generated({ a: values.join("\n") }, "a").stdout;
  const events = values.map((json) => `event: message\ndata: ${json}\n`);

  for (const [title, text] of Object.entries({
    "that end in [DONE]": `${events.join("\n")}\ndata: [DONE]\n\n`,
    "with comments, CRLF and no last blank line": `: ping\n\n${events.join("\n")}`
      .replaceAll("\n", "\r\n")
      .trimEnd(),
    "with no blank lines": `${events.join("")}data: [DONE]`,
    "whose data takes several lines": events.join("\n").replaceAll(",", ",\ndata: "),
  }))
    it(`${title} are read as JSON Lines is`, () =>
      expect(generated({ a: text }, "a").stdout).to.equal(clean));

  it("that are cut short, or hold no JSON, are refused", () => {
    expect(generated({ a: events.join("\n").slice(0, -4) }, "a").stderr).to.include(
      "the event after 1 value has broken JSON",
    );
    expect(generated({ a: "data: [\ndata: 1,\ndata: 2" }, "a").stderr).to.include("broken JSON");
    expect(generated({ a: "data: hello\n\n" }, "a").stderr).to.include("no data: line has JSON");
  });
});

describe("a glob", () => {
  const files = {
    "fx/new/a.json": '{"id":1}',
    "fx/old/a.json": '{"id":""}',
    "fx/new/README.md": "# No",
  };

  it("matches a folder, also to leave it out", () => {
    expect(generated(files, "fx/*").stdout).to.include("id: string | number");
    expect(generated(files, "fx !**/old").stdout).to.include("id: number;");
  });
});

describe("a folder", () => {
  it("has its events read", () =>
    expect(generated({ "fx/a.sse": 'data: {"id":1}' }, "fx").stdout).to.include("id: number"));

  for (const args of ["generate fx", "check fx --like fx/a.json"])
    it(`says which YAML files ${args} leaves out`, () =>
      expect(
        command(folderWith({ "fx/a.json": "{}", "fx/b.yaml": "id: 1" }), args).stderr,
      ).to.include("b.yaml"));
});

describe("a Postman collection", () => {
  const collection = JSON.stringify({
    info: { schema: "https://schema.getpostman.com/json/collection/v2.1.0/collection.json" },
    item: [],
  });

  for (const args of ["init a.json", "diff a.json a.json"])
    it(`is refused by ${args}`, () => {
      const { status, stderr } = command(folderWith({ "a.json": collection }), args);
      expect([status, stderr.includes("saved replies are not read")]).to.deep.equal([2, true]);
    });
});

describe("a HAR", () => {
  it("has its JSON read under text/html, and gives an OPTIONS call no type", () => {
    const entry = (method, mimeType, text) => ({
      request: { method, url: "https://a.example/users" },
      response: { status: 200, content: { mimeType, text } },
    });
    const entries = [
      entry("GET", "text/html", '{"id":1}'),
      entry("OPTIONS", "application/json", "{}"),
    ];
    const cwd = folderWith({ "a.har": JSON.stringify({ log: { entries } }) });
    command(cwd, "init a.har");
    const { types } = JSON.parse(readFileSync(join(cwd, "looks-like.config.json"), "utf8"));
    expect(Object.values(types).map((type) => Object(type).request)).to.deep.equal(["GET /users"]);
    expect(command(cwd, "diff a.har").stdout).to.not.include("no type");
  });
});

describe("YAML", () => {
  for (const [text, message] of [
    ["```yaml\na: 1\n```\n", /Markdown fence/],
    ["a: 1\nb:\u00A02\n", /a\.yaml:2:1: a no-break space/],
    ["- a:\u00A01\n", /a\.yaml:1:3: a no-break space/],
    ["a: 1\nb: *nowhere\n", /a\.yaml:2:4: .*alias/],
  ] as const)
    it(`names the cause and its place: ${message}`, () =>
      expect(generated({ "a.yaml": text }, "a.yaml").stderr).to.match(message));

  it("may have a no-break space inside a text", () =>
    expect(
      generated({ "a.yaml": 'a: |\n  Note:\u00A0this\nb:\n  - "Note:\u00A0that"\n' }, "a.yaml")
        .status,
    ).to.equal(0));

  it("of many short rows is refused before it fills the memory", () => {
    const cwd = folderWith({ "a.yaml": "- [1, 2, 3]\n".repeat(375_000) });
    expect(node(cwd, ["--max-old-space-size=1024", BIN, "generate", "a.yaml"]).stderr).to.include(
      "too many values",
    );
  });
});

describe("diff --since, from a hook in a linked worktree", () => {
  it("finds a break with the configuration in a subfolder", () => {
    const cwd = folderWith({ "api/user.json": '{"id":1}' });
    const git = (...args) =>
      spawnSync("git", ["-c", "user.name=A", "-c", "user.email=a@example.com", ...args], { cwd });
    command(join(cwd, "api"), "init user.json");
    for (const args of ["init", "add .", "commit -m first", "worktree add linked"])
      git(...args.split(" "));
    writeFiles(cwd, { "linked/api/user.json": '{"id":"1"}' });
    const { status } = spawnSync(process.execPath, [BIN, "diff", "--since", "HEAD"], {
      cwd: join(cwd, "linked/api"),
      env: { ...process.env, GIT_DIR: join(cwd, ".git/worktrees/linked") },
    });
    expect(status).to.equal(1);
  });
});
