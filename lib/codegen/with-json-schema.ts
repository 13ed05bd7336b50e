import { shapeOf } from "../core/example.js";
import { guardOf } from "../core/guard.js";
import type { Guard, Infer } from "../core/types.js";
import { type JsonSchema, type JsonSchemaOptions, toJsonSchema } from "./formats/json-schema.js";

/** What a Standard JSON Schema adds to `~standard`. */
export interface WithJsonSchema {
  readonly "~standard": {
    readonly jsonSchema: Record<
      "input" | "output",
      (options: { readonly target: string }) => JsonSchema
    >;
  };
}

/**
 * The guard, as a Standard JSON Schema too, which the AI SDK and MCP ask for. It throws at once, with
 * the path, if a part has no JSON Schema.
 *
 * @example
 * server.registerTool("add", { inputSchema: withJsonSchema({ a: 1, b: 2 }) }, add);
 */
export function withJsonSchema<E>(example: E): Guard<Infer<E>> & WithJsonSchema {
  const guard = guardOf<Infer<E>>(shapeOf(example));
  toJsonSchema(guard);
  // A guard changes nothing, so what goes in is what comes out.
  const convert = ({ target }: { readonly target: string }): JsonSchema =>
    toJsonSchema(guard, { target } as JsonSchemaOptions);
  return Object.assign(guard, {
    "~standard": { ...guard["~standard"], jsonSchema: { input: convert, output: convert } },
  });
}
