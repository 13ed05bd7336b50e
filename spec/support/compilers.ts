import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { projectWith, tool } from "./packed.js";

export const read = (name) => readFileSync(`spec/types/${name}`, "utf8");

/** The files of spec/types, as ES modules and as CommonJS. */
const sources = Object.fromEntries(
  readdirSync("spec/types")
    .filter((name) => name.endsWith(".ts"))
    .flatMap((name) => ["esm", "cjs"].map((folder) => [`${folder}/${name}`, read(name)])),
);
sources["esm/package.json"] = '{ "type": "module" }';

export function compile(compiler: string, files: Record<string, string>, options: object) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "node16",
    target: "es2022",
    types: [],
    ...options,
  };
  const project = projectWith({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  // A type that the compiler spells out without end would take all the memory there is.
  const { status, stdout } = spawnSync(
    `ulimit -d 3000000; exec "${process.execPath}" --max-old-space-size=1000 "${tool(`${compiler}/bin/tsc`)}" -p .`,
    { cwd: project, shell: true, encoding: "utf8", timeout: 120_000 },
  );
  expect(stdout).to.equal("");
  expect(status).to.equal(0);
  return project;
}

/** The type tests, under one version of TypeScript. */
export function holdUnder(version: string, compiler: string) {
  for (const exactOptionalPropertyTypes of [false, true]) {
    it(`hold under TypeScript ${version}, exactOptionalPropertyTypes ${exactOptionalPropertyTypes ? "on" : "off"}`, () => {
      compile(compiler, sources, { exactOptionalPropertyTypes, skipDefaultLibCheck: true });
    });
  }

  it(`can be wrapped by a library that has declarations, under TypeScript ${version}`, () => {
    const names = readdirSync("spec/types/library");
    const project = compile(
      compiler,
      Object.fromEntries(names.map((name) => [name, read(`library/${name}`)])),
      { noEmit: false, declaration: true, emitDeclarationOnly: true, skipLibCheck: true },
    );
    const declarations = names
      .map((name) => name.replace(".ts", ".d.ts"))
      .map((name) => [name, readFileSync(`${project}/${name}`, "utf8")]);
    expect(declarations.filter(([, text]) => /\bany\b|node_modules/.test(text))).to.deep.equal([]);
    compile(
      "ts7",
      {
        ...Object.fromEntries(declarations),
        "exact.ts": read("exact.ts"),
        "user.ts": read("library-user/user.ts"),
      },
      { skipDefaultLibCheck: true },
    );
  });
}
