// node scripts/install.mjs <folder>: installs the packages of bench/, playground/ or .ci/runners/, unless they are current.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

if (!existsSync("node_modules")) {
  console.error("The project's own packages are not installed. Run `npm ci` first.");
  process.exit(1);
}

const [folder] = process.argv.slice(2);
const wanted = readFileSync(`${folder}/package-lock.json`, "utf8");
const stamp = `${folder}/node_modules/.installed`;

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== wanted) {
  execSync("npm ci --no-audit --no-fund", { cwd: folder, stdio: ["ignore", 2, 2] });
  // The benchmarks import the package by its name, as a user does.
  if (folder === "bench") symlinkSync(resolve("."), "bench/node_modules/looks-like", "junction");
  writeFileSync(stamp, wanted);
}
