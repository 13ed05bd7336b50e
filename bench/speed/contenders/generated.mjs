import { transformSync } from "esbuild";
import { toTypeScript } from "looks-like/codegen";

export * from "./looks-like.mjs";

export async function toGuard(guard) {
  const { code } = transformSync(toTypeScript(guard), { loader: "ts" });
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).isRoot;
}
