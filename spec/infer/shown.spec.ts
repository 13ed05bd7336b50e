import { expect } from "chai";
import { shapeOf } from "../../lib/core/example.js";
import type { ShapeOf } from "../../lib/core/shape.js";
import { fromExamples, isInteger } from "../../lib/index.js";
import { newLearner } from "../../lib/infer/learner.js";
import type { CodedNote } from "../../lib/infer/note.js";
import { summarise } from "../../lib/infer/note-summary.js";
import { examplesIn, Shown, sumOf, total } from "../../lib/infer/shown.js";
import { nested, times, twice, withKeys, word } from "./sides.js";

function learnerOf(examples, options = {}) {
  const learner = newLearner(options);
  const add = learner.addType([]);
  for (const example of examples) add(example);
  return learner;
}
const shown = (examples, options?) => learnerOf(examples, options).shown()[0];
const types = (one: Shown) =>
  Object.fromEntries([...one.types()].map(([type, counts]) => [type, total(counts)]));
const counted = (counts) => [total(counts), examplesIn(counts)];
const kinds = (one: Shown) => one.kindsOfText().map(({ kind, count }) => `${count} ${kind}`);
const ids = (count, valueAt?) =>
  withKeys(
    times(count, (i) => `user_${i}`),
    valueAt,
  );

function gives(rows: [title: string, read: () => unknown, expected: unknown][]) {
  for (const [title, read, expected] of rows)
    it(title, () => expect(read()).to.deep.equal(expected));
}

