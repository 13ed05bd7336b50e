import { expect } from "chai";
import { outsideCi, snapshotOf, textWith } from "../support/snapshots.js";

type Case = [title: string, old: unknown, value: unknown, fresh: unknown, options?: object];

function changes(how: string, cases: Case[]) {
  for (const [title, old, value, fresh, options] of cases)
    it(title, () => {
      const snapshot = snapshotOf(textWith(old));
      snapshot.update([value], options, how);
      expect(snapshot.json().shape).to.deep.equal(fresh);
    });
}

const keeps = (title: string, old: unknown, value: unknown): Case => [title, old, value, old];
const row = (...items: unknown[]) => ({ "(tuple)": items });
const record = (item: unknown) => ({ "(any key)": item });
const tagged = { "(tag)": "type", "(if 'a')": { x: "number" }, "(if 'b')": { y: "string" } };
const open = { ...tagged, "(if other)": {} };
const bounded = { ...open, "(in any variant)": { "x?": "number" } };
const exclusive = { ...tagged, "(keys of other variants)": "refused" };
const byDay = { "2031-01-05": true, "2031-01-06": true };

describe("UPDATE_SHAPES=widen", () => {
  outsideCi();

  changes("widen", [
    keeps("keeps a narrow type that takes the value", { a: "integer" }, { a: 1 }),
    keeps("keeps a row that takes the value", row("number", "number"), [1, 2]),
    keeps("keeps a record that takes the value", record("integer"), { a: 1 }),
    keeps("keeps any", { a: "any" }, { a: { b: 1 } }),
    keeps("keeps two objects apart", { "(or)": { b: "number" }, a: "number" }, { a: 1 }),
    [
      "keeps an object's keys beside keys that are data",
      { "a?": "number" },
      byDay,
      { "a?": "number" },
      { strict: false },
    ],
    ["drops a type that the new one covers", "integer", 1.5, "number"],
    ["drops a format for string", "date | null", "soon", "string | null"],
    ["drops values that the new type covers", "'a' | null", "b", "string | null"],
    [
      "keeps number and boolean beside string",
      "boolean | number",
      "a",
      "boolean | number | string",
    ],
    ["adds null beside string", "string", null, "string | null"],
    ["adds a list beside a word", "string", [1], "number[] | string"],
    ["makes a lost key optional", { a: "string" }, {}, { "a?": "string" }],
    [
      "keeps listed values that passed, beside a failure",
      { a: "'x' | 'y'", b: "true", c: "number" },
      { a: "x", b: true, c: "z" },
      { a: "'x' | 'y'", b: "true", c: "number | string" },
    ],
    ["adds to listed values only if all are there", "('x')[]", ["x", "y"], "string[]"],
    [
      "records a new key without touching the others",
      { a: "integer" },
      { a: 1, b: { c: 1 } },
      { a: "integer", "b?": { c: "number" } },
    ],
    [
      "widens one position of a row",
      row("string", "number"),
      ["a", true],
      row("string", "boolean | number"),
      { hints: { "": "tuple" } },
    ],
    [
      "makes a list of rows of two lengths",
      row("string", "number"),
      [true],
      "(boolean | number | string)[]",
      { hints: { "": "tuple" } },
    ],
    [
      "makes a record of an object and a record",
      { a: "number" },
      byDay,
      record("boolean | number"),
    ],
    ["makes a record of an object that had no keys", "unchecked{}", byDay, record("boolean")],
    ["adds a variant", tagged, { type: "c" }, { ...tagged, "(if 'c')": {} }],
    ["keeps a union exclusive", exclusive, { type: "c" }, { ...exclusive, "(if 'c')": {} }],
    [
      "widens one variant, and keeps the union open and bounded",
      bounded,
      { type: "b", y: 1 },
      { ...bounded, "(if 'b')": { y: "number | string" } },
    ],
    [
      "drops bounds that the value contradicts",
      bounded,
      { type: "a", x: true },
      { ...open, "(if 'a')": { x: "boolean | number" } },
    ],
    [
      "makes one object of a union and an object with no tag",
      { ...tagged, "(if other)": { z: "boolean" } },
      { x: 1 },
      { "type?": "string", "x?": "number", "y?": "string", "z?": "boolean" },
    ],
  ]);
});

