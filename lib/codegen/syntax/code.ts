// The one place where text becomes code. Anything put into a `js` template that is not `Code`
// already is written as a literal, and no function here makes a comment of its arguments.
import { preview } from "../../core/preview.js";
import { unicodeEscape } from "../../support/printable.js";

/** Source text that is safe to emit. Only this file can make one. */
class Code {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

export type { Code };

const WIDTH = 100;
const INDENT = "  ";
const ASCII_NAME = /^[A-Za-z_$][\w$]*$/;

/** Code from a template. A value of several lines is indented like the line that it starts on. */
export function js(template: TemplateStringsArray, ...values: unknown[]): Code {
  let text = template[0];
  values.forEach((value, index) => {
    const indent = /^ */.exec(text.slice(text.lastIndexOf("\n") + 1))?.[0];
    const piece = String(value instanceof Code ? value : literal(value));
    text += (indent ? piece.replace(/\n(?!\n)/g, `\n${indent}`) : piece) + template[index + 1];
  });
  return new Code(text);
}

export function hasLiteral(value: unknown): boolean {
  return Object(value) !== value && typeof value !== "symbol";
}

function literal(value: unknown): Code {
  if (!hasLiteral(value)) throw new TypeError(`${preview(value)} cannot be written as code`);
  if (typeof value !== "string")
    return new Code(typeof value === "bigint" ? `${value}n` : String(value));
  // Besides what JSON escapes: line separators, invisible and direction-changing characters, and `</`.
  return new Code(
    JSON.stringify(value).replace(
      /[\u007f-\u009f\u200b-\u200f\u2028-\u202e\u2066-\u2069\ufeff]|<(?=[/!])/g,
      unicodeEscape,
    ),
  );
}

export function identifier(name: string): Code {
  if (!/^[\p{L}_$][\p{L}\d_$]*$/u.test(name))
    throw new TypeError(`${preview(name)} is not an identifier`);
  return new Code(name);
}

/** `owner.key`, or `owner["a key"]`. */
export function member(owner: Code, key: string): Code {
  return ASCII_NAME.test(key) ? js`${owner}.${identifier(key)}` : indexed(owner, key);
}

/** `owner["key"]`, which `noPropertyAccessFromIndexSignature` asks for. */
export function indexed(owner: Code, key: string): Code {
  return js`${owner}[${key}]`;
}

/** A key in a type. */
export function typeKey(key: string): Code {
  return ASCII_NAME.test(key) ? identifier(key) : js`${key}`;
}

/** A key in an object literal, where a plain `__proto__` would set the prototype. */
export function objectKey(key: string): Code {
  return key === "__proto__" ? js`[${key}]` : typeKey(key);
}

/** A regular expression: a literal if it is plain enough for every TypeScript and target. */
export function regExp({ source, flags }: RegExp): Code {
  const isPlain =
    /^[ -~]+$/.test(source) && !/\(\?<|\\[\dkpPuc]|<[/!]/.test(source) && /^[im]*$/.test(flags);
  if (isPlain) return new Code(String(new RegExp(source, flags)));
  return flags ? js`new RegExp(${source}, ${flags})` : js`new RegExp(${source})`;
}

type Operator = "|" | "&" | "&&" | "||" | "===" | "!==" | "<=" | ">=" | "in";
type Separator = ", " | "\n" | "\n\n" | ` ${Operator}${" " | "\n"}`;

export function join(parts: readonly Code[], separator: Separator): Code {
  return new Code(parts.join(separator));
}

/** Whether code is one line that leaves `margin` columns free. */
export function fits(code: Code, margin: number): boolean {
  const text = String(code);
  return text.length + margin <= WIDTH && !text.includes("\n");
}

/** Items between brackets: on one line if they fit, else one to a line. */
export function list(brackets: "()" | "[]" | "{}", items: readonly Code[], margin = 30): Code {
  const [open, close] = brackets;
  const pad = brackets === "{}" && items.length > 0 ? " " : "";
  const line = new Code(open + pad + items.join(", ") + pad + close);
  // A call's last argument may open on the call's own line.
  const hugs = brackets === "()" && items.slice(0, -1).every((item) => fits(item, 70));
  if (items.length === 0 || fits(line, margin) || hugs) return line;
  const lines = items.map((item) => `${INDENT}${String(item).replaceAll("\n", `\n${INDENT}`)},`);
  return new Code([open, ...lines, close].join("\n"));
}

/** An array of literals. */
export function literalList(values: Iterable<unknown>): Code {
  return list("[]", Array.from(values, literal));
}

/** The statement that gives a regular expression a name. */
export function regExpConstant(name: Code, regex: RegExp): Code {
  const code = regExp(regex);
  return js`const ${name} =${fits(code, 30) ? js` ` : js`\n  `}${code};`;
}
