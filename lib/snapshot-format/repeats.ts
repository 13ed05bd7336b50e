// Finds the options of an outline that are equal, recursive ones included.
import { numbering } from "../support/memoize.js";
import type { Fields, Option, Outline } from "./outline.js";

/** Returns the outlines directly inside an option, each labelled with its position, such as a key or an index. */
function partsOf(option: Option): (readonly [label: unknown, Outline])[] {
  const inside = (body: Fields | undefined, label: string): (readonly [unknown, Outline])[] =>
    body
      ? [[label, []], ...[...body.fields].map(([key, outline]) => [[label, key], outline] as const)]
      : [];
  switch (option.form) {
    case "word":
      return [[option.text, []]];
    case "list":
    case "record":
      return [["", option.item]];
    case "tuple":
      return [...option.items.entries()];
    case "object":
      return [...option.fields];
    case "tagged":
      return [
        [[option.key, option.isExclusive, ""], []],
        ...[...option.variants].flatMap(([tag, body]) => inside(body, tag)),
        ...inside(option.other, "other"),
        ...inside(option.bounds, "bounds"),
      ];
  }
}

/** Every option of an outline, at any depth. */
export function optionsIn(root: Outline): Set<Option> {
  const all = new Set(root);
  for (const option of all)
    for (const [, outline] of partsOf(option)) for (const part of outline) all.add(part);
  return all;
}

/**
 * Returns a function that gives structurally equal options the same number, their equivalence class. This is partition
 * refinement: all options start in one class, and each round splits the classes whose members' parts differ.
 */
export function classesIn(root: Outline): (option: Option) => number {
  const all = optionsIn(root);
  let classes = new Map<Option, number>();
  const classOf = (option: Option): number => classes.get(option) ?? 0;
  for (let count = 0; ;) {
    const numberOf = numbering();
    const textOf = (option: Option): string =>
      [
        option.form,
        ...partsOf(option)
          .map(([label, outline]) =>
            JSON.stringify([label, [...new Set(outline.map(classOf))].sort()]),
          )
          .sort(),
      ].join();
    classes = new Map([...all].map((option) => [option, numberOf(textOf(option))]));
    const { size } = new Set(classes.values());
    if (size === count) return classOf;
    count = size;
  }
}

export function areEquivalent(a: Outline, b: Outline): boolean {
  const classOf = classesIn([...a, ...b]);
  const print = (outline: Outline): string => String([...new Set(outline.map(classOf))].sort());
  return print(a) === print(b);
}
