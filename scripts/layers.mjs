// The layers of lib/, and the linter's rule that holds imports to them.
import { dirname, relative, resolve } from "node:path";

/** A part is a folder or a file in this list. It imports only from earlier rows, and never from another part of its own row. */
const LAYERS = [
  ["core"],
  ["support"],
  ["introspect", "routes"],
  ["looks-like.ts", "combiners.ts", "modifiers", "guards"],
  ["verify", "infer"],
  ["drift", "snapshot-format"],
  ["index.ts", "codegen", "storage", "state", "testing", "snapshot", "fetch"],
  ["types.ts", "command/input", "command/traffic"],
  ["command/project"],
  ["command/cli"],
];

/** The part that a file belongs to, and the number of its layer. Undefined if it is in none. */
function partOf(file) {
  const path = relative("lib", file).replaceAll("\\", "/").replace(/\.js$/, ".ts");
  const holdsFile = (part) => path === part || path.startsWith(`${part}/`);
  const layer = LAYERS.findIndex((parts) => parts.some(holdsFile));
  return layer < 0 ? undefined : { name: LAYERS[layer].find(holdsFile), layer };
}

export const layersRule = {
  create(context) {
    const own = partOf(context.filename);
    if (!own) {
      const message = "This file is in no layer: add its folder to scripts/layers.mjs.";
      return { Program: (node) => context.report({ node, message }) };
    }
    const checkImport = (node) => {
      const path = node.source?.value;
      // An entry point's `export type {} from "../types.js"` is exempt, as it brings in no name: see lib/types.ts.
      const isEmptyExport = node.exportKind === "type" && node.specifiers?.length === 0;
      if (!path?.startsWith(".") || isEmptyExport) return;
      const other = partOf(resolve(dirname(context.filename), path));
      if (other && (other.name === own.name || other.layer < own.layer)) return;
      const message = `${own.name} may not import ${other?.name ?? path}: see scripts/layers.mjs.`;
      context.report({ node, message });
    };
    return {
      "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration":
        checkImport,
    };
  },
};
