import { dirname, join, relative } from "node:path";
import type { ResultOf } from "../support/runner-types.js";
import { entryIn, fileFor, safeName } from "./file.js";
import { judgeShape, namedFile, type ShapeOptions, type Target } from "./judge.js";
import { stackBelow } from "./run.js";
import { isNearEndOfPoll } from "./poll.js";
import { type RunnerState, runningTest, type RunningTest, testNamedIn } from "./runners.js";

interface ShapeMatcher<R> {
  /** Passes if the value has the shape in `__shapes__/<name>.json`, or with no name in this test's own file. The first run writes it. */
  // It is one signature, as `expect.poll` keeps only the last of several overloads.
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
 * The matcher for Jest, Vitest and Bun. Its folder is beside the test file. With no name, the snapshot is this test's own.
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
  const test = runningTest(this) ?? (name === undefined ? testNamedIn(this) : undefined);
  const call = test?.calls.numberOf(name ?? "", stackBelow(toMatchShape)) ?? 1;
  const target =
    name === undefined
      ? ownTarget(dir, testPath, test, call)
      : {
          file: namedFile(name, dir),
          source: test && JSON.stringify([testPath, test.title, test.twin, call]),
        };
  const mode = snapshotState?._updateSnapshot;
  const willRetry = !!poll && !isNearEndOfPoll(assertion);
  try {
    const objection = judgeShape(value, { ...target, mode, willRetry }, options);
    if (objection && !soft) test?.calls.noteFailure();
    return { pass: !objection, message: () => objection?.message ?? "" };
  } catch (error) {
    // A value that is no JSON, such as `undefined`, fails this try too, and a poll tries again.
    test?.calls.noteFailure();
    throw error;
  }
}

/** `__shapes__/user.test.ts/returns 200.json`. A second test of that title has ` ~2`, and a second call ` #2`. */
function ownTarget(
  dir: string,
  testPath: string,
  test: RunningTest | undefined,
  call: number,
): Target {
  if (!test)
    throw new TypeError(
      'toMatchShape cannot tell which test this is, so give it a name: toMatchShape("user"). In a concurrent test of Vitest you can also take expect from the context: test("user", ({ expect }) => …)',
    );
  const { title, twin } = test;
  const folder = safeName(relative(dirname(dir), testPath).replaceAll("\\", "/"));
  const name = `${safeName(title)}${twin > 1 ? ` ~${twin}` : ""}${call > 1 ? ` #${call}` : ""}`;
  const former = title.replaceAll(" > ", " ") + (call > 1 ? ` ${call}` : "");
  return {
    file: entryIn(entryIn(dir, folder), name, ".json"),
    formerFile: fileFor(dir, former),
    source: "own",
  };
}

/** `toMatchShape`, for `expect.extend`. */
export const matchers = { toMatchShape };
