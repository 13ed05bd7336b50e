export * from "./looks-like.mjs";
export { compile as toGuard } from "looks-like/codegen";
