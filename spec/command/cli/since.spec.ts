import { execFileSync } from "node:child_process";
import { renameSync, symlinkSync } from "node:fs";
import { expect } from "chai";
import { command, folderWith, writeFiles } from "../../support/command.js";
import { entry, har } from "../../support/traffic.js";

const CONFIG = "looks-like.config.json";
const configOf = (from) => JSON.stringify({ out: "api.ts", types: { User: { from } } });
const userWith = (more) =>
  JSON.stringify({ id: 1, name: "Ada", town: "London", born: 1815, ...more }, null, 1);
const [OLD, NEW] = [userWith({ mail: "a" }), userWith({})];

const git = (cwd, ...args) =>
  execFileSync("git", ["-c", "user.name=CI", "-c", "user.email=ci@example.com", ...args], {
    cwd,
    stdio: "pipe",
  });
function commit(cwd) {
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Record"]]) git(cwd, ...args);
  return cwd;
}
function expectBreak(cwd) {
  const { status, stdout, stderr } = command(cwd, "diff --since HEAD");
  expect([status, stdout.split(/[;,]/)[0]], stderr).to.deep.equal([
    1,
    "User.mail: removed (breaking)",
  ]);
}
function expectRefusal(cwd, cause) {
  const { status, stderr } = command(cwd, "diff --since HEAD");
  expect(status).to.equal(2);
  expect(stderr).to.contain(cause);
}

describe("diff --since", () => {
  for (const [link, target] of [
    ["fx", "data"],
    ["fx/a.json", "../data/a.json"],
  ])
    it(`compares fixtures behind the link ${link}`, () => {
      const cwd = folderWith({
        [CONFIG]: configOf("fx"),
        "data/a.json": OLD,
        ...(link !== "fx" && { "fx/README": "" }),
      });
      symlinkSync(target, `${cwd}/${link}`);
      expect(command(commit(cwd), "diff --since HEAD").stdout).to.match(/^no changes\n/);
      writeFiles(cwd, { "data/a.json": NEW });
      expectBreak(cwd);
    });

  it("compares files with an extension of their own", () => {
    const cwd = commit(folderWith({ [CONFIG]: configOf("fx/*.geojson"), "fx/a.geojson": OLD }));
    writeFiles(cwd, { "fx/a.geojson": NEW });
    expectBreak(cwd);
  });

  it("compares a file that was renamed, by the configuration of that time", () => {
    const cwd = commit(folderWith({ [CONFIG]: configOf("a.json"), "a.json": OLD }));
    renameSync(`${cwd}/a.json`, `${cwd}/b.json`);
    writeFiles(cwd, { [CONFIG]: configOf("b.json"), "b.json": NEW });
    expectBreak(cwd);
  });

  it("compares with a file that is excluded only today", () => {
    const cwd = commit(folderWith({ [CONFIG]: configOf("users"), "users/a.json": OLD }));
    writeFiles(cwd, { [CONFIG]: configOf(["users", "!users/a.json"]), "users/b.json": NEW });
    expectBreak(cwd);
  });

  it("compares a file that git knows was renamed", () => {
    const cwd = commit(folderWith({ "a.json": OLD }));
    git(cwd, "mv", "a.json", "b.json");
    writeFiles(cwd, { [CONFIG]: configOf("b.json"), "b.json": NEW });
    expectBreak(cwd);
  });

  it("takes a file that is new for an added type", () => {
    const cwd = commit(folderWith({ README: "" }));
    writeFiles(cwd, { [CONFIG]: configOf("a.json"), "a.json": OLD });
    expect(command(cwd, "diff --since HEAD")).to.include({
      status: 0,
      stdout:
        "User: added, a.json\na proof took 1 example a side, as the new side repeats the old side's calls or files\n",
    });
  });

  describe("after init --update", () => {
    const plan = entry("GET /v1/plan", { seats: 1 });
    const after = (...entries) => {
      const cwd = folderWith({
        "a.har": har(entry("GET /v1/users/1", { id: 1, name: "a" }), plan),
      });
      command(cwd, "init a.har");
      writeFiles(commit(cwd), { "a.har": har(...entries, plan) });
      command(cwd, "init --update");
      const { status, stdout } = command(cwd, "diff --since HEAD");
      return `${status} ${stdout}`;
    };

    it("compares a type that has moved to another version", () =>
      expect(after(entry("GET /v2/users/1", { id: "one", name: "a" }))).to.match(
        /^1 User.id: number, now string/,
      ));

    it("fails for a type that was removed as its route gives only errors", () =>
      expect(after(entry("GET /v1/users/1", { error: "" }, { status: 500 }))).to.match(
        /^1 User: .* now only 500/,
      ));

    it("names a type that was removed as it is no longer called", () =>
      expect(after()).to.contain("not compared, for want of new examples: User"));
  });

  describe("on a recording", () => {
    const config = (type) => JSON.stringify({ out: "api.ts", types: { User: type } });
    const users = (call, make) => har([1, 2, 3, 4].map((i) => entry(`${call}?page=${i}`, make(i))));

    it("compares a type whose request and at were edited to follow the API", () => {
      const cwd = folderWith({
        [CONFIG]: config({ from: "a.har", request: "GET /users", at: "data[]" }),
        "a.har": users("GET /users", (id) => ({ data: [{ id, mail: "a" }] })),
      });
      writeFiles(commit(cwd), {
        [CONFIG]: config({ from: "a.har", request: "GET /people", at: "results[]" }),
        "a.har": users("GET /people", (id) => ({ results: [{ id }] })),
      });
      expectBreak(cwd);
    });

    it("takes an example that was saved beside it for no new reply", () => {
      const cwd = folderWith({
        [CONFIG]: config({ from: ["a.har", "saved"], request: "GET /users" }),
        "a.har": users("GET /users", (id) => ({ id, mail: "a" })),
        "saved/one.json": '{"id":9,"mail":"b"}',
      });
      writeFiles(commit(cwd), { "a.har": users("GET /users", (id) => ({ id })) });
      expectBreak(cwd);
    });
  });

  it("says why git cannot tell what a file was", () => {
    const files = { [CONFIG]: configOf("fx"), "fx/a.json": OLD };
    expectRefusal(commit(folderWith({ ...files, ".gitignore": "fx" })), "git ignores it");

    const withSubmodule = folderWith(files);
    commit(`${withSubmodule}/fx`);
    expectRefusal(commit(withSubmodule), "it is in a submodule");

    const withLink = folderWith({ [CONFIG]: configOf("fx") });
    symlinkSync(folderWith({ "a.json": OLD }), `${withLink}/fx`);
    expectRefusal(commit(withLink), "it is outside the repository");

    const pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n";
    const withPointer = commit(folderWith({ ...files, "fx/a.json": pointer }));
    writeFiles(withPointer, files);
    expectRefusal(withPointer, "HEAD:fx/a.json: it is a Git LFS pointer");
  });
});
