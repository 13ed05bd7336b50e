import { existsSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { command, folderWith, writeFiles } from "../../support/command.js";
import { entry, har } from "../../support/traffic.js";

const CONFIG = "looks-like.config.json";
const read = (cwd, file) => readFileSync(`${cwd}/${file}`, "utf8");
const typesIn = (cwd) => JSON.parse(read(cwd, CONFIG)).types;
const exportsIn = (cwd) => read(cwd, "src/api.ts").match(/(?<=^export (?:interface|type) )\w+/gm);

describe("init on recordings", () => {
  for (const from of ["rec", "rec/*/recording.har"])
    it(`keeps ${from}, so that later recordings count`, () => {
      const cwd = folderWith({ "rec/a/recording.har": har(entry("GET /me", { id: 1 })) });
      command(cwd, `init ${from}`);
      writeFiles(cwd, { "rec/b/recording.har": har(entry("GET /me", { id: 1, nick: "" })) });
      command(cwd, "generate");
      expect(typesIn(cwd)).to.deep.equal({ Me: { from, request: "GET /me" } });
      expect(read(cwd, "src/api.ts")).to.contain("nick?: string");
    });

  it("lists several hosts, and keeps those that it is told to", () => {
    const files = {
      "a.har": har(
        ["shop", "shop", "ads"].map((host) =>
          entry(`GET https://${host}.example/config`, { [host]: 1 }),
        ),
      ),
    };
    expect(command(folderWith(files), "init a.har").stdout).to.match(
      /shop\.example +2 replies\n +ads\.example +1 reply/,
    );
    const cwd = folderWith(files);
    expect(command(cwd, "init a.har --host shp.example").stderr).to.contain(
      "there are: shop.example, ads.example",
    );
    command(cwd, "init a.har --host shop.example");
    expect(typesIn(cwd)).to.deep.equal({
      Config: { from: "a.har", request: "GET shop.example/config" },
    });
  });
});

describe("a configuration's paths", () => {
  it("may have backslashes, and may leave files out", () => {
    const cwd = folderWith({
      "fx/users/a.json": '{"id":1}',
      "fx/users/b.json": '{"wrong":1}',
      [CONFIG]: JSON.stringify({
        out: "src\\api.ts",
        types: { User: { from: ["fx\\users", "!fx/users/b.json"] } },
      }),
    });
    command(cwd, "generate");
    expect([
      read(cwd, "src/api.ts").includes("{\n  id: number;\n}"),
      existsSync(`${cwd}/src\\api.ts`),
    ]).to.deep.equal([true, false]);
  });
});

describe("the names of inner types", () => {
  const person = { id: 1, login: "a", city: "b" };
  for (const format of ["ts", "zod"])
    it(`stay put when one more recording is learnt, and generate says which went: ${format}`, () => {
      const order = { id: 1, buyer: person, coupon: { code: "", off: 1 } };
      const cwd = folderWith({ "rec/a.har": har(entry("GET /orders/1", order)) });
      command(cwd, `init rec --format ${format}`);
      command(cwd, "generate");
      expect(exportsIn(cwd)).to.have.members(["Order", "Buyer", "Coupon"]);
      writeFiles(cwd, { "rec/b.har": har(entry("GET /orders/2", { seller: person, ...order })) });
      expect([
        command(cwd, "generate --quiet").stderr,
        command(cwd, "generate --check").status,
      ]).to.deep.equal(["", 0]);
      expect(exportsIn(cwd)).to.have.members(["Order", "Buyer", "Coupon"]);
      for (const name of ["a", "b"])
        writeFiles(cwd, {
          [`rec/${name}.har`]: har(entry("GET /orders/1", { id: 1, buyer: person })),
        });
      expect(command(cwd, "generate --quiet").stderr).to.match(
        /src.api\.ts no longer exports Coupon/,
      );
    });
});
