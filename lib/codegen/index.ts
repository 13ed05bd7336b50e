export { compile } from "./compile.js";
export { toExample } from "./formats/example.js";
export { type JsonSchema, type JsonSchemaOptions, toJsonSchema } from "./formats/json-schema.js";
export type { SourceOptions } from "./types/names.js";
export { toTypeScript } from "./formats/typescript.js";
export { withJsonSchema, type WithJsonSchema } from "./with-json-schema.js";
export { toZod } from "./formats/zod.js";

// So that the compiler finds a name for each result: see types.ts.
export type {} from "../types.js";
