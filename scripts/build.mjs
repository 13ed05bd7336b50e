// Builds dist/cjs and dist/esm, each with its own types.
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import ts from "typescript";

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
  fileNames.filter((file) => !file.includes("/lib/cli/")),
  {
    outDir: "dist/esm",
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  },
);
// Bundlers read `sideEffects` from the nearest package.json, so this one repeats it.
writeFileSync("dist/esm/package.json", JSON.stringify({ type: "module", sideEffects: false }));
chmodSync("dist/cjs/cli/bin.js", 0o755);
