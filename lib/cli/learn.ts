import type { Shape } from "../core/shape.js";
import { newLearner } from "../infer/learner.js";
import { summarise } from "../infer/note-summary.js";
import type { Note } from "../infer/note.js";
import { Remarks } from "../input/parse.js";
import { shellWord } from "../support/words.js";
import type { Arguments } from "./arguments.js";
import { Reader, type Source } from "./source.js";
import { tell } from "./terminal.js";

/** How the flags say that files are to be read. */
export function sourceOf(
  files: readonly string[],
  { values: { each, at, request } }: Arguments,
): Source {
  return { files, each, at, request };
}

/** The shape that the examples in some files teach. Its notes go to standard error. */
export async function learnFrom(files: readonly string[], args: Arguments): Promise<Shape> {
  const [learner, reader] = [newLearner(args.learning), new Reader()];
  await reader.feed(sourceOf(files, args), learner.addType([]));
  const { shapes, notes } = learner.finish();
  tellNotes(
    reader.remarks,
    notes,
    args.values,
    (path, hint) => `--hint ${shellWord(`${path}=${hint}`)}`,
  );
  return shapes[0];
}

export function tellNotes(
  remarks: Remarks,
  notes: readonly Note[],
  { quiet, verbose = false }: Arguments["values"],
  paste: (path: string, hint: string) => string,
): void {
  if (quiet) return;
  for (const line of [...new Set(remarks.lines), ...summarise(notes, paste, verbose)])
    tell("note", line);
}
