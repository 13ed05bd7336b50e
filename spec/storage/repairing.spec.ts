import { expect } from "chai";
import * as L from "../../lib/index.js";
import { entry, repair } from "../../lib/storage/index.js";
import { afterUpdate, storeOver } from "../support/stores.js";

const { anyOf, arrayOf, isDate, mapOf, optional, record, setOf, tupleOf, withDefault } = L;

const same = (value) => value;
const itemsOf = (data, item) => repair(data, [], { guard: arrayOf(item) }).value;
const pathsOf = ({ issues }) => issues.map(({ path }) => path);

describe("a key that a plain item lacks", () => {
  const filled = (example) => itemsOf([{ n: 1 }], { n: 1, x: example });
  const tree = L.lazy(() => ({ label: "", next: L.maybeNull(tree) }));

  const empty: [string, unknown, unknown][] = [
    ["an empty text", "", ""],
    ["zero", 0, 0],
    ["false", false, false],
    ["null, where that is allowed", L.maybeNull("Ada"), null],
    ["an empty array", arrayOf("a"), []],
    ["an empty record", record("", 1), {}],
    ["an empty Set", setOf(1), new Set()],
    ["an inner default", { w: withDefault(1, 5) }, { w: 5 }],
    ["the example in an allOf of leaves", L.allOf(0, L.isInteger), 0],
  ];
  for (const [title, example, x] of empty)
    it(`takes ${title}`, () => expect(filled(example)).to.deep.equal([{ n: 1, x }]));

  it("costs the item if its example is not empty", () => {
    for (const example of ["Tea", 10.9, true, ["a"], L.exactly("on"), tupleOf(3, "a"), { w: 2 }])
      expect(filled(example)).to.deep.equal([]);
  });

  it("costs the item if its example shows no value", () => {
    for (const example of [L.oneOf(["a", "b"]), isDate, { at: isDate }, tree, (x) => x === null])
      expect(repair([{ n: 1 }], [], { guard: arrayOf({ n: 1, x: example }) })).to.deep.include({
        status: "repaired",
        value: [],
      });
  });

  it("takes not even an empty value inside an entry, be that in a list or not", () => {
    const order = entry({ lines: arrayOf({ id: 1, price: 0 }) });
    const data = { lines: [{ id: 7 }] };
    expect(itemsOf([data], order)).to.deep.equal([{ lines: [] }]);
    expect(repair(data, { lines: [] }, { guard: order }).value).to.deep.equal({ lines: [] });
  });
});

describe("an object with none of the example's keys", () => {
  it("is an item if it is valid as it is", () =>
    expect(itemsOf([{}, 7], { n: optional(1) })).to.deep.equal([{}]));

  it("takes the default of its item, as any invalid item does", () =>
    expect(itemsOf([{ other: 1 }, 7], withDefault({ n: 1 }, { n: 0 }))).to.deep.equal([
      { n: 0 },
      { n: 0 },
    ]));

  it("is repaired if it is a record", () =>
    expect(itemsOf([{ a: 1, b: "x" }], record("", 1))).to.deep.equal([{ a: 1 }]));

  it("takes no empty values", () =>
    expect(itemsOf([{ other: 1 }], { text: "", n: 0 })).to.deep.equal([]));

  it("is not made valid with empty lists", () => {
    const guard = L.maybeNull({ tags: arrayOf("") });
    expect(repair({ other: 1 }, null, { guard })).to.include({ status: "invalid", value: null });
  });
});

describe("an entry", () => {
  const rows: [string, unknown, unknown, unknown][] = [
    ["an array", arrayOf(1), [1], [1, "x"]],
    ["a Set", setOf(1), [1], [1, "x"]],
    ["a record", record("", 1), { a: 1 }, { a: 1, b: "x" }],
    [
      "a Map",
      mapOf("", 1),
      [["a", 1]],
      [
        ["a", 1],
        ["b", "x"],
      ],
    ],
    ["an array of optional items", arrayOf(optional(1)), [1], [1, "x"]],
    ["a record of optional items", record("", optional(1)), { a: 1 }, { a: "x" }],
    ["a Map of optional items", mapOf("", optional(1)), [["a", 1]], [["a", "x"]]],
    ["a tuple", tupleOf(1, 1), [1, 2], [1, "x"]],
  ];
  for (const [title, parts, good, bad] of rows)
    it(`keeps a bad item of ${title} in it stored`, () => {
      const data = [
        { id: 1, parts: bad },
        { id: 2, parts: good },
      ];
      const guard = arrayOf(entry({ id: 1, parts }));
      expect(
        storeOver(data, guard)
          .store.get()
          .map(({ id }) => id),
      ).to.deep.equal(title === "a tuple" ? [2] : [1, 2]);
      expect(afterUpdate(data, guard, same)).to.deep.equal([data, []]);
    });

  it("is left out if an entry under one of its keys has an invalid value", () =>
    expect(
      itemsOf([{ line: { n: "x" } }], entry({ line: entry({ n: optional(1) }) })),
    ).to.deep.equal([]));
});