describe("UPDATE_SHAPES=1", () => {
  outsideCi();

  changes("1", [
    keeps("keeps a row whose last position may be absent", row("number", "string | absent"), [1]),
    keeps("keeps the other object of two", { "(or)": { b: "number" }, a: "number" }, { b: 1 }),
    keeps("keeps a variant whose tag is a number", { "(tag)": "v", "(if 1)": {} }, { v: 1 }),
    keeps("keeps a null where nothing is checked", { a: "unchecked | null" }, { a: null }),
    ["writes no tag that is data", open, { type: "ann@shop.test" }, open, { strict: false }],
    keeps("keeps bounds that hold", bounded, { type: "a", x: 1 }),
    ["makes a list of a row that is too long", row("number"), [1, 2], "number[]"],
    ["takes a list for an object", { a: "number" }, [1], "number[]"],
    ["takes a word for a list", "number[]", true, "boolean"],
    ["takes a word for a row", row("string"), "a", "string"],
    ["takes a word for a record", record("number"), true, "boolean"],
    ["drops an option that no value showed", "string | null", 1, "number"],
    ["keeps an object beside a null", { a: "integer" }, null, { "(or)": "null", a: "integer" }],
    [
      "adds a null to a key that was optional",
      { "a?": "integer" },
      { a: null },
      { a: "integer | null" },
    ],
    ["fills in an object with keys that are data", "unchecked{}", byDay, record("boolean")],
    keeps(
      "writes no key that is private, and does not fail on one",
      { a: "number" },
      { a: 1, "ann@shop.test": 1 },
    ),
    ["adds a new key", { a: "integer" }, { a: 1, b: 1 }, { a: "integer", b: "number" }],
    [
      "leaves alone what no value reached",
      { a: "number", "b?": bounded, "c?": row({ d: "integer" }), "e?": [{ f: "date" }] },
      { a: true },
      { a: "boolean", "b?": bounded, "c?": row({ d: "integer" }), "e?": [{ f: "date" }] },
    ],
    ["takes no object for a tag", tagged, { type: { a: 1 } }, { type: { a: "number" } }],
  ]);

  it("changes a recursion on the levels that no value reached, through any form", () => {
    const tree = (id) => ({
      id,
      "list?": "Tree[]",
      "row?": row("Tree"),
      "box?": { tree: "Tree" },
      "event?": { "(tag)": "type", "(if 'a')": { tree: "Tree" }, "(if other)": { next: "Tree" } },
    });
    const snapshot = snapshotOf(textWith("Tree", { types: { Tree: tree("number") } }));
    snapshot.update([{ id: true }]);
    expect(snapshot.json().types).to.deep.equal({ Tree: tree("boolean") });
  });

  it("makes a new key optional if only some items have it", () => {
    const snapshot = snapshotOf(textWith([{ a: "number" }]));
    snapshot.update([[{ a: 1 }, { a: 1, b: 1 }]]);
    expect(snapshot.json().shape).to.deep.equal([{ a: "number", "b?": "number" }]);
  });

  it("keeps a comment in its place in a list, while keys come and go", () => {
    const text = textWith([{ a: "number", b: "number" }]).replace('"a"', '// Ours.\n      "a"');
    const snapshot = snapshotOf(text);
    snapshot.update([[{ a: 1, c: true }]]);
    expect(snapshot.text()).to.equal(text.replace('"b": "number"', '"c": "boolean"'));
  });

  it("keeps a comment in its place above an object that becomes a word", () => {
    const text = (type) => textWith({ a: type }).replace('"a"', '// Ours.\n    "a"');
    const snapshot = snapshotOf(text({ b: "number" }));
    snapshot.update([{ a: true }]);
    expect(snapshot.text()).to.equal(text("boolean"));
  });

  it("keeps the key of a tag that some values lack, and others have an object under", () => {
    const snapshot = snapshotOf(textWith(tagged));
    snapshot.update([{}, { type: { a: 1 } }]);
    expect(snapshot.json().shape).to.deep.equal({ "type?": { a: "number" } });
  });

  it("keeps the comments of a file that it has to lay out anew", () => {
    const text = textWith({ a: "A" }, { types: { A: { b: "number" } } });
    const snapshot = snapshotOf(text.replace('"shape"', '/* Ours. */ "shape"'));
    snapshot.update([{ a: { b: true } }]);
    expect(snapshot.text()).to.equal(`/* Ours. */\n${textWith({ a: { b: "boolean" } })}`);
  });
});

describe("UPDATE_SHAPES=replace", () => {
  outsideCi();
  const old = { z: "number", a: "number" };
  const value = { a: 1, z: true };

  for (const [form, shape, fresh, hints] of [
    ["an object", { in: old }, { in: value }, {}],
    ["a list", [old], [value], {}],
    ["a row", row(old), [value], { "": "tuple" }],
    ["a variant", { "(tag)": "type", "(if 'k')": old }, { type: "k", ...value }, { type: "tag" }],
  ] as const)
    it(`keeps the order of the keys in ${form}`, () => {
      const snapshot = snapshotOf(textWith(shape));
      snapshot.update([fresh], { hints }, "replace");
      expect(snapshot.text()).to.match(/"z": "boolean",\s+"a": "number"/);
    });

  it("keeps the name of a type, and puts new keys in their place in the alphabet", () => {
    const types = { Place: { b: "number", d: "number" } };
    const snapshot = snapshotOf(textWith({ home: "Place", work: "Place" }, { types }));
    const place = { e: 1, d: 1, c: 1, b: 1, a: 1 };
    snapshot.update([{ home: place, work: place }], {}, "replace");
    expect(Object.keys(snapshot.json().types.Place)).to.deep.equal(["a", "b", "c", "d", "e"]);
  });
});
