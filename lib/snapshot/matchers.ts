import { dirname, join } from "node:path";
import { judgeShape, type RunnerMode, type ShapeOptions } from "./judge.js";

interface ShapeMatcher<R> {
  /** Passes if the value has the shape in `__shapes__/<name>.json`, which the first run writes. */
  toMatchShape(name?: string, options?: ShapeOptions): R;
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
/* eslint-enable @typescript-eslint/no-empty-object-type */

/** As much of a runner's state as is used. */
interface RunnerState {
  readonly isNot?: boolean;
  readonly testPath?: string;
  readonly currentTestName?: string;
  readonly assertionCalls?: number;
  readonly snapshotState?: {
    readonly _updateSnapshot?: RunnerMode;
    [UNNAMED]?: Map<string, { count: number; calls: number }>;
  };
}

/** Under this key, a test file's own state counts each test's snapshots that have no name. */
const UNNAMED: unique symbol = /* @__PURE__ */ Symbol.for("looks-like.unnamed");

/**
 * The matcher for Jest and Vitest. Its folder is beside the test file, and its name is the test's unless given.
 *
 * @example
 * expect.extend({ toMatchShape });
 * expect(reply).toMatchShape();
 */
export function toMatchShape(
  this: object,
  value: unknown,
  name?: string,
  options: ShapeOptions = {},
): { pass: boolean; message: () => string } {
  const { isNot, testPath = ".", snapshotState }: RunnerState = this;
  if (isNot) throw new TypeError("toMatchShape cannot be used with not");
  const dir = options.dir ?? join(dirname(testPath), "__shapes__");
  const objection = judgeShape(
    value,
    name ?? nameOfTest(this),
    { ...options, dir },
    snapshotState?._updateSnapshot,
  );
  return { pass: !objection, message: () => objection?.message ?? "" };
}

/** The second snapshot of a test is `name 2`. */
function nameOfTest({
  currentTestName = "",
  assertionCalls = 0,
  snapshotState = {},
}: RunnerState): string {
  const name = currentTestName.replaceAll(" > ", " ");
  snapshotState[UNNAMED] ??= new Map();
  const last = snapshotState[UNNAMED].get(name);
  // The runner counts assertions from the start again when it retries a test.
  const count = last && assertionCalls > last.calls ? last.count + 1 : 1;
  snapshotState[UNNAMED].set(name, { count, calls: assertionCalls });
  return count > 1 ? `${name} ${count}` : name;
}

/** `toMatchShape`, for `expect.extend`. */
export const matchers = { toMatchShape };
