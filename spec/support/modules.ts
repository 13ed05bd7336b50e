import { resolve } from "node:path";
import { runInThisContext } from "node:vm";
import ts from "typescript";
import * as library from "../../lib/index.js";

/** Runs generated source, and gives its exports. */
export function load(source: string) {
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
  });
  const exports: Record<string, (value: unknown) => boolean> = {};
  runInThisContext(`(exports, require) => {${outputText}\n}`)(exports, () => library);
  return exports;
}

/** The compiler's complaints about some modules, under the strictest common settings. */
export function compileErrors(sources: string[]): string[] {
  const options: ts.CompilerOptions = {
    strict: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    exactOptionalPropertyTypes: true,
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
