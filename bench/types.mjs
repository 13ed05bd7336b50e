import { resolve } from "node:path";
import ts from "typescript";
import { count, heading, ratio, table } from "./report.mjs";

const [GUARDS, KEYS] = [100, 20];

const DIALECTS = {
  "looks-like": {
    head: 'import { arrayOf, type Infer, looksLike, optional } from "looks-like";',
    fields: (key) => ['""', "1", "optional(true)", 'arrayOf("")', `{ ${key}: 1 }`],
    guard: (body) => `looksLike(${body})`,
    type: (name) => `Infer<typeof ${name}>`,
  },
  zod: {
    head: 'import { z } from "zod";',
    fields: (key) => [
      "z.string()",
      "z.number()",
      "z.boolean().optional()",
      "z.array(z.string())",
      `z.object({ ${key}: z.number() })`,
    ],
    guard: (body) => `z.object(${body})`,
    type: (name) => `z.infer<typeof ${name}>`,
  },
};

/** Every guard's type is assigned to the type that it should be, so that all of it is worked out. */
function sourceIn({ head, fields, guard, type }) {
  const guards = Array.from({ length: GUARDS }, (_, g) => {
    const keys = Array.from({ length: KEYS }, (_, k) => `g${g}k${k}`);
    const body = keys.map((key, k) => `${key}: ${fields(key)[k % 5]}`);
    const plain = keys.map(
      (key, k) =>
        key + [": string", ": number", "?: boolean", ": string[]", `: { ${key}: number }`][k % 5],
    );
    return `const guard${g} = ${guard(`{ ${body} }`)};\nconst use${g} = (value: ${type(`guard${g}`)}): { ${plain} } => value;`;
  });
  return [head, ...guards].join("\n");
}

function instantiations(source) {
  const file = resolve("bench/guards.mts");
  const options = { strict: true, module: ts.ModuleKind.Node16, skipLibCheck: true, types: [] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? source : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);
  const problems = program.getSemanticDiagnostics(program.getSourceFile(file));
  if (problems.length > 0) throw new Error(ts.formatDiagnostics(problems, host));
  return program.getInstantiationCount();
}

export function run() {
  heading(`Type-checking ${GUARDS} guards of ${KEYS} keys, TypeScript ${ts.version}`);
  const counts = Object.entries(DIALECTS).map(([name, dialect]) => [
    name,
    instantiations(sourceIn(dialect)),
  ]);
  table([
    ["", "instantiations", "against zod"],
    ...counts.map(([name, n]) => [name, count(n), ratio(n / counts[1][1])]),
  ]);
}
