import { resolve } from "node:path";
import { runInThisContext } from "node:vm";
import strictest from "@tsconfig/strictest/tsconfig.json";
import { transformSync } from "esbuild";
import ts from "typescript";
import * as zod from "zod";
import * as library from "../../lib/index.js";

/** Runs generated source, and gives its exports. */
export function load(source: string) {
  const { code } = transformSync(source, { loader: "ts", format: "cjs" });
  const module = { exports: {} as Record<string, (value: unknown) => boolean> };
  runInThisContext(`(module, require) => {${code}\n}`)(module, (name) =>
    name === "zod" ? zod : library,
  );
  return module.exports;
}

/** The compiler's complaints about some modules, under `@tsconfig/strictest`. */
export function compileErrors(sources: string[]): string[] {
  const options: ts.CompilerOptions = {
    ...ts.convertCompilerOptionsFromJson(strictest.compilerOptions, ".").options,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2023.d.ts"],
    module: ts.ModuleKind.Preserve,
    types: [],
    skipLibCheck: true,
    paths: { "looks-like": [resolve("lib/index.ts")] },
  };
  const files = new Map(sources.map((source, index) => [resolve(`generated-${index}.ts`), source]));
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => files.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...files.keys()], options, host);
  return [...files].flatMap(([name, source]) => {
    const file = program.getSourceFile(name);
    const problems = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ];
    return problems.length > 0 ? `${ts.formatDiagnostics(problems, host)}\n${source}` : [];
  });
}
