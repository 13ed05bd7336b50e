// The tables of the guards' guides are read from their pages, and each row is compiled or run.
import { readFileSync } from "node:fs";
import { expect } from "chai";
import ts from "typescript";
import { z } from "zod";
import * as library from "../../lib/index.js";
import { compile } from "../support/compilers.js";

const codeIn = (cell) =>
  [...cell.matchAll(/`([^`]+)`/g)].map((match) => match[1].replaceAll("\\|", "|"));

/** The table under a heading. Each piece of code in a row's first cell is paired with one in its second. */
function pairsUnder(page, heading) {
  const section = readFileSync(page, "utf8").split(`## ${heading}\n`)[1].split("\n## ")[0];
  const rows = section.split("\n").filter((line) => line.startsWith("|"));
  return rows.slice(2).flatMap((row) => {
    const [, left, right, remark] = row.split(/(?<!\\)\|/);
    expect(codeIn(left).length, row).to.equal(codeIn(right).length).and.be.above(0);
    return codeIn(left).map((code, index) => [code, codeIn(right)[index], remark.trim()]);
  });
}

const names = Object.keys(library).filter((name) => name !== "default");
const IMPORTS = `import { ${names}, type Guard, type Infer } from "looks-like";`;

describe("the table from a type to its example", () => {
  it("has examples that compile for their types, and not for another", () => {
    const declarations = `
      interface A { id: number; name: string }
      interface B { on: boolean }
      interface Page<T> { items: T[] }
      interface Tree { children: Tree[] }
      enum Role { Admin, Guest }
      type UserId = string & { brand: "UserId" };
      declare class Money { cents: number; format(): string }
      declare class Box<T> { value: T }
      declare const a: Guard<A>, b: Guard<B>, isTree: Guard<Tree>;
      const pageOf = <T>(item: Guard<T>) => looksLike<Page<T>>({ items: arrayOf(item) });`;
    const calls = pairsUnder("docs/guards/interfaces.md", "From a type to its example").map(
      ([type, example]) => {
        const member = type.startsWith("nick?") ? type : `nick: ${type}`;
        return `looksLike<{ ${member} }>({ nick: ${example} });
        // @ts-expect-error
        looksLike<{ nick: symbol }>({ nick: ${example} });`;
      },
    );
    expect(calls.length).to.be.above(30);
    compile(
      "ts7",
      { "table.ts": [IMPORTS, declarations, ...calls].join("\n") },
      { skipLibCheck: true },
    );
  });
});

describe("the table for those who come from zod", () => {
  const pairs = pairsUnder("docs/guards/guide.md", "Coming from zod");
  const SCOPE = `
    type Id = string & z.$brand<"Id">;
    const free = z.object({ type: z.literal("free") });
    const paid = z.object({ type: z.literal("paid"), card: z.string() });
    const schema = z.object({ id: z.string() });
    const guard = looksLike({ id: "a" });`;
  const isType = (code) => code.startsWith("z.infer");
  const isCall = (code) => code.includes("(value");

  const otherVariant = { type: "free", card: "a" };
  const extraInside = { user: { id: "a", more: 1 } };
  const VALUES = [
    ...[undefined, null, true, 0, 1.5, NaN, Infinity, "", "a", "b", "ab", [], ["a"], [1]],
    ...[{}, { id: "a" }, { id: 1 }, { user: { id: "a" } }, { user: { id: "a" }, more: 1 }],
    ...[{ type: "free" }, { type: "paid" }, { type: "paid", card: "a" }, { type: "other" }],
    ...[otherVariant, extraInside],
  ];
  /** The values on which a pair differs, by the first words of the remark beside it. */
  const DIFFERENCES = {
    "also takes `NaN`": [NaN, Infinity],
    "refuses a key of another variant": [otherVariant],
    "refuses extra keys in `user`": [extraInside],
  };

  /** Runs a cell as a test of one value. A cell is a call that has the value in it, or else a schema. */
  function testOf(code, checkValue) {
    const verdict = isCall(code) ? `${code} !== false` : checkValue;
    const source = ts.transpile(`${SCOPE} try { return ${verdict}; } catch { return false; }`, {
      target: ts.ScriptTarget.ES2022,
    });
    const run = new Function("value", "z", ...names, source);
    return (value) => run(value, z, ...names.map((name) => library[name]));
  }

  for (const [theirs, ours, remark] of pairs.filter(([theirs]) => !isType(theirs))) {
    it(`${ours} answers as ${theirs}${remark && `, but ${remark}`}`, () => {
      const zodTakes = testOf(theirs, `${theirs}.safeParse(value).success`);
      const weTake = testOf(ours, `is(value, ${ours})`);
      const stated = Object.entries(DIFFERENCES).find(([words]) => remark.startsWith(words));
      const differing = VALUES.filter((value) => zodTakes(value) !== weTake(value));
      expect(VALUES.some(weTake), "takes some value").to.equal(true);
      expect(differing).to.deep.equal(stated?.[1] ?? []);
    });
  }

  it("has pairs whose types agree", () => {
    const checks = pairs
      .filter(([theirs]) => !isCall(theirs))
      .map(([theirs, ours]) =>
        isType(theirs)
          ? `same<${theirs}, ${ours}>(true);`
          : `{ const theirs = ${theirs}, ours = looksLike(${ours}); same<z.infer<typeof theirs>, Infer<typeof ours>>(true); }`,
      );
    const same = "declare function same<A, B>(is: [A, B] extends [B, A] ? true : false): void;";
    const source = ['import { z } from "zod";', IMPORTS, SCOPE, same, ...checks].join("\n");
    compile("ts7", { "table.ts": source }, { skipLibCheck: true });
  });
});
