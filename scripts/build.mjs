// Builds dist/cjs and dist/esm, each with its own types.
import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** With TypeScript 7, which is ten times as fast: every install from git or from a clone waits for this. */
function build(flags) {
  const all = `-p . --rootDir lib --noEmit false --declaration ${flags}`.split(" ");
  const { status } = spawnSync(process.execPath, ["node_modules/ts7/bin/tsc", ...all], {
    stdio: "inherit",
  });
  if (status !== 0) process.exit(1);
}

rmSync("dist", { recursive: true, force: true });
build("--outDir dist/cjs");
// The first build has checked the types.
build("--outDir dist/esm --noCheck --module es2022 --moduleResolution bundler");
// The command is CommonJS.
rmSync("dist/esm/command", { recursive: true });
// Bundlers read `sideEffects` from the nearest package.json, so this one repeats it.
writeFileSync("dist/esm/package.json", JSON.stringify({ type: "module", sideEffects: false }));

// lodash.isequal is CommonJS, which a browser cannot import, so the ES modules get it as one of their own.
const lodash = readFileSync(require.resolve("lodash.isequal"), "utf8");
mkdirSync("dist/esm/vendor");
writeFileSync(
  "dist/esm/vendor/lodash.isequal.js",
  `const exports = {};\nconst module = { exports };\n${lodash}\nexport default module.exports;\n`,
);
const user = "dist/esm/modifiers/equal-to.js";
writeFileSync(
  user,
  readFileSync(user, "utf8").replace('"lodash.isequal"', '"../vendor/lodash.isequal.js"'),
);

const schema = require("../dist/cjs/codegen").toJsonSchema(
  require("../dist/cjs/command/project/config/config.js").isConfig,
  { target: "draft-07" },
);
writeFileSync("config.schema.json", `${JSON.stringify(schema, undefined, 2)}\n`);

chmodSync("dist/cjs/command/cli/bin.js", 0o755);
