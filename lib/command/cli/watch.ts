import { stat } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { tell } from "./terminal.js";

/** The files are polled, since `fs.watch` misses an editor that saves by renaming, and folders that come and go. */
const LOOK_EVERY_MS = 300;

/** Runs `work` now, and after each change to what `inputs` stand for, until the process is stopped. */
export async function watch(
  inputs: () => Promise<readonly string[]>,
  work: () => Promise<string>,
): Promise<never> {
  for (let last; ; await setTimeout(LOOK_EVERY_MS)) {
    const stamps = (await inputs()).map((file) =>
      stat(file).then(
        ({ mtimeMs, size, ino }) => [file, mtimeMs, size, ino],
        () => file,
      ),
    );
    const now = JSON.stringify(await Promise.all(stamps));
    if (now === last) continue;
    last = now;
    try {
      tell("done", `${await work()}; waiting for a change`);
    } catch (error) {
      tell(
        "error",
        `${(error as Error).message}; nothing was written, waiting for that to be mended`,
      );
    }
  }
}
