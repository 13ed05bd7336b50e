// Finds out what a text is, by giving it to the command's parsers in turn.
import { eventItems, startsAsEvents } from "../../lib/command/input/events.js";
import { Failure, failureAt } from "../../lib/command/input/failure.js";
import { isJson5File, json5Items } from "../../lib/command/input/json5.js";
import { Remarks } from "../../lib/command/input/parse.js";
import { type Item, splitText } from "../../lib/command/input/split.js";
import { isYamlFile, yamlItems } from "../../lib/command/input/yaml.js";
import { harEntriesIn, isHarFile } from "../../lib/command/traffic/har.js";
import { parseText } from "../../lib/verify/parse-text.js";
import { markOfFailure } from "./marks.js";
import type { SourceFile } from "./messages.js";

/** The command goes by a file's extension, so `name` has the one that fits the text. */
export interface ReadFile extends SourceFile {
  readonly syntax: Syntax | "har";
  /** None for a HAR, and for a text that no parser takes. */
  readonly items: readonly Item[];
  /** The error of the parser that got furthest, if none takes the text. */
  readonly error?: unknown;
}

const PARSERS = {
  async json(text: string, file: string): Promise<Item[]> {
    const whole = (async function* () {
      yield text;
    })();
    const batches: Item[][] = [];
    for await (const items of splitText(whole, file, false, new Remarks())) batches.push(items);
    return batches.flat();
  },
  async sse(text: string, file: string): Promise<Item[]> {
    const batches: Item[][] = [];
    for await (const items of eventItems([text], file)) batches.push(items);
    return batches.flat();
  },
  json5: json5Items,
  yaml: yamlItems,
};

type Syntax = keyof typeof PARSERS;

export async function read({ name: given, text }: SourceFile): Promise<ReadFile> {
  if (harEntriesIn(text)) return { name: renamed(given, "har"), text, syntax: "har", items: [] };
  const named = areEvents(text) ? "sse" : syntaxByName(given);
  const failed: ReadFile[] = [];
  const errorOffset = ({ error }: ReadFile): number => markOfFailure(text, error).from;
  for (const syntax of new Set([named, "json", "json5", "yaml"] as const)) {
    const name =
      syntax === syntaxByName(given) && !isHarFile(given) ? given : renamed(given, syntax);
    // YAML takes nearly any text, even `{"a": tru}`. If another parser got into a bracket, its error stands.
    const isLastResort = syntax === "yaml" && named !== "yaml";
    const isBrokenJson = failed.some((file) => hasBracket(text.slice(0, errorOffset(file) + 1)));
    if (isLastResort && (await lacksBraces(text))) {
      const error = failureAt(
        { file: given, line: 1, column: 1 },
        "the braces are missing; put { and } around these keys",
      );
      return { name: given, text, syntax: "json", items: [], error };
    }
    if (isLastResort && isBrokenJson) break;
    try {
      const items = await PARSERS[syntax](text, name);
      // To YAML, prose such as `hello` is a string, but it is no example.
      if (!isLastResort || items.some(({ value }) => typeof value === "object"))
        return { name, text, syntax, items };
    } catch (error) {
      failed.push({ name, text, syntax, items: [], error });
    }
  }
  return failed.reduce((best, file) => (errorOffset(file) > errorOffset(best) ? file : best));
}

/** The one value in a text. It throws if there is not exactly one. */
export async function readValue(text: string): Promise<{ value: unknown; json: string }> {
  // Errors start with the name, so this one gives "line:3:1".
  const { syntax, items, error } = await read({ name: "line", text });
  if (error) throw error;
  if (items.length > 1) throw new Failure("Try one value at a time.");
  const value: unknown = syntax === "har" ? JSON.parse(text) : items[0].value;
  // JSON stays as it was typed, so that a large number keeps its digits.
  return { value, json: parseText(text).ok ? text : JSON.stringify(value, undefined, 2) };
}

export function renamed(name: string, extension: string): string {
  return `${name.replace(/\.\w+$/, "")}.${extension}`;
}

function syntaxByName(name: string): Syntax {
  if (isYamlFile(name)) return "yaml";
  return isJson5File(name) ? "json5" : "json";
}

/** One `data:` alone is taken for YAML. */
function areEvents(text: string): boolean {
  return startsAsEvents(text) && /^(?:event|data):[^]*^data:/m.test(text);
}

/** Lines that were copied out of an object end in commas, which YAML would take for part of each value. */
async function lacksBraces(text: string): Promise<boolean> {
  return /,\s*$/m.test(text) && json5Items(`{${text}\n}`, "").then(Boolean, () => false);
}

/** Outside of quotes. */
function hasBracket(text: string): boolean {
  return /[[{]/.test(text.replace(/"[^"\n]*"|'[^'\n]*'/g, ""));
}
