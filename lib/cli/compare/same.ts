// Whether a file that was generated earlier still says what would be generated now.
import { FORMATS } from "../../core/formats.js";
import { type Dictionary, isPlain } from "../../core/objects.js";
import { quote } from "../../core/preview.js";
import { isNeverNumeral } from "../../infer/guesses/format.js";
import { parseText } from "../../verify/parse-text.js";
import { type Declaration, declarationsIn, digest, digestsOf } from "./outline.js";

/** Deeper than this, a difference still shows in the declaration where it stands. */
const ROUNDS = 6;

export function saysTheSame(old: string, fresh: string): boolean {
  if (old === fresh) return true;
  if (fresh.startsWith("{")) return isSameSchema(old, fresh);
  const [before, after] = [old, fresh].map(declarationsIn);
  const exported = (side: readonly Declaration[]): string =>
    side
      .filter(({ isExported, isType }) => isExported && !isType)
      .map(({ name }) => name)
      .sort()
      .join();
  if (exported(before) !== exported(after)) return false;
  if (summary(before) === summary(after)) return true;
  const essence = (side: readonly Declaration[]): string =>
    [
      summary(side.filter(({ isType, isExported }) => isType && isExported)),
      ...rulesIn(side),
    ].join();
  return isOfFirstRelease(old) && essence(before) === essence(after);
}

/** It wrote the same checks in other words: it read keys with a dot, and took any port in a URL. */
function isOfFirstRelease(source: string): boolean {
  const readsByDot =
    /\bvalue\.(?!length)/.test(source) && !/\bvalue\[["'][a-z]\w*["']\]/i.test(source);
  return readsByDot || source.includes(String.raw`(?::\d+)?`);
}

function summary(declarations: readonly Declaration[]): string {
  const digests = digestsOf(declarations, ROUNDS);
  return [...new Set(digests.values())].sort().join();
}

/** What a module checks beyond its types: which keys have which format, and whether it is strict. */
function rulesIn(declarations: readonly Declaration[]): string[] {
  const text = declarations.map(({ tokens }) => tokens.join(" ")).join("\n");
  const formats = Object.values(FORMATS).map(({ name }) => `is${name}`);
  const calls = [...text.matchAll(/(\w+) \( value (?:\. ("\S*")|\[)/g)]
    // The first release took postcodes and the like for numerals.
    .filter(
      ([, name, key = ""]) =>
        formats.includes(name) && !(name === "isNumeral" && isNeverNumeral(key)),
    )
    .map(([, name, key]) => `${name} ${key}`);
  return [...new Set(calls)].sort().concat(/[( ]key [!=]==/.test(text) ? "strict" : []);
}

function isSameSchema(old: string, fresh: string): boolean {
  const parsed = parseText(old);
  return parsed.ok && essenceOf(parsed.value) === essenceOf(JSON.parse(fresh));
}

const UNORDERED = ["required", "enum", "anyOf", "allOf", "type"];
const URL_START = String.raw`^[a-zA-Z][a-zA-Z\d+.-]*:\/\/`;

/** A schema with its keys and lists sorted, and each definition known by what it says. */
function essenceOf(schema: unknown): string {
  const { $defs, definitions = $defs, ...root } = Object(schema) as Dictionary;
  let known = new Map<string, string>();
  const print = (value: unknown, key = ""): string => {
    if (Array.isArray(value)) {
      const items = value.map((item) => print(item));
      return `[${(UNORDERED.includes(key) ? items.sort() : items).join()}]`;
    }
    if (isPlain(value)) {
      const entries = Object.entries(value).map(
        ([name, item]) => `${quote(name)}:${print(item, name)}`,
      );
      return `{${entries.sort().join()}}`;
    }
    if (key === "$ref") return known.get(String(value).split("/").at(-1) ?? "") ?? "#";
    // Releases differ in how they write the same format.
    return key === "pattern" && String(value).startsWith(URL_START) ? "URL" : JSON.stringify(value);
  };
  for (let round = 0; round < ROUNDS; round++)
    known = new Map(
      Object.entries(Object(definitions)).map(([name, part]) => [name, digest(print(part))]),
    );
  return [print(root), ...[...known.values()].sort()].join();
}
