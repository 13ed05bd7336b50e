import { quote } from "../../core/preview.js";
import { summarise } from "../../infer/note-summary.js";
import type { CodedNote } from "../../infer/note.js";
import { shellWord } from "../../support/words.js";
import type { Arguments } from "./arguments.js";
import { tell } from "./terminal.js";

/** Writes notes to standard error. A learner's note ends in a hint to paste, such as `--hint role=enum`. */
export function tellNotes(
  { quiet, verbose = false }: Arguments["values"],
  lines: readonly string[],
  notes: readonly CodedNote[] = [],
  isConfigured = false,
): void {
  const paste = (path: string, hint: string): string => {
    if (!isConfigured) return `--hint ${shellWord(`${path}=${hint}`)}`;
    const [, name, inner] = /^([^.[]*)\.?(.*)$/s.exec(path) ?? [];
    return `in the hints of ${name}, ${quote(inner || ".")}: ${quote(hint)}`;
  };
  if (!quiet)
    for (const line of [...lines, ...summarise(notes, paste, verbose)]) tell("note", line);
}
