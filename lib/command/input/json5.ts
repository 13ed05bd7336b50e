import { isOverflow } from "../../core/escape.js";
import { preview } from "../../core/preview.js";
import { Failure, failureAt } from "./failure.js";
import { type Item, itemsOfArray } from "./split.js";

export function isJson5File(file: string): boolean {
  return /\.json5$/i.test(file);
}

/** The code around a literal that was copied out of a program. */
const DECLARATION =
  /^((?:\s|\/\/.*\n)*)((?:export\s+default|module\.exports\s*=|(?:export\s+)?(?:const|let|var)\s+[\w$]+(?:\s*:[^=\n]+)?\s*=))/;
const ENDING = /(?:\s(?:as const|satisfies [\w$<>[\]]+))?;?$/;

/** A JavaScript literal, read by its grammar and never evaluated. */
export async function json5Items(text: string, file: string, each = false): Promise<Item[]> {
  const { default: json5 } = await import("json5");
  // The declaration becomes spaces, so that errors keep their lines and columns.
  const bare = text
    .trimEnd()
    .replace(DECLARATION, (_, before: string, words: string) => before + words.replace(/./g, " "))
    .replace(ENDING, "");
  let value: unknown;
  try {
    value = json5.parse(bare, (key, part: unknown) => {
      if (typeof part !== "number" || Number.isFinite(part)) return part;
      throw failureAt({ file }, `${preview(key)} is ${part}, and JSON has no such number`);
    });
  } catch (error) {
    if (error instanceof Failure) throw error;
    const {
      message,
      lineNumber = 1,
      columnNumber = 1,
    } = error as Error & { lineNumber?: number; columnNumber?: number };
    const cause = isOverflow(error)
      ? "it is nested too deeply"
      : `${message.replace(/^JSON5: | at \d+:\d+$/g, "")}; only literals are read, and no code is run`;
    throw failureAt({ file, line: lineNumber, column: columnNumber }, cause);
  }
  return each ? itemsOfArray(value, file) : [{ value, file }];
}
