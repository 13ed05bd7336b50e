// Works out which test is calling a matcher, from what Jest, Vitest and Bun expose.
import { quote } from "../core/preview.js";
import { type CallNumbering, newCallNumbering } from "./calls.js";
import type { RunnerMode } from "./environment.js";
import type { PollAssertion } from "./poll.js";

/** The parts of a test runner's matcher state (the matcher's `this`) that this package reads. */
export interface RunnerState {
  readonly isNot?: boolean;
  /** Set under `expect.soft`, where the test continues after a failure. */
  readonly soft?: boolean;
  /** Set under `expect.poll`. */
  readonly poll?: boolean;
  readonly assertion?: PollAssertion;
  readonly testPath?: string;
  readonly currentTestName?: string;
  readonly assertionCalls?: number;
  readonly snapshotState?: CallCounts & { readonly _updateSnapshot?: RunnerMode };
  readonly task?: TestNode;
  readonly currentTestIdentity?: () => TestNode | undefined;
  readonly currentConcurrentTestName?: () => string | undefined;
}

/** A test or a `describe` block, in Jest or Vitest. */
interface TestNode {
  readonly name: string;
  readonly concurrent?: boolean;
  // Jest's
  readonly parent?: TestNode;
  readonly children?: readonly TestNode[];
  readonly invocations?: number;
  // Vitest's
  readonly suite?: TestNode;
  readonly file?: TestNode;
  readonly tasks?: readonly TestNode[];
  readonly context?: { readonly _local?: boolean };
  readonly result?: { readonly retryCount?: number; readonly repeatCount?: number };
  [CALLS]?: { attempt: string; numbering: CallNumbering };
}

/** The key under which a test's call numbering is stored on the runner's test object. */
const CALLS: unique symbol = /* @__PURE__ */ Symbol.for("looks-like.calls");

/** The key under which call numberings are stored by test title, for runners that expose no test object. */
const CALLS_BY_TITLE: unique symbol = /* @__PURE__ */ Symbol.for("looks-like.unnamed");

interface CallCounts {
  [CALLS_BY_TITLE]?: Map<string, { numbering: CallNumbering; assertionCalls: number }>;
}

export interface RunningTest {
  /** The test's title, prefixed with the titles of its `describe` blocks. */
  readonly title: string;
  /** 1 for the first test with this title in its file, 2 for the second, and so on. */
  readonly titleNumber: number;
  /** Numbers the calls for each snapshot, from 1 in each attempt at the test. */
  readonly calls: CallNumbering;
}

function titleOf(node: TestNode): string {
  const above = node.parent?.parent ? node.parent : node.suite;
  return above && above !== node.file ? `${titleOf(above)} ${node.name}` : node.name;
}

function testsIn(node: TestNode): TestNode[] {
  return (node.children ?? node.tasks)?.flatMap(testsIn) ?? [node];
}

/** Finds Jest's running test. Before version 30, Jest does not pass the test to matchers, but keeps it in a global. */
function jestTest(state: RunnerState): TestNode | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === "JEST_STATE_SYMBOL",
  );
  const run =
    key &&
    (Reflect.get(globalThis, key) as {
      rootDescribeBlock: TestNode;
      currentlyRunningTest?: TestNode;
    });
  const known = state.currentTestIdentity?.();
  if (!run || known?.parent) return known;
  const title = state.currentConcurrentTestName?.();
  if (title === undefined)
    return run.currentlyRunningTest?.concurrent ? undefined : run.currentlyRunningTest;
  const same = testsIn(run.rootDescribeBlock).filter((test) => titleOf(test) === title);
  return same.length === 1
    ? same[0]
    : same.find((test) => test === run.currentlyRunningTest && !test.concurrent);
}

/**
 * Identifies the running test by its title, for a runner that exposes nothing else about it.
 * Each test counts `assertionCalls` from zero, so a count that has not grown means that a test has started anew.
 * In Jest, that is taken as a retry. In Bun, it could be a second test with the same title, so this function throws.
 */
export function testByTitle(state: RunnerState): RunningTest | undefined {
  const { currentTestName: title, testPath, assertionCalls = 0, snapshotState } = state;
  const isVitest = "task" in state || "__vitest_worker__" in globalThis;
  if (!title || isVitest || state.currentConcurrentTestName?.()) return undefined;
  const counts = ((snapshotState ?? (globalThis as CallCounts))[CALLS_BY_TITLE] ??= new Map());
  const key = JSON.stringify([testPath, title.toLowerCase()]);
  const last = counts.get(key);
  const isSameAttempt = last && assertionCalls > last.assertionCalls;
  if (last && !isSameAttempt && !snapshotState)
    throw new TypeError(
      `toMatchShape cannot tell a second test called ${quote(title)} from a retry, so give the snapshot a name: toMatchShape("user")`,
    );
  const numbering: CallNumbering = isSameAttempt ? last.numbering : newCallNumbering();
  counts.set(key, { numbering, assertionCalls });
  // Only Bun has no `snapshotState`. When its test ends, store a count that no later test can exceed. Otherwise a
  // second test with this title and a higher count would look like this test continuing.
  if (!snapshotState) afterBunTest(() => counts.set(key, { numbering, assertionCalls: Infinity }));
  return { title, titleNumber: 1, calls: numbering };
}

function afterBunTest(callback: () => void): void {
  const bun = process.getBuiltinModule?.("bun:test") as
    { onTestFinished?: (callback: () => void) => void } | undefined;
  try {
    bun?.onTestFinished?.(callback);
  } catch {
    // Bun throws here in a concurrent test. The callback is not needed then, as Bun counts no assertions in that test.
  }
}

/**
 * Whether Vitest may have reported the wrong test. Its global `expect` reports whichever concurrent test started last.
 * Only the `expect` from a test's own context is reliable.
 */
function mayBeAnotherTest({ context, concurrent }: TestNode, state: RunnerState): boolean {
  if (!context || !concurrent) return false;
  return !(state.task && context._local);
}

/**
 * Returns the running test of Jest or Vitest. Returns undefined outside a test, in other runners, or if the caller
 * could be any of several concurrent tests.
 */
export function runningTest(state: RunnerState): RunningTest | undefined {
  const { __vitest_worker__: worker } = globalThis as {
    __vitest_worker__?: { current?: TestNode };
  };
  const test = state.task ?? worker?.current ?? jestTest(state);
  if (!test || test.tasks || mayBeAnotherTest(test, state)) return undefined;
  let root = test.file ?? test;
  while (root.parent) root = root.parent;
  const title = titleOf(test);
  // Titles become file names, and some file systems ignore case.
  const sameTitle = testsIn(root).filter(
    (other) => titleOf(other).toLowerCase() === title.toLowerCase(),
  );
  const attempt = [test.invocations, test.result?.retryCount, test.result?.repeatCount].join();
  if (test[CALLS]?.attempt !== attempt)
    Object.defineProperty(test, CALLS, {
      value: { attempt, numbering: newCallNumbering() },
      configurable: true,
    });
  return {
    title,
    titleNumber: sameTitle.indexOf(test) + 1,
    calls: test[CALLS]?.numbering ?? newCallNumbering(),
  };
}
