import { type } from "arktype";
import { VARIANTS } from "../workloads.mjs";

export const user = () =>
  type({
    id: "number",
    name: "string",
    active: "boolean",
    score: "number",
    "nick?": "string",
    address: { street: "string", city: "string", zip: "number" },
  });
export const strictUser = () => user().onDeepUndeclaredKey("reject");
export const users = () => user().array();
export const event = () =>
  type.or(
    ...VARIANTS.map(({ name, number, string }) => ({
      type: `'${name}'`,
      [number]: "number",
      [string]: "string",
    })),
  );
export const scores = () => type({ "[string]": "number" });
export const other = ({ number, string, inner, list }) =>
  type({
    [number]: "number",
    [string]: "string",
    [inner]: { [string]: "string" },
    [list]: "number[]",
  });

export const toGuard = (schema) => schema.allows;
