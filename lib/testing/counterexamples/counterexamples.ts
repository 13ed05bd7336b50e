import { shapeOf } from "../../core/example.js";
import { explain } from "../../core/explain.js";
import { accepts, passes } from "../../core/guard.js";
import type { Path } from "../../core/issue.js";
import { atPath, formatPath } from "../../core/paths.js";
import type { Shape } from "../../core/shape.js";
import { copyOf } from "../../support/copy.js";
import { memoize } from "../../support/memoize.js";
import { Breaches } from "./breaches.js";
import { newTask } from "../samples/leaf-values.js";
import { Sampler } from "../samples/sampler.js";

/** A value that is invalid in exactly one way. */
export interface Counterexample {
  readonly value: unknown;
  /** Where the guard finds the fault. */
  readonly path: PropertyKey[];
  /** Reads as a test title: `items[0].price is not a number`. */
  readonly why: string;
}

/**
 * Lists an invalid value for each rule of the example. It throws, with the path, where it finds no
 * value that passes a predicate, or none that fails it.
 *
 * @example
 * for (const { value, why } of counterexamples(isOrder)) it(`refuses when ${why}`, () => { ... });
 */
export function counterexamples(example: unknown): Counterexample[] {
  const shape = shapeOf(example);
  const isNever = shape.kind === "literal" && shape.values.length === 0;
  const base = isNever ? undefined : new Sampler(1).make(shape, newTask());
  const found = new Map<string, Counterexample>();
  for (const { path, why, candidates, kind, part } of new Breaches().of(shape, base, [])) {
    const judged = part ?? { shape, path, put: (whole: unknown) => whole };
    const index = candidates.findIndex((value) => failsOnlyAt(judged.shape, value, judged.path));
    const title = `${formatPath(path) || "the value"} ${why}`;
    if (index >= 0) {
      let unique = title;
      for (let n = 2; found.has(unique); n++) unique = `${title} (${n})`;
      found.set(
        unique,
        counterexample(() => copyOf(judged.put(candidates[index])), path, unique),
      );
    } else if (kind === "test" && candidates.every((value) => passes(judged.shape, value))) {
      throw new TypeError(`counterexamples: ${atPath(path, `found no value that ${why}`)}`);
    }
    // Otherwise the rule cannot be broken alone: the key is optional, or another option takes the value.
  }
  return [...found.values()];
}

/** The value is made when it is first read, or an object of 1,000 keys would be copied 2,000 times. */
function counterexample(make: () => unknown, path: Path, why: string): Counterexample {
  const made = memoize(make);
  return {
    get value() {
      return made(undefined);
    },
    path: [...path],
    why,
  };
}

function failsOnlyAt(shape: Shape, value: unknown, path: Path): boolean {
  try {
    const issues = accepts(shape, value) ? [] : explain(shape, value);
    return issues.length === 1 && formatPath(issues[0].path) === formatPath(path);
  } catch {
    // The user's predicate threw on it, which is not the same as refusing it.
    return false;
  }
}
