import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { node } from "../support/command.js";
import { projectWith, tool } from "../support/packed.js";

const read = (name) => readFileSync(`spec/types/${name}`, "utf8");

/** The files of spec/types, as ES modules and as CommonJS. */
const sources = Object.fromEntries(
  readdirSync("spec/types")
    .filter((name) => name.endsWith(".ts"))
    .flatMap((name) => ["esm", "cjs"].map((folder) => [`${folder}/${name}`, read(name)])),
);
sources["esm/package.json"] = '{ "type": "module" }';

function compile(compiler: string, files: Record<string, string>, options: object) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "node16",
    target: "es2022",
    types: [],
    ...options,
  };
  const project = projectWith({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  const { status, stdout } = node(project, [tool(`${compiler}/bin/tsc`), "-p", "."]);
  expect(stdout).to.equal("");
  expect(status).to.equal(0);
}

describe("the published types", () => {
  for (const [version, compiler] of [
    ["5.4", "ts5"],
    ["6", "typescript"],
    ["7", "ts7"],
  ]) {
    for (const exactOptionalPropertyTypes of [false, true]) {
      it(`hold under TypeScript ${version}, exactOptionalPropertyTypes ${exactOptionalPropertyTypes ? "on" : "off"}`, () => {
        compile(compiler, sources, { exactOptionalPropertyTypes });
      });
    }
  }

  it("fit zod, Standard Schema, Redux, chai, Jest and Vitest", () => {
    const names = readdirSync("spec/types/neighbours");
    compile(
      "typescript",
      Object.fromEntries(names.map((name) => [name, read(`neighbours/${name}`)])),
      { skipLibCheck: true },
    );
  });

  it("fit the globals of @types/jest", () => {
    compile(
      "typescript",
      { "jest.mts": read("globals/jest.mts") },
      { skipLibCheck: true, types: ["jest"] },
    );
  });

  it("have no any", () => {
    const files = readdirSync("dist/esm", { recursive: true, encoding: "utf8" }).filter((name) =>
      name.endsWith(".d.ts"),
    );
    const code = (name) => readFileSync(`dist/esm/${name}`, "utf8").replace(/\/\*[^]*?\*\//g, "");
    expect(files).to.include("index.d.ts");
    expect(files.filter((name) => /\bany\b/.test(code(name)))).to.deep.equal([]);
  });
});
