// Each case is from docs/tests/snapshot-format.md.
import { expect } from "chai";
import { shapeOf } from "../../lib/core/example.js";
import { accepts } from "../../lib/core/guard.js";
import { inRange, isDate, isInteger, matching } from "../../lib/index.js";
import { outlineAt } from "../../lib/snapshot-format/at.js";
import { isSnapshot, mayBeSnapshot, readOutline } from "../../lib/snapshot-format/read.js";
import { areEquivalent } from "../../lib/snapshot-format/repeats.js";
import { outlineOf, shapeOfOutline } from "../../lib/snapshot-format/shapes.js";
import { writeOutline } from "../../lib/snapshot-format/write.js";
import { outsideCi, snapshotOf, textWith } from "../support/snapshots.js";

const read = (shape, types?) => readOutline(textWith(shape, { types }), "a.json");
const written = (outline) => JSON.parse(writeOutline(outline));
const tagged = { "(tag)": "type", "(if 'a')": { x: "number" }, "(if 'b')": { y: "string" } };
const open = { ...tagged, "(if other)": {} };
const bounded = { ...open, "(in any variant)": { "x?": "number" } };
const exclusive = { ...tagged, "(keys of other variants)": "refused" };

describe("the notation of snapshots", () => {
  it("reads a file with a byte order mark", () => {
    const snapshot = snapshotOf('\uFEFF{ "format": "looks-like snapshot 2", "shape": "number" }');
    snapshot.check(7);
    expect(() => snapshot.check("7")).to.throw("expected number");
  });

  const cases: [shape: unknown, good: unknown[], bad: unknown[]][] = [
    ["integer", [1], [1.5, "1"]],
    ["boolean", [true, false], [0]],
    ["true", [true], [false]],
    ["null", [null], [0]],
    ["link | ''", ["/a.png", ""], ["no link"]],
    ["withDigit", ["N1"], ["N"]],
    ["date", ["2031-01-05"], ["soon"]],
    ["7 | 'it\\'s'", [7, "it's"], [8, "7"]],
    ["/^a|b$/i", ["Ax"], ["xa"]],
    ["(number | string)[]", [[1, "a"]], [1, [true]]],
    ["number[][]", [[[1]]], [[1]]],
    ["unchecked{}", [{ a: 1 }], [[], null]],
    [{ a: "any" }, [{ a: null }], [{}]],
    [{ "a?": "any" }, [{}, { a: 1 }], [1]],
    [{ "a?": "absent" }, [{}], [{ a: null }]],
    [{ "'(a)'": "number", "'b?'?": "number" }, [{ "(a)": 1 }], [{ "(a)": 1, "b?": "" }]],
    [{ "(or)": "null", "(list of)": { a: "number" } }, [null, [{ a: 1 }]], [[{}]]],
    [{ "(any key)": "number" }, [{ a: 1 }], [{ a: "" }, [1]]],
    [
      { "(tuple)": ["number", "any"] },
      [[1, 1]],
      [
        ["", 1],
        [1, 1, 1],
      ],
    ],
    [tagged, [{ type: "a", x: 1, y: 1 }], [{ type: "c" }, { type: "a" }]],
    [open, [{ type: "c", x: "" }], [{ type: "a" }, {}]],
    [bounded, [{ type: "c", x: 1 }], [{ type: "b", y: "", x: "" }]],
    [exclusive, [{ type: "a", x: 1 }], [{ type: "a", x: 1, y: "" }]],
  ];
  for (const [shape, good, bad] of cases)
    it(`reads and writes ${JSON.stringify(shape)}`, () => {
      const takes = (value) => accepts(shapeOfOutline(read(shape)), value);
      expect([...good, ...bad].filter(takes)).to.deep.equal(good);
      expect(written(read(shape)).shape).to.deep.equal(shape);
    });

  it("tells each of those from the others", () => {
    for (const [one] of cases)
      expect(cases.filter(([other]) => areEquivalent(read(one), read(other)))).to.have.length(1);
  });

  it("refuses other tags under strict", () =>
    expect(accepts(shapeOfOutline(read(open), true), { type: "c" })).to.equal(false));

  it("reads a file with comments and a trailing comma", () => {
    const text = '{ "format": "looks-like snapshot 2", /* Ours. */ "shape": "number", }';
    expect(written(readOutline(text, "")).shape).to.equal("number");
  });

  it("knows a snapshot from other JSON, also one of a later format that is cut short", () => {
    expect(isSnapshot('{ "format": "looks-like snapshot 3", "sha')).to.equal(true);
    for (const format of ["pdf", 2])
      expect(isSnapshot(JSON.stringify({ format, a: "looks-like snapshot 2" }))).to.equal(false);
    expect(['{ "types"', "// a", '{ "id"'].map(mayBeSnapshot)).to.deep.equal([true, true, false]);
  });

  it("writes options in a fixed order, each once", () =>
    expect(written(read("null | 'a' | string | number[] | string")).shape).to.equal(
      "number[] | string | 'a' | null",
    ));

  it("writes the variants in order, and the keys of all once", () => {
    const variants = { "(if 'b')": { id: "number" }, "(if 'a')": { id: "number", x: "null" } };
    expect(Object.entries(written(read({ "(tag)": "type", ...variants })).shape)).to.deep.equal([
      ["(tag)", "type"],
      ["id", "number"],
      ["(if 'a')", { x: "null" }],
      ["(if 'b')", {}],
    ]);
  });

  it("names an object that stands in several places after its key, and no list", () => {
    const [a, b] = [{ a: "number" }, { b: "number" }];
    const shape = { users: [a], user: a, "1": tagged, "2": tagged, z: { user: b, users: [b] } };
    const { types } = written(read({ ...shape, p: "number[]", q: "number[]" }));
    expect(Object.entries(types)).to.deep.equal([
      ["Item", tagged],
      ["User", a],
      ["User2", b],
    ]);
  });

  it("keeps the name of a list that holds itself", () =>
    expect(written(read("Nest", { Nest: ["Nest | number"] }))).to.deep.include({
      shape: "Nest",
      types: { Nest: { "(list of)": "Nest | number" } },
    }));
});

