// Writes an outline over the text of an older one, which a person may have laid out and commented.
import { type JSONPath, parse, visit } from "jsonc-parser";
import { isPlain } from "../core/objects.js";
import { withoutParts, withParts, withValues } from "../support/json-edit.js";
import type { Outline } from "./outline.js";
import { readOutline } from "./read.js";
import { sayTheSame } from "./repeats.js";
import { writeOutline } from "./write.js";

/** Only the lines that have to change do. Where that cannot be done, the file is laid out anew. A comment that loses its line goes to the top. */
export function rewriteOutline(text: string, old: Outline, fresh: Outline): string {
  if (sayTheSame(old, fresh)) return text;
  const [before, after] = [writeOutline(old), writeOutline(fresh)];
  if (text === before) return after;
  const edited = withChanges(text, [], parse(before), parse(after));
  const result = readsAs(edited, fresh) ? edited : after;
  const kept = commentsIn(result);
  const homeless = commentsIn(text).filter((comment) => !kept.includes(comment));
  const whole = [...homeless, result.replace(/^\uFEFF/, "")].join("\n");
  return text.includes("\r\n") ? whole.replace(/\r?\n/g, "\r\n") : whole;
}

/** Makes in `text` the changes that lead from one JSON value to another. */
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

function readsAs(text: string, outline: Outline): boolean {
  try {
    return sayTheSame(readOutline(text, ""), outline);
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
