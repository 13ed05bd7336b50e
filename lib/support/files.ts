// The only file here that needs Node: the command and snapshots both write through it.
import { randomUUID } from "node:crypto";
import {
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";

/** The file that a path leads to through any links. Unlike `realpath`, it follows a link to a file that is not there yet. */
export function targetOf(path: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? targetOf(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
  }
}

/**
 * Replaces a snapshot in one step. The command has `atomically` for this, which is an ES module that Jest cannot load,
 * and which would take over the signals of a test run.
 */
export function replaceFile(file: string, text: string): void {
  const temporary = `${file}.${randomUUID().slice(0, 8)}.tmp`;
  const mode = statSync(file, { throwIfNoEntry: false })?.mode;
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(temporary, text, { flush: true, mode });
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}
