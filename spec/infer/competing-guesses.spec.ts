// Where several tags, places or levels compete for one guess.
import { expect } from "chai";
import { fromExamples } from "../../lib/index.js";
import { answers, learnAsCommand, noted, times, twice, withKeys, word } from "./sides.js";

describe("of two keys that could be the tag", () => {
  const both = (first, second) =>
    twice({ [first]: "a", [second]: "a", x: 1 }, { [first]: "b", [second]: "b", y: 1 });
  /** `zoneType` has a third value, which may decide one more key. */
  const finer = (extra) =>
    twice(
      { areaType: "a", zoneType: "a", x: 1 },
      { areaType: "b", zoneType: "b", y: 1 },
      { areaType: "b", zoneType: "c", y: 1, ...extra },
    );
  const coarser = finer({}).map(({ areaType, zoneType, ...rest }) => ({
    areaType: zoneType,
    zoneType: areaType,
    ...rest,
  }));
  noted(/^tag zoneType/, [
    ["the one that decides more keys wins", finer({ z: 1 }), finer({})],
    ["then the one with fewer values", coarser, finer({})],
    ["then the first by name", both("zoneType", "zooType"), both("zoneType", "areaType")],
    [
      "a strong name wins over a weak one, and type over both",
      both("zoneType", "status"),
      both("zoneType", "type"),
    ],
  ]);
});

describe("of many variants that are equally common", () => {
  const differing = (a, b) => [
    ...times(12, (i) => ({ type: word(i), v: null })),
    { type: a, v: 1 },
    { type: b, v: "x" },
  ];
  noted(/^tag type/, [
    ["the first twelve by name are compared", differing("a", "b"), differing("y", "z")],
  ]);
});

describe("a third place joins two that hold one thing", () => {
  const [full, short] = [withKeys("p q r s"), withKeys("p q r")];
  const holding = (...values) => [withKeys("a b c", (i) => ({ ...short, s: values[i] }))];
  /** So many unlike objects with the same keys, and then a twin of the last. */
  const unlike = (count) => {
    const objectAt = (i) => withKeys("p q r s", (bit) => (i & (1 << bit) ? "x" : 1));
    return [
      { top: withKeys(times(count, word), objectAt), inner: { most: { c: objectAt(count - 1) } } },
    ];
  };
  noted(
    /^shared (inner\.most\.)?c: /,
    [
      [
        "without a key that only one of them requires",
        [
          { a: full, b: full, c: short },
          { a: full, b: short, c: short },
        ],
        [{ a: full, b: full, c: short }],
      ],
      ["if it fits a type that only the second showed", holding(null, 1, 1), holding(null, 1, "x")],
      [
        "if it fits inner keys that only the second showed",
        holding({ x: 1 }, { x: 1, y: 1 }, { y: 1 }),
        holding({ x: 1 }, { x: 1, y: 1 }, { y: "x" }),
      ],
    ],
    learnAsCommand,
  );
  noted(
    /^shared inner/,
    [["among six rivals with its keys, not seven", unlike(6), unlike(7)]],
    learnAsCommand,
  );
});

describe("a recursion inside another", () =>
  answers([
    [
      "leads back out only if all the objects there are outer levels",
      [
        {
          id: 1,
          box: {
            size: 1,
            item: { id: 2, box: { size: 3, item: null } },
            box: { size: 2, box: null, item: { other: "a" } },
          },
        },
      ],
      [],
      [{ id: 1, box: { size: "a" } }],
    ],
  ]));

describe("a Set or a Map beside another type", () => {
  for (const value of [new Set([1]), new Map([[1, 1]])])
    it(`makes a tuple, for a ${value.constructor.name}`, () =>
      expect(fromExamples(twice([value, 1]))([1, value])).to.equal(false));
});
