import { dirname, join, relative } from "node:path";
import type { ResultOf } from "../support/runner-types.js";
import { entryIn, fileFor, safeName } from "./file.js";
import { judgeShape, namedFile, type ShapeOptions, type Target } from "./judge.js";
import { stackBelow } from "./run.js";
import { isNearEndOfPoll } from "./poll.js";
import { type RunnerState, runningTest, type RunningTest, testByTitle } from "./runners.js";

interface ShapeMatcher<R> {
  /**
   * Passes if the value has the shape in `__shapes__/<name>.json`, which the first run writes. With no name, the file
   * is named after the test.
   */
  // This is a single signature because `expect.poll` keeps only the last of several overloads.
  toMatchShape(...args: [name?: string, options?: ShapeOptions] | [options: ShapeOptions]): R;
}

/* eslint-disable @typescript-eslint/no-empty-object-type -- each merges into an interface of the runner */
declare global {
  namespace jest {
    interface Matchers<R> extends ShapeMatcher<R> {}
  }
}

declare module "expect" {
  interface Matchers<R extends void | Promise<void>> extends ShapeMatcher<R> {}
}

declare module "vitest" {
  interface Assertion {
    toMatchShape: ShapeMatcher<ResultOf<this>>["toMatchShape"];
  }
}

declare module "bun:test" {
  interface Matchers extends ShapeMatcher<void> {}
}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/**
 * The matcher for Jest, Vitest and Bun. It keeps snapshots in `__shapes__`, beside the test file. If you give no name,
 * the snapshot is named after the test.
 *
 * @example
 * expect.extend({ toMatchShape });
 * expect(reply).toMatchShape();
 */
export function toMatchShape(
  this: object,
  value: unknown,
  nameOrOptions?: string | ShapeOptions,
  given: ShapeOptions = {},
): { pass: boolean; message: () => string } {
  const { isNot, soft, poll, assertion, testPath = ".", snapshotState }: RunnerState = this;
  if (isNot) throw new TypeError("toMatchShape cannot be used with not");
  const [name, options] =
    typeof nameOrOptions === "object" && nameOrOptions
      ? [undefined, nameOrOptions]
      : [nameOrOptions ?? undefined, given];
  const dir = options.dir ?? join(dirname(testPath), "__shapes__");
  const test = runningTest(this) ?? (name === undefined ? testByTitle(this) : undefined);
  const call = test?.calls.numberOf(name ?? "", stackBelow(toMatchShape)) ?? 1;
  const target =
    name === undefined
      ? unnamedTarget(dir, testPath, test, call)
      : {
          file: namedFile(name, dir),
          source: test && JSON.stringify([testPath, test.title, test.titleNumber, call]),
        };
  const mode = snapshotState?._updateSnapshot;
  const willRetry = !!poll && !isNearEndOfPoll(assertion);
  try {
    const failure = judgeShape(value, { ...target, mode, willRetry }, options);
    if (failure && !soft) test?.calls.noteFailure();
    return { pass: !failure, message: () => failure?.message ?? "" };
  } catch (error) {
    // A non-JSON value, such as `undefined`, throws. A poll retries after that too, so record it as a failure.
    test?.calls.noteFailure();
    throw error;
  }
}

/**
 * Picks the file for a snapshot with no name, such as `__shapes__/user.test.ts/returns 200.json`. A second test with
 * the same title adds ` ~2` to the name, and a second call in one test adds ` #2`.
 */
function unnamedTarget(
  dir: string,
  testPath: string,
  test: RunningTest | undefined,
  call: number,
): Target {
  if (!test)
    throw new TypeError(
      'toMatchShape cannot tell which test this is, so give it a name: toMatchShape("user"). In a concurrent test of Vitest you can also take expect from the context: test("user", ({ expect }) => …)',
    );
  const { title, titleNumber } = test;
  const folder = safeName(relative(dirname(dir), testPath).replaceAll("\\", "/"));
  const name = `${safeName(title)}${titleNumber > 1 ? ` ~${titleNumber}` : ""}${call > 1 ? ` #${call}` : ""}`;
  const legacyName = title.replaceAll(" > ", " ") + (call > 1 ? ` ${call}` : "");
  return {
    file: entryIn(entryIn(dir, folder), name, ".json"),
    legacyFile: fileFor(dir, legacyName),
    source: "own",
  };
}

/** `toMatchShape`, for `expect.extend`. */
export const matchers = { toMatchShape };