describe("what the examples showed", () => {
  const days = times(3, (i) => `2031-01-0${i + 1}`);
  const tree = { id: 1, kids: [{ id: 2, kids: [{ id: 3, kids: [] }] }] };
  const range = (one) => {
    const { min, max, fractions } = sumOf(one.tallies("number"));
    return [min, max, fractions?.count];
  };
  gives([
    [
      "counts each type",
      () =>
        types(
          shown([
            1,
            2,
            "a",
            null,
            undefined,
            [],
            {},
            new Date(0),
            new Date(NaN),
            /a/,
            1n,
            true,
            Symbol(),
          ]),
        ),
      {
        number: 2,
        string: 1,
        null: 1,
        undefined: 1,
        array: 1,
        object: 1,
        date: 1,
        Date: 1,
        RegExp: 1,
        bigint: 1,
        boolean: 1,
        symbol: 1,
      },
    ],
    [
      "counts Sets and Maps",
      () => [types(shown([new Set()])), types(shown([new Map()]))],
      [{ Set: 1 }, { Map: 1 }],
    ],
    [
      "counts nulls and absences",
      () =>
        shown([{ a: 1 }, { a: null }, { a: undefined }, {}])
          .under("a")
          .presence(),
      { nulls: 1, absences: 2, others: 1 },
    ],
    [
      "counts an absent key as undefined",
      () => [[{ a: 1 }, {}], [{ a: 1 }]].map((all) => types(shown(all).under("a"))),
      [{ number: 1, undefined: 1 }, { number: 1 }],
    ],
    [
      "counts absences among more than 64 sets of keys",
      () =>
        counted(
          shown(times(70, (i) => ({ [word(i)]: 1 })))
            .under(word(0))
            .types()
            .get("undefined"),
        ),
      [69, 69],
    ],
    [
      "counts an example that has a key and lacks it",
      () =>
        counted(
          shown([times(70, (i) => ({ [word(i)]: 1 }))])
            .items()
            .under(word(0))
            .types()
            .get("undefined"),
        ),
      [69, 1],
    ],
    [
      "counts no absence of a key that all those have",
      () => types(shown(times(70, (i) => ({ id: 1, [word(i)]: 1 }))).under("id")),
      { number: 70 },
    ],
    [
      "counts an example once, however many items it has",
      () => {
        const items = shown(twice([1, 1, "a", "a", null, null, {}, {}], [1])).items();
        return [
          items.present(),
          ...["number", "string", "null", "object"].map((type) => items.types().get(type)),
        ].map(counted);
      },
      [
        [18, 4],
        [6, 4],
        [4, 2],
        [4, 2],
        [4, 2],
      ],
    ],
    [
      "counts the values of a repeated example, and not the example",
      () => {
        const learner = newLearner({});
        const add = learner.addType([]);
        for (const isCounted of [true, false]) add([1, 1, null], isCounted);
        const items = learner.shown()[0].items();
        return [items.present(), ...items.types().values()].map(counted);
      },
      [
        [6, 1],
        [4, 1],
        [2, 1],
      ],
    ],
    [
      "counts an example once across keys",
      () =>
        counted(
          shown([{ a: 1, b: 1 }, { a: 1 }, { b: 1 }])
            .underAnyKey()
            .present(),
        ),
      [4, 3],
    ],
    [
      "counts it once after the keys were merged",
      () =>
        counted(
          shown([{ a: 1, b: 1 }, { a: 1 }, ids(65)])
            .underAnyKey()
            .present(),
        ),
      [68, 3],
    ],
    [
      "counts the examples of two types exactly up to 64, and then estimates",
      () =>
        [1, null, {}].map((item) =>
          [64, 65].map((count) => {
            const items = shown([...times(count - 1, () => [item]), [item, "a"]]).items();
            return examplesIn([...items.types().values()].flat());
          }),
        ),
      times(3, () => [64, 66]),
    ],
    [
      "keeps the range of numbers, and counts fractions",
      () =>
        [
          [2, 1, 3],
          [2, 0.5, 2.5],
        ].map((all) => range(shown(all))),
      [
        [1, 3, undefined],
        [0.5, 2.5, 2],
      ],
    ],
    [
      "keeps both across keys",
      () => range(shown([{ a: 2, b: 0.5, c: 3 }]).underAnyKey()),
      [0.5, 3, 1],
    ],
    [
      "keeps the range of a format, and not of words",
      () => [days, ["a", "b"]].map((all) => sumOf(shown(all).tallies("string")).max),
      [days[2], undefined],
    ],
    [
      "tallies the lengths of arrays",
      () =>
        [...shown([[1], [], [2]]).tallies("array")[0].values].map(([length, { count }]) => [
          length,
          count,
        ]),
      [
        [1, 2],
        [0, 1],
      ],
    ],
    [
      "tallies each type by itself",
      () =>
        shown([1, true, 2, false, true])
          .scalars()
          .map(({ values }) => [...values.keys()]),
      [
        [1, 2],
        [true, false],
      ],
    ],
    [
      "lists 48 values, not 49",
      () => [48, 49].map((count) => shown(times(count, Number)).scalars()[0].isWhole),
      [true, false],
    ],
    [
      "lists more for an enum",
      () => shown(times(49, word), { hints: { ".": "enum" } }).scalars()[0].isWhole,
      true,
    ],
    [
      "lists 48 lengths after a merge, not 49",
      () =>
        [48, 49].map(
          (count) =>
            shown([withKeys(times(count, word), (i) => times(i, Number)), ids(65)])
              .underAnyKey()
              .tallies("array")[0].isWhole,
        ),
      [true, false],
    ],
    [
      "lists any number across keys",
      () =>
        sumOf(
          shown([withKeys(times(60, word), Number)])
            .underAnyKey()
            .scalars(),
        ).values.size,
      60,
    ],
    [
      "tells texts apart",
      () => kinds(shown(["", "/a", "a1", "a", "b", days[0], "a".repeat(32), "1".repeat(32)])),
      ["1 empty", "1 link", "1 text", "2 words", "1 date", "1 hash", "1 numeral"],
    ],
    [
      "cuts an example past 200 characters",
      () =>
        [198, 199, 200, 201].map(
          (length) =>
            shown(["o".repeat(length)])
              .kindsOfText()
              .map(({ example, isCut }) => [example.length, isCut])[0],
        ),
      [
        [198, false],
        [199, true],
        [200, true],
        [199, true],
      ],
    ],
    [
      "cuts no example of a format",
      () =>
        shown(["https://a.example/".padEnd(300, "a")])
          .kindsOfText()
          .map(({ example, isCut }) => [example.length, isCut]),
      [[300, false]],
    ],
    [
      "looks for formats after 63 plain texts, not 64",
      () => [63, 64].map((count) => kinds(shown([...times(count, word), days[0]]))[1]),
      ["1 date", "1 text"],
    ],
    [
      "looks for them while 90% are plain, not more",
      () =>
        [72, 73].map((count) =>
          kinds(
            shown([
              ...times(7, () => ""),
              ...times(count, String).map((text) => `a ${text}`),
              days[0],
            ]),
          ).at(-1),
        ),
      ["1 date", "74 text"],
    ],
    [
      "gives formats unless guesses are off",
      () => [true, false].map((guess) => shown(days, { guess }).formats()),
      [["date"], []],
    ],
    [
      "gives the hints that held for every value",
      () =>
        [1, 1.5].map(
          (a) =>
            shown([{ a: 1, b: 1 }, { a }], { hints: { a: isInteger } })
              .under("a")
              .hints().length,
        ),
      [1, 0],
    ],
    [
      "gives no hint of another place",
      () => {
        const top = shown([{ a: [1], b: [1] }], { hints: { ".": "object", "a[]": "enum" } });
        return [
          top,
          top.under("a"),
          top.under("a").items(),
          top.under("b").items(),
          top.underAnyKey().items(),
        ].map((one) => one.hints().map(({ kind }) => kind));
      },
      [["object"], [], ["enum"], [], []],
    ],
    [
      "picks objects by a value",
      () => {
        const picked = shown([{ a: 1, x: 1 }, { a: 2, x: 1 }, { a: 3 }, {}]).objectsWith(
          "a",
          (a) => a === 1,
        );
        return [types(picked), [...picked.fields().keys()], total(picked.wholes())];
      },
      [{ object: 2 }, ["a", "x"], 4],
    ],
    [
      "keeps objects apart by keys and tags",
      () =>
        shown([
          { type: "a" },
          { type: "b" },
          { type: "a", x: 1 },
          { x: 1, type: "a" },
          { type: 1 },
          { type: 2 },
          { type: true },
        ])
          .eachKindOfObject()
          .map((one) => total(one.present())),
      [1, 1, 2, 2, 1],
    ],
    [
      "keeps them apart by three tags, not four",
      () =>
        ["status", "op"].map(
          (key) =>
            shown(
              ["a", "b"].map((tag) => ({ kind: "a", type: "a", op: "a", status: "a", [key]: tag })),
            ).eachKindOfObject().length,
        ),
      [1, 2],
    ],
    ["gives the first keys", () => shown([{ a: 1, b: 1, c: 1 }]).someKeys(2), ["a", "b"]],
    [
      "gives the values under wanted keys",
      () => types(shown([{ a: 1, b: "x" }]).underAnyKey((key) => key === "a")),
      { number: 1 },
    ],
    [
      "gives crowds past 64 ids",
      () =>
        [64, 65].map((count) =>
          shown([ids(count)])
            .crowds()
            .map(({ values }) => types(values)),
        ),
      [[], [{ number: 65 }]],
    ],
    [
      "gives crowds past 50,000 keys without guesses",
      () => [50_000, 50_001].map((count) => shown([ids(count)], { guess: false }).crowds().length),
      [0, 1],
    ],
    [
      "gives items by position, or all",
      () =>
        [
          ["a", 1],
          [1, 2],
        ]
          .map((row) => shown([row]))
          .map((one) => [one.hasPositions(), types(one.items(1)), total(one.items().present())]),
      [
        [true, { number: 1 }, 2],
        [false, { number: 2 }, 2],
      ],
    ],
    [
      "has positions only if all arrays do",
      () =>
        shown([{ a: ["a", 1], b: [1, 2] }])
          .underAnyKey()
          .hasPositions(),
      false,
    ],
    ["has no positions in a row of one", () => shown([[null]]).hasPositions(), false],
    ["gives no items of empty arrays", () => shown([[]]).items().present(), []],
    [
      "gives the arrays of each kind of object",
      () =>
        shown([{ a: [1] }, { a: [1], b: 1 }, { a: 1, c: 1 }])
          .under("a")
          .eachKindOfArray()
          .map(({ key }) => key),
      ["a", "a"],
    ],
    [
      "looks inside Sets and Maps",
      () =>
        (["members", "keys", "values"] as const).map((part) =>
          types(shown([new Set([1]), new Map([["a", true]])]).inside(part)),
        ),
      [{ number: 1 }, { string: 1 }, { boolean: 1 }],
    ],
    [
      "gives all levels of a tree, or its top",
      () =>
        [Shown.of, Shown.atTopOf].map((read) =>
          total(read(shapeOf(fromExamples([tree])))!.present()),
        ),
      [3, 1],
    ],
    [
      "is found from the shape of a key",
      () => {
        const { fields } = shapeOf(
          fromExamples(
            [
              { a: 1, b: [1], c: 1 },
              { a: "x", b: [1], c: 1 },
            ],
            { hints: { c: isInteger } },
          ),
        ) as ShapeOf<"object">;
        return [...fields, { shape: (fields[1].shape as ShapeOf<"array">).item }]
          .map(({ shape }) => Shown.atTopOf(shape))
          .map((one) => one && [one.key, total(one.counts())]);
      },
      [["a", 2], ["b", 2], undefined, ["", 2]],
    ],
  ]);
});

