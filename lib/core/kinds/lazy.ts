import { callUser, isOverflow, tooDeep } from "../escape.js";
import type { Run, Shape, Test, Visit } from "../shape.js";

/** A recursive shape follows data no deeper than this. A tree with `children` uses two per level. */
export const MAX_DEPTH = 2048;

/** Small data is quicker to check again than to remember. */
export const REMEMBER_AFTER_STEPS = 10_000;
export const REMEMBER_BELOW_DEPTH = 64;

const IN_PROGRESS = 0;

export function lazyShape(make: () => Shape): Shape {
  let target: Shape | undefined;
  let describing = false;
  const resolve = (): Shape => (target ??= make());
  return {
    kind: "lazy",
    resolve,
    test(value, depth, run = {}) {
      const { test } = target ?? callUser(resolve, undefined);
      if (typeof value !== "object" || value === null) return test(value, depth, run);
      if (depth > MAX_DEPTH) throw tooDeep();
      if (!run.trail) return start({ test, value, depth }, run);
      run.steps = (run.steps ?? 0) + 1;
      const isSmall = run.steps < REMEMBER_AFTER_STEPS && depth < REMEMBER_BELOW_DEPTH;
      return isSmall ? test(value, depth, run) : remembered({ test, value, depth }, run, run.trail);
    },
    expected() {
      if (describing) return "itself";
      describing = true;
      try {
        return resolve().expected();
      } finally {
        describing = false;
      }
    },
    parts: (value, passes) => resolve().parts?.(value, passes) ?? [],
  };
}

/**
 * Objects that are shared, or tried by several options of a union, would take exponential time, so
 * answers are kept: as ±(depth + 1), for they hold at that depth and above.
 */
function remembered(visit: Visit, run: Run, trail: Visit[]): boolean {
  const { test, value, depth } = visit;
  const answers = answersOf(test, run);
  const known = answers.get(value);
  if (known === IN_PROGRESS) throw tooDeep();
  if (known !== undefined && Math.abs(known) > depth) return known > 0;
  trail.push(visit);
  if (trail.length > (run.proven ?? 0)) {
    requireStack();
    run.proven = trail.length;
  }
  answers.set(value, IN_PROGRESS);
  const passed = test(value, depth, run);
  answers.set(value, passed ? depth + 1 : -depth - 1);
  trail.pop();
  return passed;
}

/**
 * Runs the outermost step of a recursion. If the stack fills up before `MAX_DEPTH`, as it can under
 * a shape of many layers, the lower half is checked first, from here, and its answer is kept.
 */
function start(visit: Visit, run: Run, isLowerHalf = false): boolean {
  for (;;) {
    const trail: Visit[] = [];
    run.trail = trail;
    run.proven = 0;
    try {
      return isLowerHalf
        ? remembered(visit, run, trail)
        : visit.test(visit.value, visit.depth, run);
    } catch (error) {
      for (const { test, value } of trail) answersOf(test, run).delete(value);
      const middle = trail.at(trail.length >> 1);
      if (!isOverflow(error) || !middle || middle.depth <= visit.depth) throw error;
      start(middle, run, true);
    } finally {
      run.trail = undefined;
    }
  }
}

/** Arguments are put on the stack, at 8 bytes each. */
const SPARE_STACK_SLOTS = 8192;

/**
 * Overflows the stack here, if it is nearly full, rather than in the checks that follow: when the
 * stack runs out while a regular expression is compiled, V8 ends the process.
 */
function requireStack(): void {
  Reflect.apply(() => {}, undefined, new Array(SPARE_STACK_SLOTS));
}

function answersOf(test: Test, run: Run): Map<unknown, number> {
  run.seen ??= new Map();
  const answers = run.seen.get(test) ?? new Map<unknown, number>();
  run.seen.set(test, answers);
  return answers;
}
