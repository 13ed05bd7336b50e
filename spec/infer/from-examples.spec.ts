import { runInNewContext } from "node:vm";
import { expect } from "chai";
import fc from "fast-check";
import { toTypeScript } from "../../lib/codegen/index.js";
import { fromExamples, isInteger, oneOf } from "../../lib/index.js";
import { json, runs } from "../support/arbitraries.js";
import { chain } from "../support/tables.js";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const figures = [
  { kind: "dot", r: 1 },
  { kind: "dot", r: 2 },
  { kind: "box", w: 2 },
  { kind: "box", w: 3 },
];
const tree = { name: "a", kids: [{ name: "b", kids: [{ name: "c", kids: [] }] }] };
const deepTree = (leaf) => times(6, String).reduce((below) => ({ name: "x", kids: [below] }), leaf);
const dates = ["2031-01-05", "2031-01-06", "2031-01-07"];
const pairs = [
  ["ann", 4],
  ["bo", 9],
];
const byDay = { byDay: { "2031-01-05": 2, "2031-01-06": 7 } };
const num = (value) => ({ type: "num", value });
const add = (left, right) => ({ type: "add", left, right });
class Money {}

type Row = [
  title: string,
  examples: unknown[],
  yes: unknown[],
  no: unknown[],
  notes: string[],
  options?: object,
];

function learns(rows: Row[]) {
  for (const [title, examples, yes, no, notes, options] of rows) {
    it(title, () => {
      for (const order of [examples, examples.toReversed()]) {
        const guard = fromExamples(order, options);
        expect(
          [...examples, ...yes].filter((value) => !guard(value)),
          "refused",
        ).to.deep.equal([]);
        expect(no.filter(guard), "accepted").to.deep.equal([]);
        expect(guard.notes.map(({ kind, path }) => `${kind} ${path}`.trim())).to.have.members(
          notes,
        );
      }
    });
  }
}

