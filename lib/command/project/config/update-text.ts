// Makes the changes of `init --update` in the text of a configuration.
import { withoutParts, withParts, withValues } from "../../../support/json-edit.js";
import { entryFor } from "./config.js";
import type { Update } from "./update.js";

type Spell = (path: string) => string;

/** `spell` makes a path relative to the configuration's file. */
export function updatedText(text: string, update: Update, spell: Spell): string {
  const removed = new Set(update.removed.map(({ name }) => name));
  // A new type may take the name, and so the place, of one that is removed.
  const replacing = update.added.filter(({ name }) => removed.has(name));
  for (const { name } of replacing) removed.delete(name);
  const others = update.added.filter((type) => !replacing.includes(type));

  let edited = withValues(text, [
    ...replacing.map((type): [string[], unknown] => [["types", type.name], entryFor(type, spell)]),
    ...update.changed
      .filter(({ old, fresh }) => old.request !== fresh.request)
      .map(({ fresh }): [string[], unknown] => [["types", fresh.name, "request"], fresh.request]),
  ]);
  for (const change of update.changed) edited = withNewSources(edited, change, spell);
  edited = withParts(
    edited,
    ["types"],
    others.map((type) => [type.name, entryFor(type, spell)]),
  );
  edited = withoutParts(edited, ["types"], [...removed]);
  edited = withoutParts(edited, ["hints"], [...update.orphanedHints]);
  return withoutParts(edited, ["names"], [...update.orphanedNames]);
}

/** A list is edited item by item, as it may have comments. */
function withNewSources(
  text: string,
  { old, fresh }: Update["changed"][number],
  spell: Spell,
): string {
  if (String(old.from) === String(fresh.from)) return text;
  const path = ["types", old.name, "from"];
  if (old.from.length === 1) return withValues(text, [[path, entryFor(fresh, spell).from]]);
  const added = fresh.from.filter((one) => !old.from.includes(one));
  const goneIndexes = old.from.flatMap((one, index) => (fresh.from.includes(one) ? [] : index));
  const extended = withParts(
    text,
    path,
    added.map((one) => [undefined, spell(one)]),
  );
  return withoutParts(extended, path, goneIndexes);
}
