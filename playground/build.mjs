// Writes playground/dist. With --serve, serves it on loopback, and builds again at each request.
import { execSync } from "node:child_process";
import { renameSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { context } from "esbuild";
import { writeManual } from "./manual.mjs";

const here = fileURLToPath(new URL(".", import.meta.url));
rmSync(`${here}dist`, { recursive: true, force: true });
const page = await context({
  absWorkingDir: here,
  entryPoints: ["index.html", "style.css", "manual.css", "src/main.ts", "src/worker.ts"],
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
writeManual(`${here}..`, `${here}dist/manual`);
// The page offers the package itself, so that its install line works wherever it is hosted.
const packed = execSync("npm pack --silent --pack-destination playground/dist", {
  cwd: `${here}..`,
  encoding: "utf8",
});
renameSync(`${here}dist/${packed.trim().split("\n").at(-1)}`, `${here}dist/looks-like.tgz`);

if (process.argv.includes("--serve")) {
  const { port } = await page.serve({ host: "127.0.0.1", servedir: "dist" });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
} else await page.dispose();
