import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { folderWith, writeFiles } from "./command.js";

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
  for (const name of readdirSync("node_modules")) {
    if (!name.startsWith(".")) symlinkSync(resolve("node_modules", name), join(folder, name));
  }
  return folder;
}

/** A new user's project with these files, in which the packed package is installed. */
export function projectWith(files: Record<string, string>) {
  modules ??= install();
  const project = join(modules, "..", `project-${readdirSync(join(modules, "..")).length}`);
  writeFiles(project, { "package.json": "{}", ...files });
  return project;
}

export const tool = (path: string) => resolve("node_modules", path);
