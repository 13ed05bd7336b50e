// The only file here that needs Node: the command and snapshots both write through it.
import { randomUUID } from "node:crypto";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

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

/** Replaces a file in one step: it holds either all the old text or all the new. */
export function replaceFile(file: string, text: string): void {
  const old = statSync(file, { throwIfNoEntry: false });
  // A device, such as /dev/null, is written to and must not be replaced.
  if (old && !old.isFile()) return writeFileSync(file, text);
  mkdirSync(dirname(file), { recursive: true });
  const temporary = join(dirname(file), `.${basename(file).slice(0, 50)}.${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, text, { flush: true, mode: old?.mode });
    if (old) chmodSync(temporary, old.mode);
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}
