// Updates the text of a snapshot, keeping any layout and comments that a person has added.
import { type JSONPath, parse, visit } from "jsonc-parser";
import { isPlain } from "../core/objects.js";
import { withoutParts, withParts, withValues } from "../support/json-edit.js";
import type { Outline } from "./outline.js";
import { readOutline } from "./read.js";
import { areEquivalent } from "./repeats.js";
import { writeOutline } from "./write.js";

/**
 * Edits `text` from the `old` outline to the `fresh` one, touching only the lines that must change. If such an edit
 * fails, the whole file is formatted again. A comment whose line is removed moves to the top of the file.
 */
export function rewriteOutline(text: string, old: Outline, fresh: Outline): string {
  if (areEquivalent(old, fresh)) return text;
  const [before, after] = [writeOutline(old), writeOutline(fresh)];
  if (text === before) return after;
  const edited = withChanges(text, [], parse(before), parse(after));
  const result = parsesTo(edited, fresh) ? edited : after;
  const kept = commentsIn(result);
  const orphaned = commentsIn(text).filter((comment) => !kept.includes(comment));
  const whole = [...orphaned, result].join("\n");
  return text.includes("\r\n") ? whole.replace(/\r?\n/g, "\r\n") : whole;
}

/** Applies the differences between two JSON values, `before` and `after`, as edits to `text`. */
function withChanges(text: string, path: JSONPath, before: unknown, after: unknown): string {
  if (JSON.stringify(before) === JSON.stringify(after)) return text;
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length)
    return after.reduce<string>(
      (soFar, item, i) => withChanges(soFar, [...path, i], before[i], item),
      text,
    );
  if (!isPlain(before) || !isPlain(after)) return withValues(text, [[path, after]]);
  const [kept, added] = [true, false].map((had) =>
    Object.entries(after).filter(([key]) => Object.hasOwn(before, key) === had),
  );
  const gone = Object.keys(before).filter((key) => !Object.hasOwn(after, key));
  const changed = kept.reduce(
    (soFar, [key, part]) => withChanges(soFar, [...path, key], before[key], part),
    text,
  );
  return withoutParts(withParts(changed, path, added), path, gone);
}

function parsesTo(text: string, outline: Outline): boolean {
  try {
    return areEquivalent(readOutline(text, ""), outline);
  } catch {
    return false;
  }
}

function commentsIn(text: string): string[] {
  const comments: string[] = [];
  visit(text, {
    onComment: (offset, length) => void comments.push(text.slice(offset, offset + length)),
  });
  return comments;
}