describe("a mistake in a snapshot", () => {
  for (const [shape, message, types] of [
    ["(number", "is no type; write it like"],
    ["number string", "is no type; write it like"],
    ["qqqqqqqq", "is no type; there are string, number"],
    ["/(/", "Invalid regular expression"],
    [null, 'a type stands in quotes; did you mean "null"?'],
    [[], "a list has one type"],
    [["number", "string"], "a list has one type"],
    [{ a: "null", "a?": "null" }, '"a" is there twice'],
    [{ "(tuple)": "number" }, "expected a list of types"],
    [{ "(any key)": "number", a: "number" }, "only (or) can stand beside (any key)"],
    [{ "(if other)": {} }, /is no mark that can stand here(?!.*if other)/],
    [{ "(tag)": 1 }, "expected the name of a key"],
    [{ "(tag)": "type" }, "needs a variant"],
    [{ ...tagged, "(if paid)": {} }, `did you mean "(if 'paid')"`],
    [{ ...tagged, "(if othre)": {} }, 'did you mean "(if other)"'],
    [{ ...tagged, "(if 'c')": "number" }, "expected an object"],
    [{ ...tagged, "(keys of other variants)": "refuse" }, 'did you mean "refused"'],
    ["A", "A stands for itself", { A: "B", B: "A" }],
    ["null", "starts with a capital", { user: "null" }],
    ["null", '"nul" is no type', { Unused: "nul" }],
  ] as [unknown, string, object?][])
    it(`is reported for ${JSON.stringify(types ?? shape)}`, () =>
      expect(() => read(shape, types))
        .to.throw(message)
        .with.property("message")
        .that.matches(/^a\.json:\d+: /));

  it("is reported around the shape too", () => {
    for (const [text, message] of [
      ['{ "shape": "null" }', 'expected "format"'],
      [textWith("null").replace("2", "3"), /:2: .*upgrade looks-like/],
      [textWith(undefined), 'it has no "shape"'],
      [textWith("null", { typs: {} }), 'did you mean "types"'],
      [textWith("null", { types: {} }).replace("types", "shape"), '"shape" is there twice'],
    ] as [string, string][])
      expect(() => readOutline(text, "a.json")).to.throw(message);
  });
});

describe("a path into a snapshot", () => {
  const root = read({
    list: "number[]",
    record: { "(any key)": "string" },
    row: { "(tuple)": ["number", "string"] },
    object: { a: "number", "b?": "boolean" },
    event: tagged,
  });

  for (const [path, shape] of Object.entries({
    "list[]": "number",
    "list[0]": "number",
    "record.*": "string",
    "record.a": "string",
    "row[1]": "string",
    "row[]": "number | string",
    "object.b": "boolean",
    "object.*": "boolean | number",
    "event.y": "string",
  }))
    it(`leads from ${path} to ${shape}`, () =>
      expect(written(outlineAt(root, path)).shape).to.equal(shape));

  it("is an error if it leads nowhere", () => {
    for (const path of ["list.a", "record[]", "row[2]", "object[]", "object.c", "object.a.b"])
      expect(() => outlineAt(root, path), path).to.throw("the snapshot has nothing at");
  });
});

describe("a guard among the hints of a snapshot", () => {
  outsideCi();

  it("is written as its type if the notation has one, and otherwise as hinted", () => {
    for (const [guard, value, type] of [
      [isInteger, 1, "integer"],
      [matching(/^a/), "a", "/^a/"],
      [inRange(0, 9), 1, "hinted"],
    ] as const) {
      const snapshot = snapshotOf();
      snapshot.check({ a: value }, { hints: { a: guard } });
      expect(snapshot.json().shape).to.deep.equal({ a: type });
    }
  });

  it("is hinted if it is for what JSON does not have", () => {
    for (const example of [1n, isDate])
      expect(written(outlineOf(shapeOf(example))).shape).to.equal("hinted");
  });
});

describe("the word email", () =>
  it("takes the name of a picture, which isEmail does not", () => {
    const shape = shapeOfOutline(
      readOutline('{"format":"looks-like snapshot 2","shape":"email"}', ""),
    );
    expect(["icon@2x.png", "a@b.co", "icon"].map((text) => shape.test(text, 0))).to.deep.equal([
      true,
      true,
      false,
    ]);
  }));
