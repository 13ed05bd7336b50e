import { expect } from "chai";
import { MAX_DEPTH } from "../../lib/core/kinds/lazy.js";
import { fromExamples } from "../../lib/index.js";
import { answers, nested, noted, type Sides, times, twice, withKeys, word } from "./sides.js";

const ids = (count) => times(count, (i) => `user_${i}`);
const words = (count, start = 0) => times(count, (i) => word(start + i));
const one = (keys, valueAt?) => [withKeys(keys, valueAt)];

describe("a record is guessed", () => {
  noted(/^record : .*look like ids/, [
    [
      "from four ids in five keys, not three in four",
      one([...ids(4), "sum"]),
      one([...ids(3), "sum"]),
    ],
    [
      "from four objects with the same ids, not five",
      times(4, () => ({ user_1: 1 })),
      times(5, () => ({ user_1: 1 })),
    ],
    [
      "from five objects if an id is missing from one",
      times(5, (i) => withKeys(ids(i ? 2 : 1))),
      times(5, () => withKeys(ids(2))),
    ],
    [
      "from five objects if all their keys are dates",
      times(5, () => ({ "2031-01": 1 })),
      times(5, () => withKeys(["2031-01", "user_1"])),
    ],
    [
      "from five objects with an id of 24 characters, not 23",
      times(5, () => one(["abcdef".repeat(4).slice(1) + "1"])[0]),
      times(5, () => one(["abcdef".repeat(4).slice(2) + "1"])[0]),
    ],
    [
      "from five objects with a token",
      times(5, () => ({ x1y2z3: 1 })),
      times(5, () => ({ utf8mb4: 1 })),
    ],
    ...[
      ["1.2", "1.x"],
      ["2031-Q1", "2031-X1"],
      ["v1.2", "v1"],
      ["abcdefabcde1", "abcdefabcd1"],
      ["Q9021", "Q902"],
      ["a/b", "a / b"],
      ["a@b.c", "a@b"],
      ["+1234567", "+123456"],
      ["x1y2z3", "x1y2z"],
      ["x1y2zz", "x1y2_z"],
      ["userdata1entry", "userdata1entr"],
      ["strengthslengths", "strengthslength"],
      ["strengthslengthsx", "strengthslengthsxa"],
      ["aXeXiXoXuXaXeXiX", "aaXeeXiiXooXuuXaa"],
      ["goXaXeXiXoXuXaXeXiXoooooo", "goXaXeXiXoXuXaXeXiXooooooo"],
      ["o".repeat(201), "o".repeat(200)],
    ].map(([data, name]): Sides => [
      `from the key ${data.slice(0, 30)}, not ${name.slice(0, 30)}`,
      one([data]),
      one([name]),
    ]),
    [
      "from five objects with an address of 1,000 characters, not 1,001",
      times(5, () => ({ ["o".repeat(996) + "@b.c"]: 1 })),
      times(5, () => ({ ["o".repeat(997) + "@b.c"]: 1 })),
    ],
  ]);

  noted(/^record : .*codes/, [
    [
      "from eight languages, not seven",
      one("en de fr es it nl pl pt"),
      one("en de fr es it nl pl"),
    ],
    ["from three locales, not two", one("en-GB de fr"), one("en-GB de")],
    ["from locales with no other key", one("en-GB de fr"), one("en-GB de total")],
    ["from four countries, not three", one("US DE FR GB"), one("US DE FR")],
    ["from codes of one length", one("USD EUR GBP CHF"), one("USD EUR GBP CH")],
    ["from codes with values of one type", one("US DE FR GB"), one("US DE FR GB", (i) => i || "a")],
  ]);

  const sharing = (common, own) => [withKeys(words(common + own)), withKeys(words(common))];
  const inPairs = (repeated, own) => [
    ...twice(withKeys(words(repeated))),
    withKeys(words(own, repeated)),
  ];
  noted(/^record : .*rarely repeat/, [
    [
      "from six keys that do not repeat, not five",
      [...one(words(3)), ...one(words(3, 3))],
      [...one(words(3)), ...one(words(2, 3))],
    ],
    [
      "from three such keys that hold objects with the same keys, and not with others",
      [{ alice: { role: "a" } }, { carol: { role: "b" } }, { erin: { role: "a" } }],
      [{ click: { at: 1, x: 1 } }, { press: { at: 1, key: "a" } }, { blur: { at: 1 } }],
    ],
    ["if half the keys came once, not fewer", inPairs(3, 3), inPairs(4, 3)],
    ["beside a common key from 20 keys, not 19", sharing(1, 19), sharing(1, 18)],
    ["beside common keys if 70% came once, not 65%", sharing(6, 14), sharing(7, 13)],
    ["from two objects, not one", sharing(1, 19), one(words(20))],
  ]);

  noted(/^record : .*same kind of object/, [
    [
      "from eight keys with like objects, not seven",
      one(words(8), () => ({ id: 1 })),
      one(words(7), () => ({ id: 1 })),
    ],
    [
      "from two numbered keys, not one",
      one("row1 row2", () => ({ id: 1 })),
      one("row1", () => ({ id: 1 })),
    ],
    [
      "if every key is numbered",
      one("row1 row2", () => ({ id: 1 })),
      one("row1 head", () => ({ id: 1 })),
    ],
    [
      "if a third of the inner keys are common, not a quarter",
      [{ row1: withKeys("id a"), row2: withKeys("id b") }],
      [{ row1: withKeys("id a c"), row2: withKeys("id b") }],
    ],
  ]);

  noted(/^record : .*same type/, [
    ["from 100 keys of one type, not 99", one(words(100)), one(words(99))],
  ]);

  const mixed = (count) =>
    one(
      times(count, (i) => word(i % 500) + "x".repeat(i / 500)),
      (i) => (i % 2 ? 1 : "a"),
    );
  noted(/^record : .*too many/, [
    ["past 64 ids", one([...ids(65), ...words(30)]), one([...ids(64), ...words(30)])],
    ["past 1,000 keys", mixed(1001), mixed(1000)],
  ]);

  noted(/^record \w+: .*may be names/, [
    [
      "under a name that says what it is keyed by",
      [{ votesByUser: { alice: 1, bob: -1 } }, { votesByUser: { carol: 1 } }],
      [{ createdByUser: { alice: 1, bob: -1 } }, { createdByUser: { carol: 1 } }],
    ],
    [
      "under such a name only if no key is always there",
      [{ byUser: { alice: 1 } }, { byUser: { carol: 1 } }],
      [{ byUser: { alice: 1 } }, { byUser: { alice: 1, carol: 1 } }],
    ],
  ]);

  noted(/^record \w+: .*usually data/, [
    [
      "under a name that ends in a map's",
      [{ httpHeaders: { host: "a" } }],
      [{ headersSent: { host: "a" } }],
    ],
    [
      "under such a name for texts only",
      [{ env: { host: "a" } }],
      [{ env: { host: "a", port: 1 } }],
    ],
  ]);

  const days = withKeys("a b c", (i) => `2031-01-0${i + 1}`);
  answers([
    ["with no format under such a name", [{ headers: days }], [{ headers: { a: "x" } }], []],
    ["with a format under ids", one(ids(3), (i) => `2031-01-0${i + 1}`), [], [{ a: "x" }]],
    [
      "never without guesses",
      [{ env: { a: "x" }, by: { user_1: 1 } }],
      [],
      [
        { env: {}, by: { user_1: 1 } },
        { env: { a: "x" }, by: {} },
      ],
      { guess: false },
    ],
    ["never under the hint object", one(ids(65)), [], [{}], { hints: { ".": "object" } }],
    [
      "not for private keys without guesses",
      [{ "ann@shop.test": 1 }],
      [{ "ann@shop.test": 2, a: "x" }],
      [{ a: 2 }],
      { guess: false },
    ],
    [
      "with all that came before its keys were too many",
      [
        {
          user_a: null,
          b: new Set([1]),
          c: new Map([["a", 1]]),
          d: [true],
          e: { id: 1 },
          f: "a",
          g: undefined,
          h: 1n,
        },
        withKeys(ids(65)),
      ],
      [],
      [
        { a: true },
        { a: new Set(["a"]) },
        { a: new Map([[1, 1]]) },
        { a: new Map([["a", "a"]]) },
        { a: [1] },
        { a: {} },
      ],
    ],
  ]);
});

