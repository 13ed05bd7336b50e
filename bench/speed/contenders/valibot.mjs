import * as v from "valibot";
import { VARIANTS } from "../workloads.mjs";

const userWith = (object) =>
  object({
    id: v.number(),
    name: v.string(),
    active: v.boolean(),
    score: v.number(),
    nick: v.optional(v.string()),
    address: object({ street: v.string(), city: v.string(), zip: v.number() }),
  });

export const user = () => userWith(v.object);
export const strictUser = () => userWith(v.strictObject);
export const users = () => v.array(user());
export const event = () =>
  v.variant(
    "type",
    VARIANTS.map(({ name, number, string }) =>
      v.object({ type: v.literal(name), [number]: v.number(), [string]: v.string() }),
    ),
  );
export const scores = () => v.record(v.string(), v.number());
export const other = ({ number, string, inner, list }) =>
  v.object({
    [number]: v.number(),
    [string]: v.string(),
    [inner]: v.object({ [string]: v.string() }),
    [list]: v.array(v.number()),
  });

export const toGuard = (schema) => (value) => v.is(schema, value);