describe("fromExamples", () => {
  learns([
    ["null in some", [{ due: 3 }, { due: null }], [], [{}, { due: "" }], []],
    [
      "a key in some",
      [
        { id: 1, x: 1 },
        { id: 2, y: 1 },
      ],
      [{ id: 3 }, { id: 3, x: 1, y: 1 }],
      [{ x: 1 }, { id: 1, x: null }],
      [],
    ],
    ["several types", [{ a: 1 }, { a: "" }], [], [{ a: true }, { a: null }, {}], []],
    ["only null", [{ a: null }], [{ a: 5 }], [{}], ["unknown a"]],
    ["only []", [{ a: [] }], [{ a: [1, ""] }], [{ a: {} }], ["unknown a[]"]],
    ["items, merged", [{ tags: [] }, { tags: ["a"] }], [], [{ tags: [1] }], []],
    ["an object or an array", [{ n: 1 }, [7]], [[]], [[true], {}], []],
    [
      "holes and undefined",
      [
        { a: [1, , 2], b: undefined },
        { a: [], b: 1 },
      ],
      [{ a: [undefined] }],
      [{ a: [null] }],
      [],
    ],
    ["tuples", [pairs], [[["cy", 1]]], [[[1, "cy"]], [["cy"]], [["cy", 1, 1]]], ["tuple []"]],
    [
      "tuples with nulls",
      [
        ["a", 1],
        [null, 2],
      ],
      [],
      [["a", null]],
      ["tuple"],
    ],
    [
      "rows of one type",
      [
        [
          [1, 2],
          [3, 4],
        ],
      ],
      [[[1, 2, 3]]],
      [],
      [],
    ],
    ["a single mixed row", [["a", 1]], [[1, "a", 2]], [[true]], []],
    [
      "dates as keys",
      [byDay],
      [{ byDay: {} }, { byDay: { "2040-01-01": 1 } }],
      [{ byDay: { "2040-01-01": "" } }],
      ["record byDay"],
    ],
    ["ids as keys", [{ u1: { n: 1 }, u2: { n: 2 } }], [{ u9: { n: 1 } }], [{ u9: {} }], ["record"]],
    [
      "currency codes as keys",
      [{ USD: 1, EUR: 2, GBP: 3, JPY: 4 }],
      [{ CHF: 1 }],
      [{ CHF: "" }],
      ["record"],
    ],
    [
      "keys that never repeat",
      [
        { ash: 1, elm: 2 },
        { oak: 1, fir: 1 },
        { yew: 1, box: 1 },
      ],
      [],
      [{ lime: "" }],
      ["record"],
    ],
    ["numbered fields", [{ line1: "", line2: "", line3: "" }], [], [{ line1: "" }], []],
    [
      "many ids",
      times(3000, (i) => ({ [`id_${i}`]: { n: i } })),
      [{ other: { n: 1 } }],
      [{ other: 1 }],
      ["record"],
    ],
    [
      "a tag",
      figures,
      [
        { kind: "dot", r: 1, w: 2 },
        { kind: "arc", r: 1 },
      ],
      [{ kind: "dot", w: 2 }],
      ["tag kind"],
    ],
    [
      "no tag under any other name",
      figures.map(({ kind, ...rest }) => ({ form: kind, ...rest })),
      [{ form: "dot", w: 2 }],
      [],
      ["merged form"],
    ],
    [
      "variants with their own types",
      [...figures, ...times(2, () => ({ kind: "arc", r: "" }))],
      [],
      [
        { kind: "arc", r: 1 },
        { kind: "dot", r: "" },
      ],
      ["tag kind"],
    ],
    [
      "a rare variant",
      [...figures, { kind: "arc", a: 1 }],
      [],
      [{ kind: "arc", r: 1 }],
      ["tag kind"],
    ],
    [
      "tags seen once",
      [figures[0], figures[2]],
      [{ kind: "arc" }],
      [{ kind: "dot" }],
      ["tag kind"],
    ],
    [
      "a string that goes with a gap",
      times(20, (i) => (i % 2 ? { city: "Oslo", zip: 1 } : { city: "Rome" })),
      [{ city: "Bern", zip: 1 }],
      [],
      [],
    ],
    [
      "a tag among many optional keys",
      times(600, (i) => ({
        ...figures[i % 4],
        ...Object.fromEntries(
          times(8, (bit) => [`has${"ABCDEFGH"[bit]}`, 1]).filter((_, bit) => (i >> (bit + 2)) & 1),
        ),
      })),
      [],
      [{ kind: "dot", w: 1 }],
      ["tag kind"],
    ],
    [
      "recursion",
      [tree],
      [deepTree({ name: "z", kids: [] })],
      [deepTree({ name: 1, kids: [] })],
      ["recursion kids[]"],
    ],
    [
      "a linked list",
      [{ n: 1, next: { n: 2, next: null } }],
      [{ n: 1, next: null }],
      [{ n: 1, next: { n: 2, next: { n: "", next: null } } }],
      ["recursion next"],
    ],
    [
      "recursion through another object",
      [{ id: 1, replies: { items: [{ id: 2, replies: { items: [] } }] } }],
      [],
      [{ id: 1, replies: { items: [{ id: 2, replies: { items: [7] } }] } }],
      ["recursion replies.items[]"],
    ],
    [
      "recursion with tags",
      [add(add(num(1), num(2)), add(num(3), num(4)))],
      [num(1), add(num(1), add(num(1), add(num(2), num(3))))],
      [add(num(1), num(""))],
      ["tag type", "recursion left", "recursion right"],
    ],
    [
      "levels that look alike",
      [{ id: 1, name: "", teams: [{ id: 1, name: "", people: [{ id: 1, name: "" }] }] }],
      [],
      [{ id: 1, name: "" }],
      [],
    ],
    ["wrappers with one key", [{ data: { data: { x: 1 } } }], [], [{ x: 1 }], []],
    ["a format", dates, ["2040-12-31"], ["oops", "", "2031-02-30"], ["format"]],
    ["both kinds of date", [...dates, "2031-01-05T10:00Z"], [], ["oops"], ["format"]],
    [
      "a format, where others are empty",
      times(3, (i) => ({ n: `${i}`, note: "" })),
      [],
      [
        { n: "oops", note: "" },
        { n: "", note: "" },
      ],
      ["format n"],
    ],
    [
      "too few values for a format",
      times(50, (i) => ({ pin: i % 2 ? "2047" : "1111" })),
      [{ pin: "abc" }],
      [],
      [],
    ],
    ["what only Date.parse would take", ["May 1", "May 2", "May 3"], ["oops"], [], []],
    [
      "repeated strings",
      times(50, (i) => ({ city: i % 2 ? "Oslo" : "Rome" })),
      [{ city: "Bern" }],
      [],
      [],
    ],
    [
      "built-ins and classes",
      [
        {
          d: runInNewContext("new Date()"),
          m: new Map([["a", 1]]),
          s: new Set([1n]),
          c: new Money(),
        },
      ],
      [],
      [
        { d: "", m: new Map(), s: new Set(), c: new Money() },
        { d: new Date(), m: new Map([["a", ""]]), s: new Set(), c: new Money() },
        { d: new Date(), m: new Map(), s: new Set(), c: {} },
      ],
      [],
    ],
    ["an invalid Date", [new Date(NaN)], [new Date()], [1], []],
    [
      "no guesses",
      [{ ...byDay, pairs, dates, figures, tree }],
      [{ ...byDay, pairs: [[1]], dates: ["x"], figures: [{ kind: "arc" }], tree }],
      [{ byDay: {}, pairs, dates, figures, tree }],
      ["unknown tree.kids[].kids[].kids[]"],
      { guess: false },
    ],
    ["strict", [{ a: { b: 1 } }], [], [{ a: { b: 1, c: 1 } }], [], { strict: true }],
  ]);

  it("takes any iterable, and wants at least one example", () => {
    expect(fromExamples(new Set([1]).values())(2)).to.equal(true);
    expect(() => fromExamples([])).to.throw(/at least one example/);
    expect(() => fromExamples({ a: 1 } as never)).to.throw(/needs an array/);
    expect(() => fromExamples("abc")).to.throw(/needs an array/);
  });

  it("names the path of a cycle", () => {
    const loop = { a: [{}] };
    loop.a[0] = loop;
    expect(() => fromExamples([loop])).to.throw(/^a\[0\]: an example is cyclic/);
  });

  it("learns from deep examples, up to a limit", () => {
    const nested = times(2000, String).reduce((inner) => [inner], 1);
    for (const example of [chain(2000, null), nested])
      expect(fromExamples([example])(example)).to.equal(true);
    expect(() => fromExamples([chain(1e6)])).to.throw(/more than 2048 levels/);
  });

  it("accepts its examples, and learns the same in any order", () => {
    const lists = fc
      .array(json, { minLength: 1, maxLength: 12 })
      .chain((list) =>
        fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
      );
    const property = fc.property(
      lists,
      fc.array(json, { size: "medium" }),
      fc.boolean(),
      ([list, shuffled], values, strict) => {
        const [a, b] = [list, shuffled].map((examples) => fromExamples(examples, { strict }));
        expect(list.every(a)).to.equal(true);
        expect(values.map(b)).to.deep.equal(values.map(a));
      },
    );
    fc.assert(property, runs(1500));
  });

  it("learns the same in any order when its summaries overflow", () => {
    const row = fc.record(
      {
        type: fc.nat(70).map((n) => `t${n}`),
        ids: fc.dictionary(
          fc.nat(90).map((n) => `id_${n}`),
          json,
          { maxKeys: 2 },
        ),
        ...Object.fromEntries(
          [..."abcdefg"].map((key) => [key, fc.constantFrom(1, "x", ["x", 1])]),
        ),
      },
      { requiredKeys: ["type"] },
    );
    const lines = (examples) =>
      toTypeScript(fromExamples(examples))
        .split("\n")
        .filter((line) => /^ {2}\w+\??:/.test(line))
        .map((line) => line.match(/^ {2}\w+\??/)![0])
        .sort();
    const property = fc.property(
      fc.array(row, { minLength: 60, maxLength: 200, size: "max" }),
      fc.array(row, { minLength: 30 }),
      (rows, others) => {
        const [a, b] = [rows, rows.toReversed()].map((examples) => fromExamples(examples));
        expect(rows.every(a) && rows.every(b)).to.equal(true);
        expect(others.map(b)).to.deep.equal(others.map(a));
        expect(lines(rows.toReversed())).to.deep.equal(lines(rows));
      },
    );
    fc.assert(property, runs(10));
  });
});

