import { failureAt, type FileLine } from "./failure.js";
import { type Item, itemsOfArray } from "./split.js";

/** How far aliases may multiply a document. A few lines of them can stand for gigabytes. */
const MAX_ALIASES = 10_000;

export function isYamlFile(file: string): boolean {
  return /\.ya?ml$/i.test(file);
}

/** One item for each document. This is YAML 1.2, in which `NO` and `2031-01-05` are strings. */
export async function yamlItems(text: string, file: string, each = false): Promise<Item[]> {
  // It is loaded only now, so that the command starts no slower for JSON.
  const { LineCounter, parseAllDocuments } = await import("yaml");
  const lineCounter = new LineCounter();
  const documents = parseAllDocuments(text, {
    lineCounter,
    merge: true,
    prettyErrors: false,
    resolveKnownTags: false,
    logLevel: "silent",
  });
  const items = documents.flatMap((document) => {
    const at = (offset: number): FileLine & { line: number } => {
      const { line, col } = lineCounter.linePos(offset);
      return { file, line, column: col };
    };
    const [error] = document.errors;
    if (error) throw failureAt(at(error.pos[0]), `invalid YAML: ${error.message}`);
    const [start, end] = document.contents?.range ?? [0, 0];
    if (start === end) return [];
    try {
      return {
        value: document.toJS({ maxAliasCount: MAX_ALIASES }) as unknown,
        file,
        line: at(start).line,
      };
    } catch (cause) {
      const { message } = cause as Error;
      throw failureAt(
        at(start),
        /alias count/i.test(message)
          ? `its aliases repeat it more than ${MAX_ALIASES} times over`
          : `invalid YAML: ${message}`,
      );
    }
  });
  if (items.length === 0) throw failureAt({ file }, "it is empty");
  if (items.length > 1) return items;
  // A lone document is a whole file, as a JSON value is.
  return each ? itemsOfArray(items[0].value, file) : [{ value: items[0].value, file }];
}
