// Identifies the current test run and the current test file.
import { randomUUID } from "node:crypto";
import { appendFileSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

const WORKER_VARIABLES = [
  "JEST_WORKER_ID",
  "VITEST_POOL_ID",
  "MOCHA_WORKER_ID",
  "TEST_WORKER_INDEX",
];

export function tryReadFile(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

function isWorker(): boolean {
  const { env } = process;
  return (
    !!env.NODE_TEST_CONTEXT ||
    !!env.BUN_TEST_WORKER_ID ||
    (!!process.connected && WORKER_VARIABLES.some((name) => name in env))
  );
}

/**
 * Identifies the run by the id and start time of the test runner's main process. If the start time is unknown, a later
 * run may get the same `id`, because process ids are reused.
 */
export function thisRun(): { id: string; hasStartTime: boolean } {
  const pid = isWorker() ? process.ppid : process.pid;
  // In `/proc/<pid>/stat`, the start time is the 20th field after the program's name, which is in parentheses.
  const start = tryReadFile(`/proc/${pid}/stat`)?.split(") ").at(-1)?.split(" ")[19];
  return {
    id: `${pid} ${start} ${tryReadFile("/proc/sys/kernel/random/boot_id")}`,
    hasStartTime: start !== undefined,
  };
}

const ID: unique symbol = /* @__PURE__ */ Symbol.for("looks-like.testFile");
const JEST: unique symbol = /* @__PURE__ */ Symbol.for("$$jest-matchers-object");

interface Globals {
  readonly __vitest_worker__?: {
    readonly filepath?: string;
    readonly current?: { readonly file?: { readonly projectName?: string } };
  };
  readonly [JEST]?: { readonly state?: { readonly testPath?: string } };
  readonly it?: object;
  readonly Bun?: { readonly main: string };
}

/** The test file that is running, with an id that is new each time it runs. */
export function thisTestFile(): { path: string; id: string } {
  const { path, owner } = testFileAndOwner();
  if (!Object.hasOwn(owner, ID)) Object.defineProperty(owner, ID, { value: randomUUID() });
  return { path, id: Reflect.get(owner, ID) as string };
}

/**
 * Returns the test file's path and an `owner` object. The owner is new each time the file runs, so an id that is stored
 * on it lasts for one run of the file.
 */
function testFileAndOwner(): { path: string; owner: object } {
  const { __vitest_worker__: vitest, [JEST]: jest, it, Bun } = globalThis as Globals;
  if (vitest?.filepath) {
    const file = vitest.current?.file;
    return { path: `${file?.projectName ?? ""} ${vitest.filepath}`, owner: file ?? globalThis };
  }
  const path =
    jest?.state?.testPath ?? Bun?.main ?? (process.env.NODE_TEST_CONTEXT && process.argv[1]);
  if (path) return { path, owner: globalThis };
  // Mocha does not expose the test file, so the process id stands for it.
  // Mocha makes a new global `it` for each rerun, so `it` identifies the run.
  return { path: `process ${process.pid}`, owner: (!isWorker() && it) || globalThis };
}

/** Returns the current stack trace, starting at the caller of `top`. */
export function stackBelow(top: (...args: never[]) => unknown): string {
  const [holder, limit] = [{ stack: "" }, Error.stackTraceLimit];
  Error.stackTraceLimit = 30;
  Error.captureStackTrace(holder, top);
  Error.stackTraceLimit = limit;
  return holder.stack;
}

/** Under `looks-like unused`, logs that a snapshot file was used. */
export function noteUse(file: string): void {
  const list = process.env.LOOKS_LIKE_USED;
  if (list) appendFileSync(list, `${JSON.stringify(resolve(file))}\n`);
}