describe("repair of a Map", () => {
  const read = (data, guard = mapOf("", 1)) => repair(data, new Map(), { guard });

  it("leaves out what is no pair, and names it by its index", () => {
    const found = read([["a", 1], null, "bc", ["d", 1, 2]]);
    expect([[...found.value], pathsOf(found)]).to.deep.equal([[["a", 1]], [[1], [2], [3]]]);
    expect(found.issues[1].received).to.include("bc");
  });

  it("names a bad value by its key, and shows a bad key alone", () => {
    const found = read([
      ["a", "x"],
      [7, 1],
    ]);
    expect(pathsOf(found)).to.deep.equal([["a"], [7]]);
    expect(found.issues[1]).to.include({ code: "bad_key", received: "7" });
  });
});

describe("repair of a record", () => {
  it("leaves out a key that the guard refuses, and says so", () => {
    const found = repair({ a1: 1, b: 2 }, {}, { guard: record(L.matching(/^a/), 1) });
    expect(found.value).to.deep.equal({ a1: 1 });
    expect(found.issues[0]).to.deep.include({ code: "bad_key", path: ["b"] });
  });

  it("takes the values under listed keys for settings", () => {
    const guard = record(L.oneOf(["a", "b"]), { n: 1, size: 2 });
    const initial = { a: { n: 0, size: 0 }, b: { n: 0, size: 0 } };
    expect(repair({ a: { n: 5 } }, initial, { guard }).value).to.deep.equal({
      a: { n: 5, size: 0 },
      b: initial.b,
    });
  });

  it("with keys of its own keeps an unreadable entry in its place among them", () => {
    const guard = L.extend(record("", entry({ n: 1 })), { title: "" });
    const data = { title: "t", a: 7, b: { n: 1 } };
    const [json, saved] = afterUpdate(data, guard, same, { initial: { title: "" } });
    expect([Object.entries(json), saved]).to.deep.equal([Object.entries(data), []]);
  });

  it("with keys of its own lets update delete the others", () => {
    const options = { initial: { title: "" } };
    const guard = L.extend(record("", ""), { title: "" });
    expect(
      afterUpdate({ title: "t", a: "x" }, guard, ({ title }) => ({ title }), options),
    ).to.deep.equal([{ title: "t" }, []]);
  });
});

describe("repair", () => {
  it("goes into the options of a union, a Set that is still JSON included", () => {
    expect(repair([1, "x"], 0, { guard: anyOf(1, setOf(1)) }).value).to.deep.equal(new Set([1]));
    const guard = anyOf({ a: 1, n: optional(1) }, { b: "", n: optional("") });
    expect(repair({ b: "x", n: 1 }, { a: 0 }, { guard }).value).to.deep.equal({ b: "x" });
  });

  it("fills in a tuple by its places, under an allOf too", () => {
    const guard = L.allOf(tupleOf(1, ""), L.isArray);
    expect(repair([5, 6], [0, "none"], { guard }).value).to.deep.equal([5, "none"]);
  });

  it("leaves out only the tuple that has a bad place", () =>
    expect(
      itemsOf(
        [
          [1, "x"],
          [1, 2],
        ],
        tupleOf(1, 1),
      ),
    ).to.deep.equal([[1, 2]]));

  it("takes nothing from the initial value of another option", () => {
    const guard = anyOf({ a: 1, n: optional(1) }, { b: 1, n: "" });
    expect(repair({ a: 5, n: true }, { b: 0, n: "" }, { guard }).value).to.deep.equal({ a: 5 });
  });

  it("takes null for nothing, unless the guard accepts it", () => {
    expect(repair(null, 1)).to.include({ status: "missing", value: 1 });
    expect(repair(null, 1, { guard: L.maybeNull(1) })).to.include({ status: "ok", value: null });
  });
});

describe("the issues of a reading", () => {
  it("tell a missing key from an extra one, with no remark where the initial value stood in", () => {
    const { issues } = repair({ more: 7 }, { n: 0 }, { guard: L.strict({ n: 1 }) });
    expect(issues.map(({ code, received }) => [code, received])).to.deep.equal([
      ["missing_key", "nothing"],
      ["extra_key", "7"],
    ]);
    expect(issues[0].message).to.equal("expected number, got nothing");
  });

  it("are those of a check, where nothing could be kept", () =>
    expect(repair("x", 1).issues).to.deep.equal((L.check("x", 1) as { issues }).issues));

  it("do not call a plain item an entry", () => {
    const { issues } = repair(["x"], [1]);
    expect(issues[0].message).not.to.include("entry");
  });

  it("name raw only for a text that it would read", () => {
    const { issues } = storeOver("{oops", 1, { initial: 0 }).store.read();
    expect(issues[0].message).to.include("JSON").and.not.to.include("raw");
  });

  for (const [title, meta] of [
    ["an object", { owner: (value) => value != null }],
    ["a tuple", tupleOf((value) => value != null)],
  ] as const)
    it(`leaves an item out if it lacks ${title} whose example shows no value`, () =>
      expect(repair([{ id: 1 }], [], { guard: arrayOf({ id: 1, meta }) }).value).to.deep.equal([]));

  it("finds a default in either option of a union with null", () => {
    const none = withDefault(null, null);
    for (const n of [anyOf("a", none), anyOf(none, "a")])
      expect(repair([{ id: 1 }], [], { guard: arrayOf(entry({ id: 1, n })) }).value).to.deep.equal([
        { id: 1, n: null },
      ]);
  });
});
