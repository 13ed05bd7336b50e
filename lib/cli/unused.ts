// Runs the tests, and lists the shape snapshots that none of them used.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { glob } from "tinyglobby";
import { Failure } from "../input/failure.js";
import { printable } from "../support/printable.js";
import { counted } from "../support/words.js";
import type { Arguments } from "./arguments.js";
import { EXIT } from "./exit.js";
import { print, tell } from "./terminal.js";

function snapshotsUsedBy([program, ...args]: readonly string[]): Set<string> {
  const folder = mkdtempSync(join(tmpdir(), "looks-like-"));
  const list = join(folder, "used");
  try {
    writeFileSync(list, "");
    // The tests write to standard error, so that standard output is only the list.
    const { status, error } = spawnSync(program, args, {
      stdio: ["inherit", 2, 2],
      env: { ...process.env, LOOKS_LIKE_USED: list },
      shell: process.platform === "win32",
    });
    if (error) throw new Failure(`${program} could not be run: ${error.message}`);
    if (status !== 0)
      throw new Failure("the tests failed, so some snapshots may not have been reached");
    const files = readFileSync(list, "utf8").split("\n").filter(Boolean);
    return new Set(files.map((line) => realPath(JSON.parse(line) as string)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}

export async function unused({ files: command, values }: Arguments): Promise<number> {
  const used = snapshotsUsedBy(command);
  if (used.size === 0)
    throw new Failure("the tests used no shape snapshot at all; is that the right command?");
  const all = await glob("**/__shapes__/**/*.json", {
    ignore: ["**/node_modules/**"],
    followSymbolicLinks: false,
  });
  const stale = all.filter((file) => !used.has(realPath(file))).sort();
  await print(stale.map((file) => `${printable(file)}\n`).join(""));
  if (values.delete) for (const file of stale) rmSync(file);
  tell(
    "note",
    `${counted(stale.length, "snapshot")} of ${all.length} unused${values.delete && stale.length > 0 ? ", and deleted" : ""}`,
  );
  return stale.length > 0 && !values.delete ? EXIT.mismatch : EXIT.fine;
}
