// From text to a value. `JSON.parse` does the work; jsonc-parser takes over for comments, trailing
// commas, and whenever a line and a column are needed.
import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { MAX_DEPTH } from "../../core/kinds/lazy.js";
import { type Dictionary, write } from "../../core/objects.js";
import { preview } from "../../core/preview.js";
import { leadsToSecret } from "../../core/secrets.js";
import { failureAt, type FileLine, formatFileLine } from "./failure.js";

/** Where a text starts. */
type Origin = FileLine & { readonly line: number };

const MAX_REMARKS = 20;
const MAX_FINDS = 1000;

/** Notes on what parsing loses, such as a duplicate key or the digits of a large number. */
export class Remarks {
  readonly lines: string[] = [];
  readonly #counts = { duplicate: 0, digits: 0 };
  readonly #seen = new Set<string>();

  /** Once there are enough notes of one kind, the slow search for more is skipped. */
  wants(kind: "duplicate" | "digits"): boolean {
    return this.#counts[kind] < MAX_FINDS && this.lines.length < MAX_REMARKS;
  }

  duplicate(key: string, where: FileLine): void {
    this.#add("duplicate", key, where, `duplicate key ${preview(key)}; its last value is used`);
  }

  lostDigits(digits: string, key: string, where: FileLine): void {
    const shown = leadsToSecret([key]) ? "a number" : preview(digits).replaceAll('"', "");
    this.#add(
      "digits",
      key,
      where,
      `${shown} is too large for a number to hold exactly, so digits are lost`,
    );
  }

  #add(kind: "duplicate" | "digits", key: string, where: FileLine, message: string): void {
    this.#counts[kind]++;
    if (this.#seen.has(kind + key) || this.lines.length >= MAX_REMARKS) return;
    this.#seen.add(kind + key);
    this.lines.push(`${formatFileLine(where)}: ${message}`);
  }
}

export function parse(text: string, origin: Origin, remarks: Remarks): unknown {
  const quick = parseQuickly(text);
  if (quick) return quick.value;
  const { colons, depth, longestNumber } = survey(text);
  if (depth <= MAX_DEPTH && !(longestNumber > SAFE_DIGITS && remarks.wants("digits"))) {
    try {
      const value: unknown = JSON.parse(text);
      if (!remarks.wants("duplicate") || countKeys(value, false) === colons) return value;
    } catch {
      // The careful parser below either reads it or says what is wrong.
    }
  }
  return parseCarefully(text, origin, remarks);
}

/**
 * The fast path, which does not scan the text. It applies if the text is too short to be nested too deeply,
 * has as many `":` as the value has keys (so none is a duplicate), and has no number that loses digits.
 */
function parseQuickly(text: string): { value: unknown } | undefined {
  if (text.length > MAX_DEPTH * 2) return undefined;
  let keys = 0;
  for (let i = text.indexOf('":'); i >= 0; i = text.indexOf('":', i + 2)) keys++;
  try {
    const value: unknown = JSON.parse(text);
    return countKeys(value) === keys ? { value } : undefined;
  } catch {
    return undefined;
  }
}

const SAFE_DIGITS = 15;

/** Counts what lies outside strings. Every colon there follows a key. */
function survey(text: string): { colons: number; depth: number; longestNumber: number } {
  let [colons, level, depth, digits, longestNumber] = [0, 0, 0, 0, 0];
  for (let i = 0; i < text.length; i++) {
    const char = text[i];
    if (char >= "0" && char <= "9") {
      // The digits of a fraction are not counted: they are rounded as everyone expects.
      if (digits >= 0 && ++digits > longestNumber) longestNumber = digits;
      continue;
    }
    digits = char === "." ? -1 : 0;
    if (char === '"')
      for (i++; i < text.length && text[i] !== '"'; i++) i += text[i] === "\\" ? 1 : 0;
    else if (char === ":") colons++;
    else if (char === "{" || char === "[") depth = Math.max(depth, ++level);
    else if (char === "}" || char === "]") level--;
  }
  return { colons, depth, longestNumber };
}

/** `NaN` if there is a number that may have lost digits, and `strictly` is set. */
function countKeys(value: unknown, strictly = true): number {
  if (typeof value === "number")
    return strictly && Math.abs(value) > Number.MAX_SAFE_INTEGER ? NaN : 0;
  if (typeof value !== "object" || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item, strictly);
  else for (const key in value) count += 1 + countKeys((value as Dictionary)[key], strictly);
  return count;
}

function parseCarefully(text: string, origin: Origin, remarks: Remarks): unknown {
  const top: unknown[] = [];
  const open: object[] = [top];
  let key = "";
  const at = (line: number, column: number): FileLine => ({
    file: origin.file,
    line: origin.line + line,
    column: column + 1,
  });
  const add = (value: unknown): void => {
    const owner = open[open.length - 1];
    if (Array.isArray(owner)) owner.push(value);
    else write(owner, key, value);
  };
  const begin = (container: object, line: number, column: number): void => {
    add(container);
    if (open.push(container) > MAX_DEPTH + 1)
      throw failureAt(at(line, column), `nested more than ${MAX_DEPTH} levels deep`);
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => begin({}, line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(name, _offset, _length, line, column) {
        key = name;
        if (Object.hasOwn(open[open.length - 1], key)) remarks.duplicate(key, at(line, column));
      },
      onLiteralValue(value: unknown, offset, length, line, column) {
        add(value);
        const digits =
          typeof value === "number" && !Number.isSafeInteger(value)
            ? text.slice(offset, offset + length)
            : "";
        if (/^-?\d+$/.test(digits)) remarks.lostDigits(digits, key, at(line, column));
      },
      onError(code, offset, length, line, column) {
        throw failureAt(
          at(line, column),
          `invalid JSON: ${describe(code, text.slice(offset, offset + length), key)}`,
        );
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}

const CAUSES: Partial<Record<string, string>> = {
  InvalidNumberFormat: "a malformed number",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma",
  CloseBraceExpected: "expected a closing }",
  CloseBracketExpected: "expected a closing ]",
  EndOfFileExpected: "more follows the value",
  UnexpectedEndOfComment: "a comment is never closed",
  UnexpectedEndOfString: "a string is never closed",
  UnexpectedEndOfNumber: "a malformed number",
  InvalidUnicode: "a malformed \\u escape",
  InvalidEscapeCharacter: "a malformed escape; a backslash is written \\\\",
  InvalidCharacter: "a control character in a string",
};

function describe(code: ParseErrorCode, token: string, key: string): string {
  const cause = CAUSES[printParseErrorCode(code)];
  if (cause) return token === "" ? `${cause}, but the text ends` : cause;
  const shown = leadsToSecret([key]) ? "text" : preview(token);
  if (/^['‘’“”]/.test(token)) return `unexpected ${shown}; JSON takes only straight double quotes`;
  const isInvisible = /^[\p{Z}\p{C}]/u.test(token);
  return isInvisible
    ? `unexpected invisible character U+${token.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`
    : `unexpected ${shown}`;
}
