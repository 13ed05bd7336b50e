import { guardOf } from "../core/guard.js";
import type { Note } from "../infer/findings.js";
import type { LearntGuard } from "../infer/from-examples.js";
import { newLearner } from "../infer/learner.js";
import { summarise } from "../infer/note-summary.js";
import { shellWord } from "../support/words.js";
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
  const add = learner.addType([]);
  const remarks = new Remarks();
  let count = 0;
  for await (const items of readItems(files, values.each ?? false, remarks)) {
    for (const { value } of items) add(value);
    count += items.length;
  }
  if (count === 0)
    throw new Failure(`${files.join(", ")}: no examples, as the array at the top is empty`);
  const { shapes, notes } = learner.finish();
  const guard = Object.assign(guardOf(shapes[0]), { notes });
  tellNotes(remarks, notes, values, (path, hint) => `--hint ${shellWord(`${path}=${hint}`)}`);
  return guard;
}

export function tellNotes(
  remarks: Remarks,
  notes: readonly Note[],
  { quiet, verbose = false }: Arguments["values"],
  paste: (path: string, hint: string) => string,
): void {
  if (quiet) return;
  for (const line of [...remarks.lines, ...summarise(notes, paste, verbose)]) tell("note", line);
}