describe("keys share one kind of object", () => {
  const lists = (full, all, rest: unknown = []) =>
    one(words(all), (i) => (i < full ? [{ id: 1 }] : rest));
  const withOwn = (count) =>
    one(words(8), (i) => [withKeys(["id", ...words(i ? 0 : count)], (j) => j || "a")]);
  noted(/^shared : /, [
    ["if they are eight, not seven", lists(8, 8), lists(7, 7)],
    ["if half hold one, not fewer", lists(4, 8), lists(3, 8)],
    ["if the others are null, not numbers", lists(7, 8, null), lists(7, 8, 1)],
    ["if a tenth of the inner keys are common, not fewer", withOwn(9), withOwn(10)],
  ]);

  const [table] = one(words(8), (i) => [i ? { id: 1 } : { id: null, note: "a" }]);
  const [noId, stray] = [
    { ...table, fieldab: [{ id: null }] },
    { ...table, fieldab: [{ id: 1, note: 1 }] },
  ];
  answers([
    [
      "and take each other's values, and check their keys",
      [table],
      [noId],
      [stray, { ...table, fieldab: undefined }],
    ],
    [
      "and allow each other's keys if strict",
      [table],
      [{ ...table, fieldab: [{ id: 1, note: "a" }] }],
      [stray],
      { strict: true },
    ],
    ["but not without guesses", [table], [], [noId], { guess: false }],
    ["but not under the hint object", [table], [], [noId], { hints: { ".": "object" } }],
    ["but not with a hint inside", [table], [], [noId], { hints: { fieldac: "optional" } }],
  ]);
});