describe("a learner of several types", () => {
  it("wants an example of each", () => {
    const learner = learnerOf([1]);
    learner.addType(["other"]);
    expect(learner.finish).to.throw("at least one example");
  });
});

describe("crowded evidence", () => {
  /** An example that makes exactly so many places, with itself. */
  const crowd = (places) =>
    withKeys(times(40, word), (i) =>
      withKeys(
        times(i ? 999 : places - 41 - 39 * 999, (j) => word(j % 500) + "x".repeat(j / 500)),
        (j) => (j % 2 ? 1 : true),
      ),
    );
  const after = (places, example, options = {}) => {
    const learner = newLearner(options);
    learner.addType([])(crowd(places));
    learner.addType([])(example);
    return learner.shown()[1];
  };
  const tree = { id: 1, next: { id: 2, next: null } };
  const folded = (one) => one.under("next").enclosing().length;
  const codes = (count) => withKeys(times(count, word), () => ({ id: 1 }));
  gives([
    [
      "folds a level into one with its keys past 40,000 places",
      () => [39_999, 40_000].map((places) => folded(after(places, tree))),
      [0, 1],
    ],
    [
      "folds only the same two keys or more",
      () => {
        const top = after(40_000, {
          id: 1,
          same: { id: 1, same: null, other: null, one: null },
          other: { id: 1, x: 1 },
          one: { next: { next: null } },
        });
        return [top.under("same"), top.under("other"), top.under("one").under("next")].map(
          (one) => one.enclosing().length,
        );
      },
      [1, 0, 0],
    ],
    [
      "folds nothing without guesses, or with the hint object",
      () =>
        [{ guess: false }, { hints: { next: "object" } }].map((options) =>
          folded(after(40_000, tree, options)),
        ),
      [0, 0],
    ],
    [
      "makes a record of 100 keys at once, not of 99, nor under the hint object",
      () => {
        const top = after(
          40_000,
          {
            a: codes(100),
            b: codes(99),
            c: codes(100),
            d: withKeys(times(100, word), (i) => i || "a"),
          },
          { hints: { c: "object" } },
        );
        return [...top.fields().values()].map((one) => one.crowds().length);
      },
      [1, 0, 0, 0],
    ],
  ]);
});

