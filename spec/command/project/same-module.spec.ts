// `generate --check`, by mutation: whatever changes a module's meaning makes it stale.
import { parse } from "@babel/parser";
import { expect } from "chai";
import ts from "typescript";
import { OUTPUT_FORMATS, writeModule } from "../../../lib/codegen/modules.js";
import { shapeOf } from "../../../lib/core/example.js";
import { fromExamples } from "../../../lib/index.js";
import { isEquivalentModule } from "../../../lib/command/project/previous/same.js";

const rows = [0, 1, 2, 3].map((i) => ({
  id: i,
  tags: i ? ["a"] : null,
  pair: ["a", i],
  "value.id": `2031-01-0${i + 1}`,
  shape: i % 2 ? { kind: "dot", r: i } : { kind: "box", w: i },
  ...(i % 2 && { nick: "a" }),
}));
const rootsOf = (...types) =>
  types.map((examples, i) => ({ name: "AB"[i], shape: shapeOf(fromExamples(examples)) }));
const same = (old, fresh) => isEquivalentModule(old, fresh, ["A", "B"]);

const CHANGES = {
  "a type": (row) => ({ ...row, id: "x" }),
  "a null moves inside": (row) => ({ ...row, tags: ["a", null] }),
  "a key is optional no more": (row) => ({ ...row, nick: "a" }),
  "a key goes": ({ id: _, ...row }) => row,
  "two positions swap": (row) => ({ ...row, pair: row.pair.toReversed() }),
  "a format goes": (row) => ({ ...row, "value.id": "x" }),
  "two variants swap keys": (row) => ({
    ...row,
    shape: { ...row.shape, kind: row.id % 2 ? "box" : "dot" },
  }),
};

/** What the compiler makes of a text, with no layout. It has its own parser. */
function meaningOf(text) {
  const file = ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest);
  const print = (node) => {
    const parts: string[] = [];
    ts.forEachChild(node, (child) => void parts.push(print(child)));
    return `${node.kind} ${node.text ?? ""} ${node.operator ?? ""} ${node.flags & 3}(${parts})`;
  };
  return file["parseDiagnostics"].length > 0 ? undefined : file.statements.map(print).join();
}

for (const format of OUTPUT_FORMATS) {
  describe(`a module in the format ${format}`, () => {
    const write = (...types) => writeModule(format, rootsOf(...types));
    const other = [{ n: 1 }];
    const text = write(rows, other);

    it("is stale after each change of shape, and not after one of values or of order", async () => {
      for (const [title, change] of Object.entries(CHANGES))
        expect(await same(text, write(rows.map(change), other)), title).to.equal(false);
      expect(await same(text, write(other, rows)), "two types swap").to.equal(false);
      expect(
        await same(text.replace(/\bB\b|(?<=is)B|B(?=Schema)/g, "C"), text),
        "a type is renamed",
      ).to.equal(false);
      const shuffled = rows
        .toReversed()
        .map((row) => Object.fromEntries(Object.entries({ ...row, id: -7 }).reverse()));
      expect(await same(text, write(shuffled, other))).to.equal(true);
    });

    it("is stale after each deletion of a token that changes what it says", async () => {
      const isJson = format === "json-schema";
      const source = isJson ? `(${text})` : text;
      const tokens = parse(source, {
        sourceType: "module",
        plugins: ["typescript"],
        tokens: true,
      }).tokens!.slice(+isJson, -1 - +isJson);
      const brackets: { start: number; end: number }[] = [];
      const cuts = tokens
        .filter(({ start, end }) => start < end)
        .flatMap((token) => {
          const char = source.slice(token.start, token.end);
          if (["(", "[", "{", "${"].includes(char)) brackets.push(token);
          return [")", "]", "}"].includes(char) ? [[token], [brackets.pop(), token]] : [[token]];
        });
      const meaning = meaningOf(source);
      const passed: string[] = [];
      for (const cut of cuts) {
        const mutant = cut.reduceRight(
          (rest, { start, end }) => `${rest.slice(0, start)} ${rest.slice(end)}`,
          source,
        );
        if (
          !(await same(isJson ? mutant.slice(1, -1) : mutant, text)) ||
          meaningOf(mutant) === meaning
        )
          continue;
        passed.push(cut.map(({ start, end }) => source.slice(start, end)).join(""));
      }
      // Brackets that a formatter would drop, and the braces around one statement, say nothing.
      expect(passed.filter((cut) => cut !== "()" && cut !== "{}")).to.deep.equal([]);
      expect(cuts.length).to.be.above(100);
    });
  });
}

describe("a module", () => {
  const text = writeModule("ts", rootsOf(rows));

  it("may be linted, and is stale all the same when its meaning changes", async () => {
    const linted = text
      .replace(/\["(\w+)"\]/g, ".$1")
      .replace(/(if \(.*\)) (return false;)/g, "$1 { $2 }");
    expect([linted === text, await same(linted, text)]).to.deep.equal([false, true]);
    expect(
      await same(linted.replace('value.id === "number"', 'value.id === "string"'), text),
    ).to.equal(false);
  });

  it("is stale without a pair of brackets that matters", async () => {
    const mutant = text.replace(/\((value\["nick"\] === undefined .*)\)$/m, "$1");
    expect([mutant === text, await same(mutant, text)]).to.deep.equal([false, false]);
  });
});

describe("a module that could not load", () => {
  const parts = [{ home: { town: "a" }, work: { town: "b" }, id: 1 }];
  const text = writeModule("zod", rootsOf(parts));

  it("is stale if a constant has moved below its use, and not if a type has", async () => {
    const moved = (pattern) => {
      const [declaration] = pattern.exec(text);
      return `${text.replace(declaration, "")}\n${declaration}`;
    };
    expect(await same(moved(/^(?:export )?const [^]*?;$/m), text)).to.equal(false);
    expect(await same(moved(/^export (?:type [^]*?;|interface [^]*?^})$/m), text)).to.equal(true);
  });

  it("is stale if a value is imported as a type", async () => {
    expect(await same(text.replace("import ", "import type "), text)).to.equal(false);
    expect(await same(`${text}\n`, text)).to.equal(true);
  });
});
