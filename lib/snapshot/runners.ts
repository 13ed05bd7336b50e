// Which test is calling a matcher, as far as Jest, Vitest and Bun tell.
import { quote } from "../core/preview.js";
import { type CallNumbering, newCallNumbering } from "./calls.js";
import type { RunnerMode } from "./judge.js";
import type { Polled } from "./poll.js";

/** As much of a runner's state as is used. */
export interface RunnerState {
  readonly isNot?: boolean;
  /** Set under `expect.soft`, after whose failure the test goes on. */
  readonly soft?: boolean;
  /** Set under `expect.poll`. */
  readonly poll?: boolean;
  readonly assertion?: Polled;
  readonly testPath?: string;
  readonly currentTestName?: string;
  readonly assertionCalls?: number;
  readonly snapshotState?: CallCounts & { readonly _updateSnapshot?: RunnerMode };
  readonly task?: TestNode;
  readonly currentTestIdentity?: () => TestNode | undefined;
  readonly currentConcurrentTestName?: () => string | undefined;
}

/** A test or a group of tests, in either runner. */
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

/** Under this key, a test counts its calls. */
const CALLS: unique symbol = /* @__PURE__ */ Symbol.for("looks-like.calls");

/** Under this key, a test file counts the calls of each test, if the runner tells only titles. */
const CALLS_BY_TITLE: unique symbol = /* @__PURE__ */ Symbol.for("looks-like.unnamed");

interface CallCounts {
  [CALLS_BY_TITLE]?: Map<string, { numbering: CallNumbering; assertionCalls: number }>;
}

export interface RunningTest {
  /** With the names of its groups before it. */
  readonly title: string;
  /** Its number, from 1, among the tests of its file that have this title. */
  readonly twin: number;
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

/** Jest before version 30 does not hand over the test, but keeps it in a global. */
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
 * The test, in a runner that tells only its title. If `assertionCalls` has not grown, a test of that title has begun anew.
 * In Jest that is taken for a retry. In Bun, which has no `snapshotState`, it is as likely to be a second test of that title.
 */
export function testNamedIn(state: RunnerState): RunningTest | undefined {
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
  // A second test of this title may have made more assertions by its first snapshot, and would pass for this one.
  if (!snapshotState) afterBunTest(() => counts.set(key, { numbering, assertionCalls: Infinity }));
  return { title, twin: 1, calls: numbering };
}

function afterBunTest(callback: () => void): void {
  const bun = process.getBuiltinModule?.("bun:test") as
    { onTestFinished?: (callback: () => void) => void } | undefined;
  try {
    bun?.onTestFinished?.(callback);
  } catch {
    // Bun refuses this in a concurrent test, where it also counts no assertions.
  }
}

/** Vitest's global `expect` gives whichever concurrent test started last. Only the `expect` of a test's context is sure. */
function mayBeAnotherTest({ context, concurrent }: TestNode, state: RunnerState): boolean {
  if (!context || !concurrent) return false;
  return !(state.task && context._local);
}

/** None, outside a test, in another runner, or where it could be any of the tests that run at once. */
export function runningTest(state: RunnerState): RunningTest | undefined {
  const { __vitest_worker__: worker } = globalThis as {
    __vitest_worker__?: { current?: TestNode };
  };
  const test = state.task ?? worker?.current ?? jestTest(state);
  if (!test || test.tasks || mayBeAnotherTest(test, state)) return undefined;
  let root = test.file ?? test;
  while (root.parent) root = root.parent;
  const title = titleOf(test);
  // Some file systems take no notice of case.
  const twins = testsIn(root).filter(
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
    twin: twins.indexOf(test) + 1,
    calls: test[CALLS]?.numbering ?? newCallNumbering(),
  };
}
