// The only file here that needs Node: the command and snapshots both write through it.
import { randomUUID } from "node:crypto";
import { chmodSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** Replaces a file in one step: it holds either all the old text or all the new. */
export function replaceFile(file: string, text: string): void {
  const old = statSync(file, { throwIfNoEntry: false });
  // A device, such as /dev/null, is written to and must not be replaced.
  if (old && !old.isFile()) return writeFileSync(file, text);
  mkdirSync(dirname(file), { recursive: true });
  const draft = join(dirname(file), `.${basename(file).slice(0, 50)}.${randomUUID()}.tmp`);
  try {
    writeFileSync(draft, text, { flush: true });
    if (old) chmodSync(draft, old.mode);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}