describe("hints", () => {
  const hint = (hints) => ({ hints });
  learns([
    ["record", [{ a: { x: 1 } }], [{ a: { y: 1 } }], [{ a: { y: "" } }], [], hint({ a: "record" })],
    ["object, for a record", [byDay], [], [{ byDay: {} }], [], hint({ byDay: "object" })],
    [
      "object, for many ids",
      [Object.fromEntries(times(200, (i) => [i, 1]))],
      [],
      [{}],
      [],
      hint({ "": "object" }),
    ],
    [
      "object, for recursion",
      [{ n: 1, next: { n: 2, next: null } }],
      [],
      [{ n: 1, next: null }],
      ["unknown next.next"],
      hint({ next: "object" }),
    ],
    ["tuple", [{ at: [1, 2] }], [], [{ at: [1] }], [], hint({ at: "tuple" })],
    ["array", [pairs], [[[1]]], [], [], hint({ "[]": "array" })],
    [
      "enum",
      [{ items: times(100, (i) => ({ status: `s${i}` })) }],
      [],
      [{ items: [{ status: "new" }] }],
      [],
      hint({ "items[].status": "enum" }),
    ],
    [
      "enum of numbers, in a record",
      [byDay],
      [{ byDay: { x: 7 } }],
      [{ byDay: { x: 3 } }],
      ["record byDay"],
      hint({ "byDay.*": "enum" }),
    ],
    [
      "tag",
      [
        { t: "a", v: 1 },
        { t: "b", v: "" },
      ],
      [],
      [{ t: "a", v: "" }],
      [],
      hint({ t: "tag" }),
    ],
    [
      "tag, on the object",
      [figures[0], figures[2]],
      [],
      [{ kind: "arc" }],
      [],
      hint({ ".": "tag" }),
    ],
    ["string, for a tag", figures, [{ kind: "arc" }], [], [], hint({ kind: "string" })],
    ["string, for a format", dates, ["oops"], [], [], hint({ "": "string" })],
    ["string, for only null", [{ a: null }], [{ a: "" }], [{ a: 1 }], [], hint({ a: "string" })],
    [
      "optional and nullable",
      [{ "a.b": 1 }],
      [{}, { "a.b": null }],
      [{ "a.b": "" }],
      [],
      hint({ '["a.b"]': ["optional", "nullable"] }),
    ],
    ["a guard", [{ n: 1 }, {}], [], [{ n: 1.5 }], [], hint({ n: isInteger })],
    [
      "a guard, beside a namesake",
      [{ id: 1, b: { id: "x" } }],
      [],
      [{ id: 1.5, b: { id: "" } }],
      [],
      hint({ id: isInteger }),
    ],
    [
      "a guard, at every level",
      [tree],
      [],
      [deepTree({ name: "a", kids: [] })],
      ["recursion kids[]"],
      hint({ name: oneOf(["a", "b", "c"]) }),
    ],
  ]);

  for (const [examples, hints, message] of [
    [[{ status: "" }], { staus: "enum" }, /matches no path.*did you mean "status"/],
    [[{ a: 1 }], { a: "big" }, /none of record, object/],
    [[{ a: 1 }], { "a[": "enum" }, /is not a path/],
    [[{ a: 1 }], { a: "record" }, /contradicts an example: it has number/],
    [[{ a: 1 }, { a: "" }], { a: "string" }, /contradicts/],
    [[{ a: {} }], { a: "enum" }, /contradicts/],
    [[{ a: {} }], { a: ["record", "object"] }, /cannot be both/],
    [[[1], [1, 2]], { "": "tuple" }, /one length/],
    [[{ t: "a" }, {}], { t: "tag" }, /not every object has a string/],
    [[{ n: 1.5 }], { n: isInteger }, /it refuses 1.5/],
    [[tree], { name: oneOf(["a", "b"]) }, /it refuses "c"/],
  ] as const) {
    it(`refuses: ${message}`, () =>
      expect(() => fromExamples(examples, { hints })).to.throw(TypeError, message));
  }
});
