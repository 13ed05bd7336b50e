// The backups ("saved texts") under `<key>.rejected`. A write makes one if it would lose stored data that the app
// never saw, such as an unreadable item.
import { isPlain, read } from "../../core/objects.js";
import { groupBy } from "../../support/lists.js";
import { parseText } from "../../verify/parse-text.js";
import { jsonOf } from "../identity.js";

/** A stored text that needs a backup, because a write is about to lose some of its data. */
export interface Unsaved {
  readonly text: string;
  /** The JSON of each hidden value that would be lost. Undefined if the whole text must be saved. */
  readonly excerpts?: readonly unknown[];
  /** Whether all the lost values are settings: object keys that are not inside a list or record item. */
  readonly areSettings?: boolean;
}

/** When only settings are lost, a text up to this length is saved whole: a lone setting means little. */
const SHORT_TEXT = 1000;

export function parseSaved(stored: string | null): string[] {
  if (stored === null) return [];
  const parsed = parseText(stored);
  const list = parsed.ok ? parsed.value : undefined;
  // Text that is not an array of strings was written by other code. Keep it as the first saved text.
  return Array.isArray(list) && list.every((item) => typeof item === "string") ? list : [stored];
}

/**
 * Returns the backups to try, in order: the whole text, then perhaps only the lost values. The caller saves the
 * first that fits. Returns `[]` if earlier backups (`saved`) already hold all the lost values.
 */
export function textsToSave(
  { text, excerpts, areSettings }: Unsaved,
  saved: readonly string[],
): string[] {
  if (saved.includes(text)) return [];
  if (!excerpts || repeatsAKey(text)) return [text];
  let lacking = excerpts;
  for (const earlier of saved) lacking = missingFrom(earlier, lacking);
  if (lacking.length === 0) return [];
  return areSettings && text.length <= SHORT_TEXT ? [text] : [text, jsonOf(lacking) as string];
}

/** Whether an object in the text has a duplicate key. Parsing loses all but the last value of such a key. */
function repeatsAKey(text: string): boolean {
  const parsed = parseText(text);
  const keysIn = (json: string | undefined): number => json?.match(/"\s*:/g)?.length ?? 0;
  return parsed.ok && keysIn(jsonOf(parsed.value)) < keysIn(text);
}

/**
 * Returns the excerpts that `text` does not contain. An excerpt is contained if an object in the text has all
 * its keys with equal values, or if an array item equals it. Each match counts for only one excerpt.
 */
function missingFrom(text: string, excerpts: readonly unknown[]): readonly unknown[] {
  const parsed = excerpts.length > 0 && parseText(text);
  if (!parsed || !parsed.ok) return excerpts;
  const wanted = groupBy(excerpts.keys(), (index) => jsonOf(excerpts[index]));
  const keyLists = keyListsByLastKey(excerpts);
  const held = new Set<number | undefined>();
  const found = (json: unknown): void => void held.add(wanted.get(jsonOf(json))?.shift());

  const open = [parsed.value];
  for (let part = open.pop(); part !== undefined; part = open.pop()) {
    if (typeof part !== "object" || part === null) continue;
    const owner = part;
    for (const [key, inner] of Object.entries(owner)) {
      open.push(inner);
      if (Array.isArray(owner) && !hasKeys(inner)) found(inner);
      for (const keys of isPlain(owner) ? (keyLists.get(key) ?? []) : [])
        if (keys.every((name) => Object.hasOwn(owner, name)))
          found(Object.fromEntries(keys.map((name) => [name, read(owner, name)])));
    }
  }
  return excerpts.filter((_, index) => !held.has(index));
}

function hasKeys(value: unknown): boolean {
  return isPlain(value) && Object.keys(value).length > 0;
}

/** Returns the distinct key lists of the excerpts that are objects, grouped by their last key. */
function keyListsByLastKey(excerpts: readonly unknown[]): Map<string | undefined, string[][]> {
  const lists = excerpts.filter(isPlain).map((excerpt) => Object.keys(excerpt));
  const distinct = new Map(lists.map((keys) => [jsonOf(keys), keys]));
  return groupBy(distinct.values(), (keys) => keys.at(-1));
}
