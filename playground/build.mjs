// Writes playground/dist. With --serve, serves it on loopback, and builds again at each request.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
rmSync(`${here}dist`, { recursive: true, force: true });
const page = await context({
  absWorkingDir: here,
  entryPoints: ["index.html", "style.css", "src/main.ts", "src/worker.ts"],
  entryNames: "[name]",
  loader: { ".html": "copy" },
  // The `main` of jsonc-parser finds its own parts only at run time.
  mainFields: ["browser", "module", "main"],
  outdir: "dist",
  bundle: true,
  minify: true,
  target: "es2022",
});
await page.rebuild();

if (process.argv.includes("--serve")) {
  const { port } = await page.serve({ host: "127.0.0.1", servedir: "dist" });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
} else await page.dispose();
