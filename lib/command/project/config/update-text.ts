// Applies the changes of `init --update` to the configuration's text, keeping its comments and formatting.
import { withoutParts, withParts, withValues } from "../../../support/json-edit.js";
import { entryFor } from "./config.js";
import type { Update } from "./update-plan.js";

type ToRelative = (path: string) => string;

/** Returns `text` with `update` applied. `toRelative` makes a path relative to the configuration file. */
export function updatedText(text: string, update: Update, toRelative: ToRelative): string {
  const removed = new Set(update.removed.map(({ name }) => name));
  // If an added type has the same name as a removed one, overwrite that entry in place.
  const replacing = update.added.filter(({ name }) => removed.has(name));
  for (const { name } of replacing) removed.delete(name);
  const others = update.added.filter((type) => !replacing.includes(type));

  let edited = withValues(text, [
    ...replacing.map((type): [string[], unknown] => [
      ["types", type.name],
      entryFor(type, toRelative),
    ]),
    ...update.changed
      .filter(({ old, fresh }) => old.request !== fresh.request)
      .map(({ fresh }): [string[], unknown] => [["types", fresh.name, "request"], fresh.request]),
  ]);
  for (const change of update.changed) edited = withNewSources(edited, change, toRelative);
  edited = withParts(
    edited,
    ["types"],
    others.map((type) => [type.name, entryFor(type, toRelative)]),
  );
  edited = withoutParts(edited, ["types"], [...removed]);
  edited = withoutParts(edited, ["hints"], [...update.orphanedHints]);
  return withoutParts(edited, ["names"], [...update.orphanedNames]);
}

/** Updates a type's `from` in the text. A list of several paths is edited item by item, to keep any comments in it. */
function withNewSources(
  text: string,
  { old, fresh }: Update["changed"][number],
  toRelative: ToRelative,
): string {
  if (String(old.from) === String(fresh.from)) return text;
  const path = ["types", old.name, "from"];
  if (old.from.length === 1) return withValues(text, [[path, entryFor(fresh, toRelative).from]]);
  const added = fresh.from.filter((one) => !old.from.includes(one));
  const goneIndexes = old.from.flatMap((one, index) => (fresh.from.includes(one) ? [] : index));
  const extended = withParts(
    text,
    path,
    added.map((one) => [undefined, toRelative(one)]),
  );
  return withoutParts(extended, path, goneIndexes);
}
