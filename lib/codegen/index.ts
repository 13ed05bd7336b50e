export { compile } from "./compile.js";
export { toExample } from "./example-source.js";
export { type JsonSchema, type JsonSchemaOptions, toJsonSchema } from "./json-schema.js";
export type { SourceOptions } from "./names.js";
export { toTypeScript } from "./typescript.js";
export { withJsonSchema, type WithJsonSchema } from "./with-json-schema.js";
export { toZod } from "./zod.js";
