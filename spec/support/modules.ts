import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { runInThisContext } from "node:vm";
import strictest from "@tsconfig/strictest/tsconfig.json";
import { transformSync } from "esbuild";

import * as zod from "zod";
import * as library from "../../lib/index.js";
import { folderWith, node } from "./command.js";
import { tool } from "./packed.js";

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
  const compilerOptions = {
    ...strictest.compilerOptions,
    noEmit: true,
    target: "es2022",
    lib: ["es2023"],
    module: "preserve",
    types: [],
    paths: { "looks-like": [resolve("dist/cjs/index.d.ts")] },
  };
  const folder = folderWith({
    ...Object.fromEntries(sources.map((source, index) => [`generated-${index}.ts`, source])),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  const { status, stdout, stderr } = node(folder, [tool("ts7/bin/tsc"), "-p", "."]);
  if (status === 0) return [];
  return (stdout + stderr)
    .split(/\n(?=\S)/)
    .map((error) => `${error}\n${sources[Number(/^generated-(\d+)/.exec(error)?.[1])] ?? ""}`);
}