describe("a tuple is guessed", () => {
  const row = (length) => times(length, (i) => i || "a");
  noted(/^tuple : /, [
    ["from two rows, not one", twice(row(2)), [row(2)]],
    ["from rows of 16, not 17", twice(row(16)), twice(row(17))],
    ["from rows of one length", twice(row(3)), [row(2), row(3)]],
    ["if the positions differ", twice([1, 1, "a"]), twice([1, 1, 1])],
    [
      "if each position has one type",
      [
        ["a", 1],
        ["b", null],
      ],
      [
        ["a", 1],
        [1, "a"],
      ],
    ],
    [
      "beside a row of nulls",
      [
        ["a", 1],
        [null, null],
      ],
      [
        ["a", null],
        [null, null],
      ],
    ],
    [
      "beside a row of undefined",
      [
        ["a", 1],
        [undefined, undefined],
      ],
      [
        ["a", 1],
        [1, 1],
      ],
    ],
    ["from an array beside an object", twice([[1], { a: 1 }]), twice([{ b: 1 }, { a: 1 }])],
    [
      "from a Date beside an object",
      twice([new Date(0), { a: 1 }]),
      twice([new Date(0), new Date(1)]),
    ],
  ]);
  answers([
    ["never without guesses", twice(row(2)), [[1]], [[true]], { guess: false }],
    [
      "and a longer row keeps what each position showed",
      [
        ["a", 1],
        [true, null, null],
      ],
      [[1, "a", true]],
      [[{}]],
    ],
  ]);
});

describe("a recursion is guessed", () => {
  const levels = (wrap) => [{ id: 1, next: wrap({ id: 2, next: wrap({ id: 3 }) }) }];
  const inLists = (depth) => (value) => times(depth, String).reduce((inner) => [inner], value);
  const chain = (top, second, third = {}) => [
    { ...top, next: { ...second, next: { ...second, ...third } } },
  ];
  noted(/^recursion .*the top level/, [
    [
      "across three keys, not four",
      levels((level) => ({ a: { b: level } })),
      levels((level) => ({ a: { b: { c: level } } })),
    ],
    ["across six steps, not seven", levels(inLists(5)), levels(inLists(6))],
    [
      "across a record",
      levels((level) => ({ user_1: level })),
      [{ id: 1, next: { user_1: { id: 2 } } }],
    ],
    [
      "if the second level leads on",
      [{ id: 1, next: { id: 2, next: null } }],
      [{ id: 1, next: { id: 2 } }],
    ],
    [
      "if it has every key of the first",
      chain({ a: 1, b: 1 }, { a: 1, b: 1 }),
      chain({ a: 1, b: 1 }, { a: 1 }),
    ],
    [
      "if it requires no other key",
      chain({ a: 1 }, { a: 1 }, { b: 1 }),
      chain({ a: 1 }, { a: 1, b: 1 }),
    ],
    [
      "if no key has another type",
      chain({ a: 1, b: 1 }, { a: 1, b: null }),
      chain({ a: 1, b: 1 }, { a: 1, b: "x" }),
    ],
    [
      "if a number stands where an array did",
      chain({ a: [1] }, { a: 1 }),
      chain({ a: 1 }, { a: [1] }),
    ],
    [
      "if a number stands where an object did",
      chain({ a: { b: 1 } }, { a: 1 }),
      chain({ a: true }, { a: 1 }),
    ],
    [
      "if an object stands where a number did",
      chain({ a: 1 }, { a: { b: 1 } }),
      chain({ a: 1 }, { a: true }),
    ],
    [
      "if the last level is empty, not foreign",
      [{ a: 1, next: { a: 1, next: {} } }],
      [{ a: 1, next: { a: 1, next: { b: 1 } } }],
    ],
  ]);
  const leaf = { id: 1, left: null, right: null };
  answers([
    [
      "along a second key whose objects are leaves",
      [{ id: 1, left: { id: 2, left: { id: 3 } }, right: { id: 4, left: null } }],
      [],
      [{ id: 1, right: { id: 1, right: { id: "a" } } }],
    ],
    [
      "never without guesses",
      [{ ...leaf, left: leaf }],
      [{ ...leaf, left: { ...leaf, left: 1 } }],
      [],
      { guess: false },
    ],
    [
      "never under the hint object",
      [{ ...leaf, left: leaf }],
      [{ ...leaf, left: { ...leaf, left: 1 } }],
      [],
      { hints: { left: "object" } },
    ],
  ]);
});

describe("a deep example", () => {
  noted(
    /more than 100 levels/,
    [["is left open past 100 levels", [nested(101, 1)], [nested(100, 1)]]],
    (examples) => fromExamples(examples, { guess: false }),
  );

  it("is refused past the depth that a guard can check", () => {
    const learn = (depth) => () => fromExamples([nested(depth, {})], { guess: false });
    expect(learn(MAX_DEPTH)).not.to.throw();
    expect(learn(MAX_DEPTH + 1)).to.throw(`nested more than ${MAX_DEPTH} levels deep`);
  });
});
