import { readdirSync } from "node:fs";

/** The pages of the manual, without the README. */
export const DOCS = readdirSync("docs", { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`)
  .sort();
