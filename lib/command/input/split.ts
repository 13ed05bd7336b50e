import { preview } from "../../core/preview.js";
import { Failure, failureAt } from "./failure.js";
import { parse, Remarks } from "./parse.js";
import { piecesOf, unfenced } from "./sequence.js";

/** One value is parsed whole, so it has to fit in memory several times over. */
export const MAX_VALUE_CHARACTERS = 128 * 1024 * 1024;

/** An example, or a value to check, and where it comes from. */
export interface Item {
  readonly value: unknown;
  readonly file: string;
  /** Its line in JSON Lines, from 1. */
  readonly line?: number;
  /** Its index in a top-level array under `--each`, from 0. */
  readonly item?: number;
}

/** The values in one file's text. */
export async function* splitText(
  texts: AsyncIterable<string>,
  file: string,
  each: boolean,
  remarks: Remarks,
): AsyncGenerator<Item[]> {
  const splitter = new Splitter(file, each, remarks);
  for await (const text of texts) yield splitter.push(text);
  yield splitter.end();
}

/**
 * Cuts a file's text into values. It is JSON Lines, whatever its extension, if its first value ends
 * on the line where it starts and another follows.
 */
class Splitter {
  readonly #file: string;
  readonly #each: boolean;
  readonly #remarks: Remarks;
  #mode: "undecided" | "lines" | "document" = "undecided";
  /** The line in progress or, in a document, all the text so far. */
  #pending = "";
  #lineNumber = 0;
  /** The first value, held until it is known whether others follow. */
  #first: Item | undefined;
  /** A comment that goes on past the end of its line. */
  #inComment = false;
  /** Whether a value has been handed out already. */
  #hasGiven = false;

  constructor(file: string, each: boolean, remarks: Remarks) {
    this.#file = file;
    this.#each = each;
    this.#remarks = remarks;
  }

  push(text: string): Item[] {
    const items: Item[] = [];
    let start = 0;
    while (this.#mode !== "document") {
      const end = text.indexOf("\n", start);
      if (end < 0) break;
      this.#endLine(text.slice(start, end), items);
      start = end + 1;
    }
    this.#pending += text.slice(start);
    if (this.#pending.length > MAX_VALUE_CHARACTERS)
      throw tooLarge(this.#file, MAX_VALUE_CHARACTERS);
    return items;
  }

  end(): Item[] {
    const items: Item[] = [];
    if (this.#mode !== "document") this.#endLine("", items);
    if (this.#inComment)
      throw failureAt(
        { file: this.#file, line: this.#lineNumber },
        "invalid JSON: a comment is never closed",
      );
    if (this.#mode === "lines") return items;
    const [whole, ...others] =
      this.#mode === "document" ? this.#sequence() : this.#first ? [this.#first] : [];
    if (!whole) throw failureAt({ file: this.#file }, "it is empty");
    const isOneLine = this.#mode === "undecided" && /\.(?:jsonl|ndjson)$/i.test(this.#file);
    if (isOneLine || others.length > 0 || this.#hasGiven) return [whole, ...others];
    return this.#each
      ? itemsOfArray(whole.value, this.#file)
      : [{ value: whole.value, file: this.#file }];
  }

  /** The rest of the text: one value, or else several that may each take many lines. */
  #sequence(): Item[] {
    const text = unfenced(this.#pending).trimEnd();
    if (text.trimStart() === "")
      throw failureAt(
        { file: this.#file },
        "it has no JSON in a fence; YAML is read only from a .yaml file, with no fence",
      );
    try {
      return [this.#parse(text, this.#lineNumber)];
    } catch (error) {
      const pieces = piecesOf(text);
      if (pieces.length < 2) throw error;
      return pieces.map((piece) => this.#parse(piece.text, this.#lineNumber + piece.line));
    }
  }

  #endLine(rest: string, items: Item[]): void {
    const text = this.#uncommented(this.#pending + rest);
    const line = ++this.#lineNumber;
    this.#pending = "";
    if (text.trim() === "") return;
    if (this.#mode === "undecided" && !this.#first) {
      try {
        this.#first = this.#parse(text, line);
      } catch {
        // The value goes on past this line, or is broken. Parsing the whole text will tell.
        [this.#mode, this.#pending] = ["document", `${text}\n`];
      }
      return;
    }
    if (this.#first) items.push(this.#first);
    this.#first = undefined;
    this.#hasGiven = true;
    // `jq` puts `null` on one line, and the next value on several.
    if (text === "{" || text === "[") [this.#mode, this.#pending] = ["document", `${text}\n`];
    else {
      this.#mode = "lines";
      items.push(this.#parse(text, line));
    }
  }

  /** Blanks out the comments, and any byte-order mark left by joining files, at the start of a line. */
  #uncommented(text: string): string {
    let start = 0;
    for (;;) {
      if (this.#inComment) {
        const end = text.indexOf("*/", start);
        if (end < 0) return "";
        [start, this.#inComment] = [end + 2, false];
      }
      while (start < text.length && " \t\uFEFF".includes(text[start])) start++;
      if (text.startsWith("//", start)) return "";
      if (!text.startsWith("/*", start))
        return start === 0 ? text : " ".repeat(start) + text.slice(start);
      [start, this.#inComment] = [start + 2, true];
    }
  }

  #parse(text: string, line: number): Item {
    const file = this.#file;
    return { value: parse(text, { file, line }, this.#remarks), file, line };
  }
}

export function itemsOfArray(value: unknown, file: string): Item[] {
  if (!Array.isArray(value))
    throw failureAt({ file }, `--each needs an array at the top, got ${preview(value)}`);
  return value.map((value: unknown, item) => ({ value, file, item }));
}

export function tooLarge(file: string, limit: number): Failure {
  return failureAt(
    { file },
    `one value is larger than ${limit / 1024 / 1024} MB; JSON Lines can be of any size`,
  );
}
