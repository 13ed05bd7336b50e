// Each format of the command, for one type or several.
import { guardOf } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import { printableJson } from "../support/printable.js";
import { parseText } from "../verify/parse-text.js";
import { GENERATED } from "./formats/constants.js";
import { exampleModule } from "./formats/example.js";
import {
  type JsonSchema,
  type JsonSchemaOptions,
  schemaOfAll,
  toJsonSchema,
} from "./formats/json-schema.js";
import { openApiDocument } from "./formats/openapi.js";
import { type Route, routeTable } from "./formats/routes.js";
import { typeScriptModule } from "./formats/typescript.js";
import { zodModule } from "./formats/zod.js";
import { type NamedRoot, type Renames, rootOf } from "./types/names.js";

export const OUTPUT_FORMATS = ["ts", "guards", "zod", "example", "json-schema"] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** OpenAPI needs routes, which only a configuration has. */
export const PROJECT_FORMATS = [...OUTPUT_FORMATS, "openapi"] as const;

export type ProjectFormat = (typeof PROJECT_FORMATS)[number];

export function writeModule(
  format: ProjectFormat,
  roots: readonly NamedRoot[],
  options: ModuleOptions & Pick<JsonSchemaOptions, "target"> = {},
): string {
  const { routes, renames, target } = options;
  switch (format) {
    case "ts":
      return typeScriptModule(roots, renames) + routeTable(routes, (name) => `is${name}`);
    case "guards":
      return exampleModule(roots, format, renames) + routeTable(routes, (name) => `is${name}`);
    case "example":
      return exampleModule(roots, format, renames);
    case "zod":
      return zodModule(roots, renames) + routeTable(routes, (name) => `${name}Schema`);
    case "json-schema":
      return jsonText(schemaOfAll(roots, target));
    case "openapi":
      return jsonText(openApiDocument(roots, routes ?? []));
  }
}

interface ModuleOptions {
  readonly routes?: readonly Route[] | undefined;
  readonly renames?: Renames | undefined;
}

/** A single type is the whole of a JSON Schema, where several are its definitions. */
export function writeOne(
  format: OutputFormat,
  shape: Shape,
  name: string | undefined,
  target?: JsonSchemaOptions["target"],
): string {
  if (format === "json-schema") return jsonText(toJsonSchema(guardOf(shape), { name, target }));
  return writeModule(format, [rootOf(guardOf(shape), name)]);
}

const MARK = /* @__PURE__ */ String(GENERATED).slice("// ".length);

/** The keys that hold the mark in a JSON Schema and in an OpenAPI document. */
export const MARK_KEYS = ["$comment", "x-comment"] as const;

function jsonText(schema: JsonSchema): string {
  const [[key, version], ...rest] = Object.entries(schema);
  const marked = [[key, version], [MARK_KEYS[key === "openapi" ? 1 : 0], MARK], ...rest];
  return `${printableJson(Object.fromEntries(marked), 2)}\n`;
}

/** Whether the command wrote this text. The mark of a schema counts only at its top, and not in one that it embeds. */
export function isMarked(text: string): boolean {
  if (text.split(/\r?\n/).includes(String(GENERATED))) return true;
  const parsed = parseText(withoutConflicts(text));
  return parsed.ok && MARK_KEYS.some((key) => Object(parsed.value)[key] === MARK);
}

/** Resolves each git merge conflict in the text by keeping the first side ("ours"). */
export function withoutConflicts(text: string): string {
  return text.replace(/^<{7}.*\r?\n([^]*?)^(?:\|{7}|={7})[^]*?^>{7}.*$/gm, "$1");
}
