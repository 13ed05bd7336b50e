// The list under `<key>.rejected`: the texts that a write replaced while they hid something.
import { isPlain, read } from "../../core/objects.js";
import { groupBy } from "../../support/lists.js";
import { parseText } from "../../verify/parse-text.js";
import { jsonOf } from "../identity.js";

/** A text that is about to be replaced, with hidden things that will not be in the new one. */
export interface Unsaved {
  readonly text: string;
  /** The JSON of those things. None, if only the whole text will do. */
  readonly excerpts?: readonly unknown[];
  /** Whether they are all keys that stand in no item. */
  readonly areSettings?: boolean;
}

/** A setting says little without the rest, so in a text up to this long it is never saved alone. */
const SHORT_TEXT = 1000;

export function parseSaved(stored: string | null): string[] {
  if (stored === null) return [];
  const parsed = parseText(stored);
  const list = parsed.ok ? parsed.value : undefined;
  // If it is not our list, it is someone's text all the same, and becomes the first entry.
  return Array.isArray(list) && list.every((item) => typeof item === "string") ? list : [stored];
}

/** The texts of which one has to be added to `saved`, the fullest first. None, if `saved` holds it all. */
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

/** Parsing keeps only the last value of a key that an object has twice. */
function repeatsAKey(text: string): boolean {
  const parsed = parseText(text);
  const keysIn = (json: string | undefined): number => json?.match(/"\s*:/g)?.length ?? 0;
  return parsed.ok && keysIn(jsonOf(parsed.value)) < keysIn(text);
}

/**
 * A text holds an excerpt if some object in it has all the excerpt's keys with equal values, or if some
 * item in it is equal. Each match is used once.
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

/** The different lists of keys that the excerpts have. */
function keyListsByLastKey(excerpts: readonly unknown[]): Map<string | undefined, string[][]> {
  const lists = excerpts.filter(isPlain).map((excerpt) => Object.keys(excerpt));
  const distinct = new Map(lists.map((keys) => [jsonOf(keys), keys]));
  return groupBy(distinct.values(), (keys) => keys.at(-1));
}
