import { expect } from "chai";
import { toTypeScript } from "../../lib/codegen/index.js";
import { fromExamples, type Hints, isInteger, maybeNull } from "../../lib/index.js";
import { answers, noted, times, word } from "./sides.js";

const under = (...values) => values.map((a) => ({ a }));
const hinted = (a) => ({ hints: { a } });

describe("a hint", () => {
  answers([
    [
      "for a format lets missing values by",
      under("2031-01-05", "", null),
      [],
      under("a", undefined),
      hinted("date"),
    ],
    [
      "for a format passes no empty text unless one came",
      under("2031-01-05"),
      [],
      under(""),
      hinted("date"),
    ],
    [
      "for a format heeds an empty text in any kind of object",
      [{ a: "2031-01-05" }, { a: "", b: 1 }],
      [],
      under("a"),
      hinted("date"),
    ],
    [
      "for an enum keeps more than 48 values",
      under(...times(60, word)),
      [],
      under("a"),
      hinted("enum"),
    ],
    [
      "for an enum takes numbers, booleans and bigints",
      under(1, true, 1n, "a"),
      [],
      under(2, false, 2n),
      hinted("enum"),
    ],
    ["for a string settles a null", under(null), under("a"), under(1), hinted("string")],
    ["for an array settles a null", under(null), under([1]), under(1), hinted("array")],
    ["for a record settles a null", under(null), under({ b: 1 }), under(1), hinted("record")],
    [
      "for a tuple holds for one row of one type",
      under([1, 2]),
      [],
      under([1], [1, 2, 3]),
      hinted("tuple"),
    ],
    [
      "for one place comes before one for any depth",
      under([1, 2]),
      [],
      under([1]),
      { hints: { "**.a": "array", a: "tuple" } },
    ],
    [
      "for a tag on the owner finds a key that never repeats",
      [
        { c: "a", x: 1 },
        { c: "b", y: 1 },
      ],
      [],
      [{ c: "a", y: 1 }, { c: "z" }],
      { hints: { ".": "tag" } },
    ],
    [
      "for a tag on a key of objects is about those",
      under({ c: "a", x: 1 }, { c: "b", y: 1 }),
      [],
      under({ c: "a", y: 1 }),
      hinted("tag"),
    ],
    [
      "for a tag keeps numbers apart in like objects",
      [
        { a: 1, v: 1 },
        { a: 2, v: "x" },
      ],
      [],
      [{ a: 1, v: "x" }],
      hinted("tag"),
    ],
    [
      "for a tag keeps booleans apart in like objects",
      [
        { a: true, v: 1 },
        { a: false, v: "x" },
      ],
      [],
      [{ a: true, v: "x" }],
      hinted("tag"),
    ],
    [
      "that is a guard leaves a key optional",
      [{ a: 1 }, {}],
      [],
      under(1.5, null),
      hinted(isInteger),
    ],
  ]);

  it("that is a guard gets no second null", () =>
    expect(toTypeScript(fromExamples(under(1, null), hinted(maybeNull(1))))).to.contain(
      "a: number | null;",
    ));

  for (const [examples, hints, message] of [
    [under(1), { a: ["record", "object"] }, 'cannot be both "record" and "object"'],
    [under(1.5, 2.5), { a: isInteger }, "(a guard) contradicts an example: it refuses 1.5"],
    [under("x"), { a: "date" }, '("date") contradicts an example'],
    [under(1), { a: "string" }, '("string") contradicts an example: it has number there'],
    [under([]), { a: "enum" }, "it has array there"],
    [under(null), { a: "enum" }, "it has no values there to list"],
    [under(1, "x"), { a: "array" }, "it has string and number there"],
    [under([1], [1, 2]), { a: "tuple" }, "do not all have one length"],
    [[{ a: [1] }, { a: [1, 2], b: 1 }], { a: "tuple" }, "do not all have one length"],
    [under(1, "1"), { a: "tag" }, "both with quotes and without"],
    [[{ a: 1 }, {}], { a: "tag" }, "not every object has"],
    [under("x", "y"), { ".": "tag" }, "no key decides the others"],
    [[1], { ".": "tag" }, "not the key of an object"],
    [under({ longer: { city: 1 } }), { city: "optional" }, 'did you mean "a.longer.city"?'],
    [under(1), { "a[": "optional" }, "is not a path"],
    [under(1), { a: null }, "which is none of"],
    [under(1), { a: [[]] }, "which is none of"],
  ] as [unknown[], Hints, string][])
    it(`is refused with: ${message}, for ${JSON.stringify(examples)}`, () =>
      expect(() => fromExamples(examples, { hints })).to.throw(message));
});

describe("what the examples leave open", () => {
  noted(/only null/, [["is noted for null", under(null, undefined), under(undefined)]]);
  noted(/only undefined/, [["is noted for undefined", under(undefined), under([])]]);
  noted(/always empty.*anything passes/, [["is noted for an empty list", under([]), under(null)]]);
  noted(/any object passes/, [["is noted for an empty object", under({}), under({ b: 1 })]]);
  it("is not noted for an empty object if strict", () =>
    expect(fromExamples([{}], { strict: true }).notes).to.deep.equal([]));
  answers([
    ["is still required as a key", under(null), under(1), [{}]],
    ["is optional if one example lacks it", [{ a: null }, {}], under(1), []],
    ["is not required as an item", [[null]], [[undefined]], []],
  ]);
});
