// Keeps the difference between two versions of a snapshot short.
import { compareText } from "../support/words.js";
import { type Fields, fieldsOf, type Option, type Outline } from "./outline.js";

/** Changes `fresh` in place to use the type names and the key order of `old`. */
export function keepNamesAndOrder(old: Outline, fresh: Outline, seen = new Set<Option>()): void {
  for (const option of fresh) {
    const before = old.find(({ form }) => form === option.form);
    if (!before || before.form === "word" || option.form === "word" || seen.has(option)) continue;
    seen.add(option);
    option.name = before.name ?? option.name;
    if ("item" in option && "item" in before) keepNamesAndOrder(before.item, option.item, seen);
    else if (option.form === "tuple" && before.form === "tuple")
      option.items.forEach((item, i) => keepNamesAndOrder(before.items[i] ?? [], item, seen));
    else if (option.form === "object" && before.form === "object") reorder(before, option, seen);
    else if (option.form === "tagged" && before.form === "tagged")
      for (const [tag, body] of option.variants)
        reorder(before.variants.get(tag) ?? fieldsOf(), body, seen);
  }
}

function reorder(before: Fields, after: Fields, seen: Set<Option>): void {
  after.fields = withNewKeys([...before.fields.keys()], after.fields);
  for (const [key, outline] of after.fields)
    keepNamesAndOrder(before.fields.get(key) ?? [], outline, seen);
}

/**
 * Puts fields in the order of `oldKeys`. A new key takes the position of a removed one, as in a rename, or else is
 * inserted alphabetically.
 */
export function withNewKeys(
  oldKeys: readonly string[],
  fields: ReadonlyMap<string, Outline>,
): Map<string, Outline> {
  const had = new Set(oldKeys);
  const added = [...fields.keys()].filter((key) => !had.has(key)).sort(compareText);
  const keys = oldKeys.flatMap((key) => (fields.has(key) ? key : (added.shift() ?? [])));
  for (const key of added) {
    const next = keys.findIndex((other) => compareText(other, key) > 0);
    keys.splice(next < 0 ? keys.length : next, 0, key);
  }
  return new Map(keys.map((key) => [key, fields.get(key) ?? []]));
}
