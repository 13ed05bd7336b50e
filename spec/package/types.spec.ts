import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { compile, holdUnder, read } from "../support/compilers.js";

describe("the published types", () => {
  holdUnder("7", "ts7");

  it("fit zod, Standard Schema, Redux, chai, Jest and Vitest", () => {
    const names = readdirSync("spec/types/neighbours");
    compile("ts7", Object.fromEntries(names.map((name) => [name, read(`neighbours/${name}`)])), {
      skipLibCheck: true,
    });
  });

  it("fit the globals of @types/jest", () => {
    compile(
      "ts7",
      { "jest.mts": read("globals/jest.mts") },
      { skipLibCheck: true, types: ["jest"] },
    );
  });

  it("fit Vitest 4", () =>
    void compile("ts7", { "vitest.mts": read("globals/vitest.mts") }, { skipLibCheck: true }));

  it("have no any", () => {
    const files = readdirSync("dist/esm", { recursive: true, encoding: "utf8" }).filter((name) =>
      name.endsWith(".d.ts"),
    );
    const code = (name) => readFileSync(`dist/esm/${name}`, "utf8").replace(/\/\*[^]*?\*\//g, "");
    expect(files).to.include("index.d.ts");
    expect(files.filter((name) => /\bany\b/.test(code(name)))).to.deep.equal([]);
  });
});