describe("the excerpt for samples", () => {
  const excerpt = (...examples) => shapeOf(fromExamples(examples, { guess: false })).excerpt!;
  const wide = (count) => withKeys(times(count, String));
  gives([
    [
      "has 50 examples",
      () => [50, 51].map((count) => excerpt(...times(count, Number)).length),
      [50, 50],
    ],
    [
      "has eight items of a list",
      () => excerpt(times(8, Number), times(9, Number)),
      twice(times(8, Number)),
    ],
    [
      "has eight levels",
      () => excerpt(nested(8, 1), nested(9, 1)),
      [nested(8, 1), nested(9, undefined)],
    ],
    [
      "has texts of 256 characters",
      () => excerpt("a".repeat(256), "a".repeat(257)),
      ["a".repeat(256), undefined],
    ],
    [
      "has numbers and Dates, and no other values",
      () => excerpt(1, new Date(0), true, new Set()),
      [1, new Date(0), undefined, undefined],
    ],
    [
      "has another example after 4,999 parts, not 5,000",
      () => [4998, 4999].map((count) => excerpt(wide(count), 7).slice(1)),
      [[7], []],
    ],
    ["has no part past those", () => excerpt(wide(4997), [1, 2])[1], [1, undefined]],
  ]);
});

describe("a summary of notes", () => {
  const linesFor = (nulls, records, isVerbose = false) =>
    summarise(
      fromExamples([
        {
          ...withKeys(times(records, word), () => ({ user_1: 1 })),
          ...withKeys(
            times(nulls, (i) => "o".repeat(20 - i)),
            () => null,
          ),
          id: 1,
        },
      ]).notes as CodedNote[],
      (path, hint) => `${path}=${hint}`,
      isVerbose,
    );
  gives([
    [
      "has a line each for 12 notes, not 13",
      () => [12, 13].map((count) => linesFor(count, 0).length),
      [12, 2],
    ],
    ["has a line each if verbose", () => linesFor(13, 0, true).length, 13],
    [
      "groups a kind with four notes, not three",
      () => [3, 4].map((count) => linesFor(10, count).length),
      [5, 3],
    ],
    [
      "names the three nearest places, and a hint for a guess only",
      () => linesFor(10, 4),
      [
        `10 places were always null or empty, so anything passes: ${[11, 12, 13].map((length) => "o".repeat(length)).join(", ")}, …`,
        "4 records guessed: fieldaa, fieldab, fieldac, … (fieldaa=object)",
        "--verbose lists all 14 notes",
      ],
    ],
    [
      "writes the top level as a dot",
      () =>
        summarise(fromExamples([{ user_1: 1 }]).notes as CodedNote[], (path) => path, false).map(
          (line) => [line.slice(0, 3), line.slice(-3)],
        ),
      [[".: ", "(.)"]],
    ],
  ]);
});
