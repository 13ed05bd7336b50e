// Writes an outline as the text of a snapshot. See docs/tests/snapshot-format.md.
import { compareText, pascalCase, singular } from "../support/words.js";
import {
  type Fields,
  FORMAT,
  hasWord,
  isWord,
  MARKS,
  type Option,
  type Outline,
  type Tagged,
} from "./outline.js";
import { classesIn } from "./repeats.js";

/** JSON with Maps for objects, so that keys keep their order and any key is allowed. */
type Json = string | Json[] | Map<string, Json>;
type Line = [key: string, value: Json];

export function writeOutline(root: Outline): string {
  const classOf = classesIn(root);
  const names = new Map<number, string>();
  const types = new Map<string, Json>();
  const [seen, ancestors] = [new Set<number>(), new Set<number>()];
  let isNaming = true;

  /** Used in the first pass. Gives a type name to each object that occurs twice, and to each recursive option. */
  function nameIfRepeated(option: Exclude<Option, { form: "word" }>, key: string): void {
    const id = classOf(option);
    if (
      ancestors.has(id) ||
      (seen.has(id) && (option.form === "object" || option.form === "tagged"))
    ) {
      if (!names.has(id)) names.set(id, freeName(option.name ?? nameFor(key), [...names.values()]));
      return;
    }
    seen.add(id);
    ancestors.add(id);
    linesOf(option, key);
    ancestors.delete(id);
  }

  /** Returns an option as one string, such as `number[]` or `Address`, or undefined if it needs lines of its own. */
  function inline(option: Option, key: string): string | undefined {
    if (option.form === "word") return option.text;
    if (option.form === "object" && option.fields.size === 0) return "unchecked{}";
    if (isNaming) {
      nameIfRepeated(option, key);
      return "";
    }
    const name = names.get(classOf(option));
    if (name !== undefined) {
      // Register the name before building its lines, because a recursive type refers to itself.
      if (!types.has(name)) types.set(name, "").set(name, new Map(linesOf(option, key)));
      return name;
    }
    if (option.form !== "list") return undefined;
    const texts = ordered(option.item).map((item) => inline(item, key));
    if (texts.includes(undefined)) return undefined;
    return texts.length > 1 ? `(${texts.join(" | ")})[]` : `${texts[0]}[]`;
  }

  /** Removes duplicate options, and sorts the rest: containers, types, quoted values, then `absent` and `null`. */
  function ordered(outline: Outline): Outline {
    const rank = (option: Option): string =>
      option.form !== "word"
        ? `0${option.form}`
        : `${isWord(option, "null", "absent") ? 3 : option.text.startsWith("'") ? 2 : 1}${option.text}`;
    return [...new Map(outline.map((option) => [classOf(option), option])).values()].sort((a, b) =>
      compareText(rank(a), rank(b)),
    );
  }

  function jsonOf(outline: Outline, key: string): Json {
    const options = ordered(outline);
    const texts = options.map((option) => inline(option, key));
    const first = options[texts.indexOf(undefined)] as Option | undefined;
    if (!first) return texts.join(" | ");
    const rest = options.filter((option) => option !== first);
    if (first.form === "list" && rest.length === 0) return [jsonOf(first.item, key)];
    const or: Line[] = rest.length > 0 ? [[MARKS.or, jsonOf(rest, key)]] : [];
    return new Map([...or, ...linesOf(first, key)]);
  }

  function fieldLines(fields: Iterable<[string, Outline]>): Line[] {
    return [...fields].map(([key, outline]) => {
      const present = outline.filter((option) => !isWord(option, "absent"));
      const text = /^['(]|\?$/.test(key) ? `'${key}'` : key;
      return [
        hasWord(outline, "absent") ? `${text}?` : text,
        jsonOf(present.length > 0 ? present : outline, key),
      ];
    });
  }

  /**
   * Returns the lines of a tagged union. Fields that are equal in all variants are written once, above the variants.
   */
  function variantLines({ key, variants, other, bounds, isExclusive }: Tagged): Line[] {
    const bodies = [...variants]
      .map(([tag, body]): [string, Fields] => [`(if ${tag})`, body])
      .sort(([a], [b]) => compareText(a, b));
    if (other) bodies.push([MARKS.other, other]);
    const print = (outline?: Outline): string => String(outline && ordered(outline).map(classOf));
    const common = new Map(
      [...bodies[0][1].fields].filter(([name, outline]) =>
        bodies.every(([, { fields }]) => print(fields.get(name)) === print(outline)),
      ),
    );
    const ownLines = ([mark, { fields }]: [string, Fields]): Line => [
      mark,
      new Map(fieldLines([...fields].filter(([name]) => !common.has(name)))),
    ];
    return [
      [MARKS.tag, key],
      ...(isExclusive ? [[MARKS.strays, "refused"] satisfies Line] : []),
      ...fieldLines(common),
      ...bodies.map(ownLines),
      ...(bounds ? [[MARKS.bounds, new Map(fieldLines(bounds.fields))] satisfies Line] : []),
    ];
  }

  function linesOf(option: Option, key: string): Line[] {
    if ("item" in option) return [[MARKS[option.form], jsonOf(option.item, key)]];
    if (option.form === "tuple")
      return [[MARKS.tuple, option.items.map((item) => jsonOf(item, key))]];
    if (option.form === "word") return [];
    return option.form === "tagged" ? variantLines(option) : fieldLines(option.fields);
  }

  // The first pass only finds the names.
  jsonOf(root, "");
  isNaming = false;
  const file = new Map<string, Json>([
    ["format", FORMAT],
    ["shape", jsonOf(root, "")],
  ]);
  if (types.size > 0) file.set("types", new Map([...types].sort(([a], [b]) => compareText(a, b))));
  return `${textOf(file, "")}\n`;
}

function nameFor(key: string): string {
  const name = singular(pascalCase(key));
  return /^[A-Z]\w*$/.test(name) ? name : "Item";
}

function freeName(wanted: string, taken: readonly string[]): string {
  let name = wanted;
  for (let n = 2; taken.includes(name); n++) name = `${wanted}${n}`;
  return name;
}

function textOf(json: Json, indent: string): string {
  if (typeof json === "string") return JSON.stringify(json);
  if (Array.isArray(json)) return `[${json.map((item) => textOf(item, indent)).join(", ")}]`;
  const lines = [...json].map(
    ([key, value]) => `${indent}  ${JSON.stringify(key)}: ${textOf(value, `${indent}  `)}`,
  );
  return lines.length > 0 ? `{\n${lines.join(",\n")}\n${indent}}` : "{}";
}
