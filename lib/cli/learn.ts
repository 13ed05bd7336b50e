import { type LearntGuard, newLearner } from "../infer/from-examples.js";
import type { Arguments } from "./arguments.js";
import { Failure } from "./failure.js";
import { Remarks } from "./parse.js";
import { readItems } from "./read.js";
import { tell } from "./terminal.js";

/** The guard that the examples in some files teach. Its notes go to standard error. */
export async function learnFrom(
  files: readonly string[],
  { learning, values }: Arguments,
): Promise<LearntGuard<unknown>> {
  const learner = newLearner(learning);
  const remarks = new Remarks();
  let count = 0;
  for await (const items of readItems(files, values.each ?? false, remarks)) {
    for (const { value } of items) learner.add(value);
    count += items.length;
  }
  if (count === 0)
    throw new Failure(`${files.join(", ")}: no examples, as the array at the top is empty`);
  const guard = learner.finish();
  for (const line of remarks.lines) tell("note", line);
  for (const { path, message } of guard.notes) tell("note", `${path || "."}: ${message}`);
  return guard;
}
