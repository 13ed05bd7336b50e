import { fstatSync, writeFileSync } from "node:fs";
import { styleText } from "node:util";
import { printable } from "../../support/printable.js";

type Output = typeof process.stdout | typeof process.stderr;

const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 200;
const ERASE_LINE = "\r\u001b[K";

let nextProgress = Date.now() + PROGRESS_AFTER_MS;
let showsProgress = false;

export function paint(
  stream: NodeJS.WriteStream,
  colour: "red" | "green" | "yellow" | "bold",
  text: string,
): string {
  return styleText(colour, text, { stream });
}

/** Shows how far a long run has come, on a terminal only. */
export function progress(describe: () => string): void {
  if (!process.stderr.isTTY || Date.now() < nextProgress) return;
  nextProgress = Date.now() + PROGRESS_EVERY_MS;
  showsProgress = true;
  process.stderr.write(
    ERASE_LINE + printable(describe()).slice(0, (process.stderr.columns || 80) - 1),
  );
}

export function clearProgress(): void {
  if (showsProgress) process.stderr.write(ERASE_LINE);
  showsProgress = false;
}

/** One line on standard error. */
export function tell(label: "note" | "error" | "stale" | "done", message: string): void {
  clearProgress();
  process.stderr.write(
    `${paint(process.stderr, label === "note" ? "yellow" : label === "done" ? "green" : "red", `${label}:`)} ${printable(message)}\n`,
  );
}

/** The reader of standard output has gone, as `head` does once it has enough. */
export class ClosedPipe extends Error {}

/** Writes to standard output, and waits until it is taken, so that output never piles up in memory. */
export async function print(text: string, stream: Output = process.stdout): Promise<void> {
  clearProgress();
  // A stream into a file takes a short write, as on a full disk, for a whole one.
  if (fstatSync(stream.fd).isFile()) return writeFileSync(stream.fd, text);
  return new Promise((resolve, reject) => {
    stream.write(text, (error) => {
      if (!error) resolve();
      else reject((error as NodeJS.ErrnoException).code === "EPIPE" ? new ClosedPipe() : error);
    });
  });
}

/** The stream for an `--out` such as `/dev/stdout`. Opening that as a file would empty the file that it is redirected to. */
export function streamNamed(file: string): Output | undefined {
  if (/^(?:-|\/dev\/stdout|\/(?:dev|proc\/self)\/fd\/1)$/.test(file)) return process.stdout;
  return /^(?:\/dev\/stderr|\/(?:dev|proc\/self)\/fd\/2)$/.test(file) ? process.stderr : undefined;
}
