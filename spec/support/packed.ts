import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { folderWith, writeFiles } from "./command.js";

/** Where packages are looked for. `npm run test:newest` puts the newest runners before this project's own. */
const SOURCES = [
  ...(process.env.npm_lifecycle_event === "test:newest" ? [".ci/runners"] : []),
  ".",
].map((folder) => resolve(folder, "node_modules"));

let modules: string | undefined;

/** A node_modules with the packed package unpacked in it, and links to this project's other packages. */
function install() {
  const folder = join(folderWith(), "node_modules");
  const target = join(folder, "looks-like");
  mkdirSync(target, { recursive: true });
  const output = execFileSync(
    "npm",
    ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder],
    { encoding: "utf8" },
  );
  execFileSync("tar", [
    "-xzf",
    join(folder, output.trim().split("\n").at(-1)!),
    "-C",
    target,
    "--strip-components=1",
  ]);
  for (const source of SOURCES)
    for (const name of readdirSync(source))
      if (!name.startsWith(".") && !existsSync(join(folder, name)))
        symlinkSync(join(source, name), join(folder, name));
  return folder;
}

/** A new user's project with these files, in which the packed package is installed. */
export function projectWith(files: Record<string, string>) {
  modules ??= install();
  const project = join(modules, "..", `project-${readdirSync(join(modules, "..")).length}`);
  writeFiles(project, { "package.json": "{}", ...files });
  return project;
}

export const tool = (path: string) => SOURCES.map((source) => join(source, path)).find(existsSync)!;
