import { callUser, tooDeep } from "../escape.js";
import type { Run, Shape, Test } from "../shape.js";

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
      run.steps = (run.steps ?? 0) + 1;
      if (run.steps < REMEMBER_AFTER_STEPS && depth < REMEMBER_BELOW_DEPTH)
        return test(value, depth, run);

      // Objects that are shared, or tried by several options of a union, would take exponential time.
      // An answer is kept as ±(depth + 1), and holds at that depth and above.
      const answers = answersOf(test, run);
      const known = answers.get(value);
      if (known === IN_PROGRESS) throw tooDeep();
      if (known !== undefined && Math.abs(known) > depth) return known > 0;
      answers.set(value, IN_PROGRESS);
      const passed = test(value, depth, run);
      answers.set(value, passed ? depth + 1 : -depth - 1);
      return passed;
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

function answersOf(test: Test, run: Run): Map<unknown, number> {
  run.seen ??= new Map();
  let answers = run.seen.get(test);
  if (!answers) run.seen.set(test, (answers = new Map()));
  return answers;
}
