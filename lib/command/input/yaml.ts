import type { Document, ScalarTag } from "yaml";
import { isOverflow } from "../../core/escape.js";
import { Failure, failureAt, type FileLine } from "./failure.js";
import { Remarks } from "./parse.js";
import { type Item, itemsOfArray } from "./split.js";

/** How far aliases may multiply a document. A few lines of them can stand for gigabytes. */
const MAX_ALIASES = 10_000;
const TOO_DEEP = "it is nested too deeply to be read as YAML; save it as JSON";

/** The library takes only `1.0` for a float, and would leave `!!float 1` a string. */
const WHOLE_FLOAT: ScalarTag = {
  tag: "tag:yaml.org,2002:float",
  default: true,
  test: /^[-+]?\d+$/,
  resolve: Number,
};

/** The longest text that fits in so much memory, in whole MB: the library takes up to 200 bytes for each character. */
export function yamlLimit(memory = 2 ** 31): number {
  return Math.max(Math.floor(memory / 200 / 2 ** 20), 1) * 2 ** 20;
}

/** Dense YAML takes more than 200 bytes a character: up to this many bytes for each comma, bracket, dash, colon and line. */
const BYTES_PER_MARK = 900;
const MARKS = /[,[\]{}\n]|[-:](?=\s)/g;

export function isYamlFile(file: string): boolean {
  return /\.ya?ml$/i.test(file);
}

/** One item for each document. This is YAML 1.2, whatever a header says: `NO` and `2031-01-05` are strings. */
export async function yamlItems(
  text: string,
  file: string,
  each = false,
  remarks = new Remarks(),
  memory = 2 ** 31,
): Promise<Item[]> {
  if ((text.length - text.replace(MARKS, "").length) * BYTES_PER_MARK > memory)
    throw failureAt(
      { file },
      "it has too many values to be read as YAML in this much memory; save it as JSON Lines",
    );
  // It is loaded only now, so that the command starts no slower for JSON.
  const yaml = await import("yaml");
  const lineCounter = new yaml.LineCounter();
  const at = (offset = 0): FileLine & { line: number } => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col };
  };
  if (/^(?:```|~~~)/.test(text.trimStart()))
    throw failureAt({ file }, "it starts with a Markdown fence; delete the fence's lines");
  const hasNoBreakSpace = text.includes(":\u00A0");
  const aliasStarts = new Map<unknown, number | undefined>();
  /** `name:` and then a no-break space is no key to YAML, but the start of a text with no quotes. */
  const refuseNoBreakSpace = (document: Document): void =>
    yaml.visit(document, {
      Scalar(_, { type, range }) {
        const [start, end] = range ?? [0, 0];
        const startsLine = (): boolean =>
          /^[ -]*$/.test(text.slice(text.lastIndexOf("\n", start) + 1, start));
        if (type === "PLAIN" && /^[\w-]+:\u00A0/.test(text.slice(start, end)) && startsLine())
          throw failureAt(at(start), "a no-break space follows this key; type a plain space there");
      },
    });
  /** Makes the same remarks on a YAML document as parse.ts makes on JSON. */
  const review = (document: Document): void =>
    yaml.visit(document, {
      Map(_, { items }) {
        const keys = new Set<string>();
        for (const { key } of items) {
          if (!yaml.isScalar(key) || typeof key.value === "symbol") continue;
          const name = String(key.value);
          if (keys.has(name)) remarks.duplicate(name, at(key.range?.[0]));
          keys.add(name);
        }
      },
      Alias(_, { source, range }) {
        if (!aliasStarts.has(source)) aliasStarts.set(source, range?.[0]);
      },
      Scalar(_, { value, source = "", range }) {
        if (typeof value !== "number" || Number.isSafeInteger(value)) return;
        if (!Number.isFinite(value))
          throw failureAt(at(range?.[0]), `JSON has no number like ${source}; put it in quotes`);
        if (/^[-+]?\d+$/.test(source)) remarks.lostDigits(source, "", at(range?.[0]));
      },
    });
  const itemsOf = (document: Document): Item[] => {
    const [error] = document.errors;
    if (hasNoBreakSpace) refuseNoBreakSpace(document);
    if (error)
      throw failureAt(
        at(error.pos[0]),
        isOverflow(error) ? TOO_DEEP : `invalid YAML: ${error.message}`,
      );
    const [start, end] = document.contents?.range ?? [0, 0];
    if (start === end) return [];
    try {
      review(document);
      return [{ value: document.toJS({ maxAliasCount: MAX_ALIASES }), file, line: at(start).line }];
    } catch (cause) {
      if (cause instanceof Failure) throw cause;
      const { message } = cause as Error;
      throw failureAt(
        at(aliasStarts.get(/^Unresolved alias.*: (.*)/.exec(message)?.[1]) ?? start),
        /alias count/i.test(message)
          ? `its aliases repeat it more than ${MAX_ALIASES} times over`
          : isOverflow(cause)
            ? TOO_DEEP
            : `invalid YAML: ${message}`,
      );
    }
  };

  let documents: Document[];
  try {
    documents = yaml.parseAllDocuments(text, {
      lineCounter,
      schema: "core",
      customTags: (tags) => [...tags, WHOLE_FLOAT],
      merge: true,
      prettyErrors: false,
      resolveKnownTags: false,
      // The library's own look for duplicates takes quadratic time.
      uniqueKeys: false,
      logLevel: "silent",
    });
  } catch (error) {
    throw isOverflow(error) ? failureAt({ file }, TOO_DEEP) : error;
  }
  const items = documents.flatMap(itemsOf);
  if (items.length === 0) throw failureAt({ file }, "it is empty");
  if (items.length > 1) return items;
  // A lone document is a whole file, as a JSON value is.
  return each ? itemsOfArray(items[0].value, file) : [{ value: items[0].value, file }];
}
