// What a generated module says, apart from its layout, its order and the names of its inner parts.
// It reads only what we write, as a formatter may have left it, and is no parser of TypeScript.
import { createHash } from "node:crypto";

/** A top-level statement. */
export interface Declaration {
  readonly name: string;
  readonly isType: boolean;
  readonly isExported: boolean;
  readonly tokens: readonly string[];
}

const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(?<=[=(,]\s{0,40})\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/\w*|[\p{L}\d_$]+|[=!]==|&&|\|\||\S/gu;
const NAME = /^[\p{L}\d_$]+$/u;
const KEYWORDS = ["import", "interface", "type", "function", "const"];

/** Strings and keys get one spelling: `a.b`, `a['b']` and `a["b"]` are all `a . "b"`. */
function tokensOf(source: string): string[] {
  const raw = (source.replace(/^\uFEFF/, "").match(TOKEN) ?? []).filter(
    (token) => !/^\/[/*]/.test(token),
  );
  const tokens: string[] = [];
  for (let i = 0; i < raw.length; i++) {
    const token = raw[i];
    const isString = (text = ""): boolean => /^["']./.test(text);
    const isKey =
      raw[i - 1] === "." || raw[i + 1] === ":" || (raw[i + 1] === "?" && raw[i + 2] === ":");
    if (token === "[" && raw[i - 1] === "value" && isString(raw[i + 1])) {
      tokens.push(".", requoted(raw[i + 1]));
      i += 2;
    } else if (isString(token)) tokens.push(requoted(token));
    else tokens.push(isKey && NAME.test(token) ? `"${token}"` : token);
  }
  return tokens;
}

function requoted(literal: string): string {
  return `"${literal.slice(1, -1).replace(/\\(.)/g, (escape, char: string) => (`"'`.includes(char) ? char : escape))}"`;
}

export function declarationsIn(source: string): Declaration[] {
  const all = tokensOf(source);
  const declarations: Declaration[] = [];
  let tokens: string[] = [];
  let depth = 0;
  all.forEach((token, i) => {
    if (depth === 0 && token === "export") return;
    if (depth === 0 && (KEYWORDS.includes(token) || declarations.length === 0)) {
      tokens = [];
      const isType = token === "interface" || token === "type";
      declarations.push({ name: all[i + 1], isType, isExported: all[i - 1] === "export", tokens });
    }
    if (token === "{" || token === "(") depth++;
    if (token === "}" || token === ")") depth--;
    tokens.push(token);
  });
  return declarations.filter(({ tokens }) => tokens[0] !== "import");
}

/**
 * A digest for each declaration. The name of another one counts as that one's digest: each
 * round looks one declaration deeper.
 */
export function digestsOf(
  declarations: readonly Declaration[],
  rounds: number,
): Map<string, string> {
  let digests = new Map(declarations.map(({ name }) => [name, ""]));
  for (let round = 0; round < rounds; round++) {
    const known = digests;
    digests = new Map(
      declarations.map(({ name, tokens }) => {
        const text = outline(
          tokens.map((token) => (known.has(token) ? `#${known.get(token)}` : token)),
        );
        return [name, digest(text)];
      }),
    );
  }
  return digests;
}

export function digest(text: string): string {
  return createHash("sha1").update(text).digest("base64");
}

const LAYOUT = new Set(["(", ")", ";", ","]);
const STARTS_CLAUSE = new Set(["&&", "||", "return", "if", "for", "case", "const"]);

/** Each block as its clauses, in sorted order. */
function outline(tokens: readonly string[]): string {
  const blocks: string[][][] = [[[]]];
  let label = "";
  tokens.forEach((token, i) => {
    const clauses = blocks[blocks.length - 1];
    const startsProperty =
      token.startsWith('"') && [":", "?"].includes(tokens[i + 1]) && tokens[i - 1] !== "case";
    if (token === "case" || token === '"default"') label = token === "case" ? tokens[i + 1] : "";
    if (token === "{") return void blocks.push([[]]);
    if (token === "}" && blocks.length > 1) {
      const block = sorted(blocks.pop() ?? []);
      return void blocks.at(-1)?.at(-1)?.push(block);
    }
    // The terms of a `switch` belong to their case. Which term comes first does not count.
    if (STARTS_CLAUSE.has(token)) clauses.push([label, token], [label]);
    else if (startsProperty) clauses.push([token]);
    else if (!LAYOUT.has(token)) clauses.at(-1)?.push(token);
  });
  return blocks.map(sorted).join();
}

function sorted(clauses: readonly string[][]): string {
  return `{${clauses.map(withSortedUnion).sort().join(";")}}`;
}

/** A formatter may put a `|` before the first member too. */
function withSortedUnion(clause: readonly string[]): string {
  const start = clause.findIndex((token) => token === ":" || token === "=") + 1;
  const members = clause
    .slice(start)
    .join(" ")
    .split(/(?:^| )\| /)
    .filter(Boolean);
  return `${clause.slice(0, start).join(" ")} ${members.sort().join("|")}`;
}
