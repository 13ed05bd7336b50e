// Runs the tests, and lists the shape snapshots that none of them used.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Failure } from "../input/failure.js";
import { printable } from "../../support/printable.js";
import { counted } from "../../support/words.js";
import type { Arguments } from "./arguments.js";
import { EXIT } from "./exit.js";
import { search } from "./expand.js";
import { readOwners, realPath } from "./owners.js";
import { print, tell } from "./terminal.js";

/** On Windows a command such as `npm` needs a shell, which splits its arguments again. */
export function quotedForWindows(word: string): string {
  return /^[\w./:=@\\-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
}

/** Returns the real paths of the snapshots that the tests used. */
function runTests(command: readonly string[]): Set<string> {
  const shell = process.platform === "win32";
  const [program, ...args] = shell ? command.map(quotedForWindows) : command;
  const folder = mkdtempSync(join(tmpdir(), "looks-like-"));
  const list = join(folder, "used");
  try {
    writeFileSync(list, "");
    // The tests write to standard error, so that standard output is only the list.
    const { status, error } = spawnSync(program, args, {
      stdio: ["inherit", 2, 2],
      env: { ...process.env, LOOKS_LIKE_USED: list },
      shell,
    });
    if (error) throw new Failure(`${program} could not be run: ${error.message}`);
    if (status !== 0)
      throw new Failure("the tests failed, so some snapshots may not have been reached");
    const lines = readFileSync(list, "utf8").split("\n").filter(Boolean);
    return new Set(lines.map((line) => realPath(JSON.parse(line) as string)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function unused({ files: command, values }: Arguments): Promise<number> {
  const used = runTests(command);
  if (used.size === 0)
    throw new Failure("the tests used no shape snapshot at all; is that the right command?");
  const { files: all, unreadable } = await search("**/__shapes__/**/*.json", {
    ignore: ["**/node_modules/**"],
    followSymbolicLinks: false,
  });
  for (const folder of unreadable)
    tell("note", `${folder} cannot be read, so its snapshots and tests are left out`);
  const notUsed = all.filter((file) => !used.has(realPath(file))).sort();
  const kept = notUsed.filter(await readOwners(used));
  const listed = values.delete ? notUsed.filter((file) => !kept.includes(file)) : notUsed;
  await print(listed.map((file) => `${printable(file)}\n`).join(""));
  if (values.delete) for (const file of listed) rmSync(file);
  const deleted = values.delete && listed.length > 0 ? ", and deleted" : "";
  tell("note", `${counted(listed.length, "snapshot")} of ${all.length} unused${deleted}`);
  for (const file of kept)
    tell(
      "note",
      `--delete keeps ${file}: no test used it, but a text in the sources could name it. If its test is gone, delete it yourself`,
    );
  return listed.length > 0 && !values.delete ? EXIT.mismatch : EXIT.fine;
}
