// Keeps the difference between two versions of a snapshot short.
import { type Fields, fieldsOf, type Option, type Outline } from "./outline.js";

/** Gives `fresh` the names of `old`, and its order of keys. A new key takes the line of one that is gone. */
export function inherit(old: Outline, fresh: Outline, seen = new Set<Option>()): void {
  for (const option of fresh) {
    const before = old.find(({ form }) => form === option.form);
    if (!before || before.form === "word" || option.form === "word" || seen.has(option)) continue;
    seen.add(option);
    option.name = before.name ?? option.name;
    if ("item" in option && "item" in before) inherit(before.item, option.item, seen);
    else if (option.form === "tuple" && before.form === "tuple")
      option.items.forEach((item, i) => inherit(before.items[i] ?? [], item, seen));
    else if (option.form === "object" && before.form === "object") reorder(before, option, seen);
    else if (option.form === "tagged" && before.form === "tagged")
      for (const [tag, body] of option.variants)
        reorder(before.variants.get(tag) ?? fieldsOf(), body, seen);
  }
}

function reorder(before: Fields, after: Fields, seen: Set<Option>): void {
  const added = [...after.fields.keys()].filter((key) => !before.fields.has(key));
  const kept = [...before.fields].flatMap(([key, outline]) => {
    const heir = after.fields.has(key) ? key : added.shift();
    if (heir !== undefined) inherit(outline, after.fields.get(heir) ?? [], seen);
    return heir ?? [];
  });
  // A key that came last would add a comma to the line above it.
  const keys = [...kept.slice(0, -1), ...added, ...kept.slice(-1)];
  after.fields = new Map(keys.map((key) => [key, after.fields.get(key) ?? []]));
}
