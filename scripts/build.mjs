// Builds dist/cjs and dist/esm, each with its own types.
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import ts from "typescript";

const require = createRequire(import.meta.url);
const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());

function build(files, overrides) {
  const program = ts.createProgram(files, {
    ...options,
    rootDir: "lib",
    noEmit: false,
    declaration: true,
    ...overrides,
  });
  const problems = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  if (problems.length === 0) return;
  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  process.exit(1);
}

rmSync("dist", { recursive: true, force: true });
build(fileNames, { outDir: "dist/cjs" });
build(
  fileNames.filter((file) => !/\/lib\/(?:cli|input|project|traffic)\//.test(file)),
  {
    outDir: "dist/esm",
    // The first build has checked the types.
    noCheck: true,
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  },
);
// Bundlers read `sideEffects` from the nearest package.json, so this one repeats it.
writeFileSync("dist/esm/package.json", JSON.stringify({ type: "module", sideEffects: false }));

// lodash.isequal is CommonJS, which a browser cannot import, so the ES modules get it as one of their own.
const lodash = readFileSync(require.resolve("lodash.isequal"), "utf8");
mkdirSync("dist/esm/vendor");
writeFileSync(
  "dist/esm/vendor/lodash.isequal.js",
  `const exports = {};\nconst module = { exports };\n${lodash}\nexport default module.exports;\n`,
);
const user = "dist/esm/modifiers/equal-to.js";
writeFileSync(
  user,
  readFileSync(user, "utf8").replace('"lodash.isequal"', '"../vendor/lodash.isequal.js"'),
);

const schema = require("../dist/cjs/codegen").toJsonSchema(
  require("../dist/cjs/project/config.js").isConfig,
  { target: "draft-07" },
);
writeFileSync("config.schema.json", `${JSON.stringify(schema, undefined, 2)}\n`);

chmodSync("dist/cjs/cli/bin.js", 0o755);
