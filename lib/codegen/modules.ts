// Each format of the command, for one type or several.
import { guardOf } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import { exampleModule } from "./formats/example.js";
import {
  type JsonSchema,
  type JsonSchemaOptions,
  schemaOfAll,
  toJsonSchema,
} from "./formats/json-schema.js";
import { typeScriptModule } from "./formats/typescript.js";
import { zodModule } from "./formats/zod.js";
import { type NamedRoot, rootName } from "./types/names.js";

export const OUTPUT_FORMATS = ["ts", "guards", "zod", "example", "json-schema"] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export function writeModule(
  format: OutputFormat,
  roots: readonly NamedRoot[],
  target?: JsonSchemaOptions["target"],
): string {
  switch (format) {
    case "ts":
      return typeScriptModule(roots);
    case "guards":
    case "example":
      return exampleModule(roots, format);
    case "zod":
      return zodModule(roots);
    case "json-schema":
      return jsonText(schemaOfAll(roots, target));
  }
}

/** A single type is the whole of a JSON Schema, where several are its definitions. */
export function writeOne(
  format: OutputFormat,
  shape: Shape,
  name: string | undefined,
  target?: JsonSchemaOptions["target"],
): string {
  if (format === "json-schema") return jsonText(toJsonSchema(guardOf(shape), { name, target }));
  return writeModule(format, [{ name: rootName(name), shape }]);
}

function jsonText(schema: JsonSchema): string {
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}
