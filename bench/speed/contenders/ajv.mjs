import Ajv from "ajv";
import * as typebox from "./typebox.mjs";

// TypeBox's schemas are JSON Schema. Two are put the way that Ajv is quickest at.
export * from "./typebox.mjs";
export const event = () => ({
  type: "object",
  discriminator: { propertyName: "type" },
  oneOf: typebox.event().anyOf,
});
export const scores = () => ({ type: "object", additionalProperties: { type: "number" } });

const ajv = new Ajv({ discriminator: true });

export const toGuard = (schema) => ajv.compile(schema);
