import { z } from "zod";
import { toGuard as plain } from "./zod.mjs";

export * from "./zod.mjs";

export const toGuard = (schema) => plain(z.compile(schema));
