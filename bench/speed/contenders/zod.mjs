import { z } from "zod";
import { VARIANTS } from "../workloads.mjs";

const userWith = (object) =>
  object({
    id: z.number(),
    name: z.string(),
    active: z.boolean(),
    score: z.number(),
    nick: z.string().optional(),
    address: object({ street: z.string(), city: z.string(), zip: z.number() }),
  });

export const user = () => userWith(z.object);
export const strictUser = () => userWith(z.strictObject);
export const users = () => z.array(user());
export const event = () =>
  z.discriminatedUnion(
    "type",
    VARIANTS.map(({ name, number, string }) =>
      z.object({ type: z.literal(name), [number]: z.number(), [string]: z.string() }),
    ),
  );
export const scores = () => z.record(z.string(), z.number());
export const other = ({ number, string, inner, list }) =>
  z.object({
    [number]: z.number(),
    [string]: z.string(),
    [inner]: z.object({ [string]: z.string() }),
    [list]: z.array(z.number()),
  });

export const toGuard = (schema) => (value) => z.validate(schema, value);
