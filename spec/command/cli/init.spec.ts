import { readFileSync, rmSync } from "node:fs";
import { expect } from "chai";
import { command, folderWith } from "../../support/command.js";

const FIXTURE = { "user.json": '{"id":1}' };
const textOf = (cwd, file) => readFileSync(`${cwd}/${file}`, "utf8");

describe("the module that init picks", () => {
  for (const [flags, own, picked] of [
    ["", "src/api.ts", "src/api.2.ts"],
    [" --format json-schema", "api.schema.json", "api.2.schema.json"],
  ])
    it(`is not the user's own ${own}`, () => {
      const cwd = folderWith({ ...FIXTURE, [own]: "mine" });
      expect(command(cwd, `init user.json${flags}`).stdout).to.contain(`will be ${picked}`);
      expect(command(cwd, "generate").status).to.equal(0);
      expect(textOf(cwd, own)).to.equal("mine");
      expect(textOf(cwd, picked)).to.contain("User");
    });

  it("is one that was generated before", () => {
    const cwd = folderWith(FIXTURE);
    for (const line of ["init user.json", "generate"]) command(cwd, line);
    rmSync(`${cwd}/looks-like.config.json`);
    command(cwd, "init user.json");
    expect(JSON.parse(textOf(cwd, "looks-like.config.json")).out).to.equal("src/api.ts");
  });
});

describe("init on VCR cassettes", () => {
  it("says that only a HAR is read as traffic", () => {
    const cwd = folderWith({ "tapes/a.yml": "http_interactions:\n- request: { method: get }\n" });
    expect(command(cwd, "init tapes").stderr).to.include("only a HAR is read as traffic");
  });
});
