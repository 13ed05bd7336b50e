import { expect } from "chai";
import { fromExamples, isInteger } from "../../lib/index.js";
import { answers, EAGER, nested, noted, times, twice, withKeys, word } from "./sides.js";

/** So many different objects for each tag. Each variant has a key of its own. */
const variants = (key, ...counts) =>
  counts.flatMap((count, tag) =>
    times(count, (id) => ({ [key]: word(tag), id, [`only${word(tag)}`]: true })),
  );
/** As `variants`, but only the first has a key of its own. */
const oneSided = (key, ...counts) =>
  counts.flatMap((count, tag) =>
    times(count, (id) => ({ [key]: word(tag), id, ...(tag ? {} : { extra: true }) })),
  );
/** Two variants that differ only in what one key holds. */
const holding = (key, a, b, tag = "type") => [
  { [tag]: "a", [key]: a },
  { [tag]: "b", [key]: b },
];
/** A closed union of two variants that share the key `v`. */
const sharing = (a, b) => twice({ type: "a", x: 1, v: a }, { type: "b", y: 1, v: b });
const inA = (...values) => values.map((v) => ({ type: "a", x: 1, v }));

describe("a tag is guessed", () => {
  const many = (count) =>
    times(count, (i) => twice({ type: word(i), id: 1, [i ? "x" : "y"]: true })).flat();
  const shapes = (count) =>
    times(count, (i) => twice({ op: i ? "a" : "b", [i ? "x" : "y"]: true, [word(i)]: 1 })).flat();
  noted(/^tag /, [
    ["if two tags repeat, not one", variants("type", 2, 2), variants("type", 9, 1)],
    [
      "under type if a quarter of the objects have a lone tag, not more",
      variants("type", 3, 3, 1, 1),
      variants("type", 3, 2, 1, 1),
    ],
    [
      "under status if a tenth do, not more",
      variants("status", 5, 4, 1),
      variants("status", 4, 4, 1),
    ],
    [
      "with one key to decide if a fiftieth do, not more",
      oneSided("type", 25, 24, 1),
      oneSided("type", 24, 24, 1),
    ],
    ["under any name if none does", variants("color", 2, 2), variants("color", 50, 50, 1)],
    [
      "under any name if each variant has a key of its own",
      variants("color", 2, 2),
      oneSided("color", 2, 2),
    ],
    [
      "with one key to decide under eventType, not prototype",
      oneSided("eventType", 2, 2),
      oneSided("prototype", 2, 2),
    ],
    ["if every object has it", variants("type", 2, 2), [...variants("type", 2, 2), { id: 1 }]],
    [
      "from strings, not booleans",
      variants("type", 2, 2),
      twice({ type: true, x: 1 }, { type: false, y: 1 }),
    ],
    ["unless it is null once", variants("type", 2, 2), [...variants("type", 2, 2), { type: null }]],
    ["unless its key is private", variants("color", 2, 2), variants("ann@shop.test", 2, 2)],
    ["from 48 values among objects with the same keys, not 49", many(49), many(50)],
    ["among 64 sets of keys, not 65", shapes(64), shapes(65)],
  ]);
  noted(/^tag type/, [
    [
      "under type before status",
      twice({ status: "a", type: "a", x: 1 }, { status: "b", type: "b", y: 1 }),
      twice({ status: "a", type: "a", x: 1 }, { status: "b", type: "a", y: 1 }),
    ],
  ]);
  noted(/^tag status/, [
    [
      "under status before another name",
      twice({ color: "a", status: "a", x: 1 }, { color: "b", status: "b", y: 1 }),
      twice({ color: "a", state: "a", x: 1 }, { color: "b", state: "b", y: 1 }),
    ],
  ]);
  noted(/^tag type: .*(more|…)/, [
    ["and its note cuts nine values short, not eight", many(9), many(8)],
  ]);
  noted(/^merged .*repeat too little/, [
    ["or suspected, under a telling name", variants("status", 1, 1), variants("color", 1, 1)],
    [
      "or suspected, if it has two values",
      variants("type", 1, 1),
      [{ type: "a", x: 1 }, { type: "a" }],
    ],
  ]);

  const inData = (depth) => holding("data", nested(depth, 1, "data"), nested(depth, "a", "data"));
  noted(/^merged type: .*below differs/, [
    ["or suspected, if a key changes its type", holding("v", 1, "a"), holding("v", 1, null)],
    ["or suspected, if items change their type", holding("v", [1], ["a"]), holding("v", [1], [])],
    [
      "or suspected, if each object below has a key of its own",
      holding("v", { a: 1 }, { b: 1 }),
      holding("v", { a: 1 }, { a: 1, b: 1 }),
    ],
    [
      "or suspected, if one payload has",
      holding("data", { a: 1 }, { a: 1, b: 1 }),
      holding("data", { a: 1 }, { a: 2 }),
    ],
    [
      "or suspected, if it always has that key",
      holding("data", { a: 1 }, { a: 1, b: 1 }),
      [...holding("data", { a: 1 }, { a: 1, b: 1 }), { type: "b", data: { a: 1 } }],
    ],
    [
      "or suspected, for a payload and not its items",
      holding("data", [{ a: 1 }], [{ b: 1 }]),
      holding("data", [{ a: 1 }], [{ a: 1, b: 1 }]),
    ],
    [
      "or suspected, if two thirds of the keys below are common, not more",
      holding("v", withKeys("a b c d x"), withKeys("a b c d y")),
      holding("v", withKeys("a b c d e x"), withKeys("a b c d e y")),
    ],
    [
      "or suspected, for a type inside a payload only",
      holding("data", { a: 1 }, { a: "x" }),
      holding("v", { a: 1 }, { a: "x" }),
    ],
    ["or suspected, four levels down and not five", inData(4), inData(5)],
    [
      "or suspected, unless both have a tag of their own",
      holding("v", { kind: "a", a: 1 }, { b: 1 }),
      holding("v", { kind: "a", a: 1 }, { kind: "b", b: 1 }),
    ],
    [
      "or suspected, for a payload even then",
      holding("data", { kind: "a", a: 1 }, { kind: "b", b: 1 }),
      holding("data", { kind: "a" }, { kind: "b" }),
    ],
    [
      "or suspected, unless one is a record",
      holding("data", { a: 1 }, { b: 1 }),
      holding("data", { a: 1 }, { user_1: 1 }),
    ],
  ]);
  const firstDiffers = (count) => times(count, (i) => ({ type: word(i), v: i || "a" }));
  const rareOnesDiffer = (common) => [
    ...times(common, (i) => twice({ type: word(i), v: null })).flat(),
    ...holding("v", 1, "a"),
  ];
  noted(/below differs/, [
    ["or suspected, from the twelve commonest variants", rareOnesDiffer(10), rareOnesDiffer(12)],
    ["or suspected, from 48 tags and not 49", firstDiffers(48), firstDiffers(49)],
  ]);
});

describe("the variants of a tag", () => {
  const days = times(3, (i) => `2031-01-0${i + 1}`);
  const urls = times(3, (i) => `https://a.example/${i}`);
  const each = (a, b) => [...inA(...a), ...b.map((v) => ({ type: "b", y: 1, v }))];
  answers([
    [
      "refuse each other's keys",
      sharing(1, 1),
      [],
      [
        { type: "a", x: 1, y: 1, v: 1 },
        { type: "c", v: 1 },
      ],
    ],
    ["share a null", sharing(1, null), inA(null), inA("a", undefined)],
    ["keep types that differ", sharing(1, "a"), [], inA("a")],
    ["share a type that one adds", each([1, 1], [1, "a"]), inA("a"), inA(true)],
    ["do not share an absence", each([1, 1], [1, undefined]), [], inA(undefined)],
    ["keep a hinted guard", sharing(1, 2), inA(3), inA(null, 1.5), { hints: { v: isInteger } }],
    ["share plain text over a format", each(days, ["a", "b"]), inA("a"), inA(1)],
    ["share two formats", each(days, urls), inA(urls[0]), inA("a")],
    [
      "share a null inside an object",
      sharing({ a: 1 }, { a: null }),
      inA({ a: null }),
      inA({}, { a: "x" }),
    ],
    [
      "share the keys of an object, as optional",
      sharing({ a: 1 }, { a: 1, b: 1 }),
      inA({ a: 1, b: 2 }),
      inA({ a: 1, b: "x" }),
    ],
    [
      "share the absence of an inner key",
      sharing({ a: 1, b: 1 }, { a: 1 }),
      inA({ a: 1 }),
      inA({ b: 1 }),
    ],
    [
      "share inner keys if strict",
      sharing({}, { a: 1 }),
      inA({ a: 1 }),
      inA({ b: 1 }),
      { strict: true },
    ],
    [
      "share the types of items",
      sharing([1], [1, "a", 1]).concat(sharing([1], [1])),
      inA(["a"]),
      inA([true]),
    ],
    ["learn nothing from an empty list", sharing([1], []), [], inA([null], ["a"])],
    [
      "share the positions of a tuple",
      each(
        [
          ["a", 1],
          ["b", 2],
        ],
        [
          ["a", 1],
          ["b", null],
        ],
      ),
      inA(["a", null]),
      inA([null, 1], [1, "a"]),
    ],
    [
      "make an array of tuples of two lengths",
      sharing(["a", 1], ["a", 1, true]),
      inA([true]),
      inA([null]),
    ],
    [
      "make an array of a tuple and an array",
      sharing(["a", 1], [1]),
      [...inA([1]), { type: "b", y: 1, v: ["a"] }],
      inA([true]),
    ],
    [
      "share the values of a record",
      sharing({ user_1: 1 }, { user_1: 1, user_2: "a" }),
      inA({ a: "a" }),
      inA({ a: true }),
    ],
    [
      "keep a record beside an object",
      sharing({ user_1: 1 }, { a: "x" }),
      inA({ b: 1 }),
      inA({ a: "x" }),
    ],
    [
      "share the values of a Map, and not its keys",
      sharing(new Map([["a", 1]]), new Map([[1, "a"]])),
      inA(new Map([["a", "a"]])),
      inA(new Map([[1, 1]])),
    ],
    [
      "share a Date beside an object",
      each([{ a: 1 }, { a: 1 }], [{ a: 1 }, new Date(0)]),
      inA(new Date(1)),
      inA(1),
    ],
    [
      "share a class beside another",
      each([/a/, /b/], [/a/, new Error("a")]),
      inA(new Error("b")),
      inA(1),
    ],
    ["hold an empty list to the items of the other", sharing([], [1]), inA([2]), inA(["a"])],
    [
      "hold an empty object to the keys of the other",
      sharing({}, { a: 1 }),
      inA({ a: 2 }, { b: 1 }),
      inA({ a: "x" }),
    ],
    [
      "hold an inner null to the type of the other",
      sharing({ a: null, b: 1 }, { a: 1, b: 1 }),
      inA({ a: 2, b: 1 }),
      inA({ a: "x", b: 1 }),
    ],
    [
      "hold a null to an object with its keys",
      sharing(null, { a: days[0] }),
      inA({ a: "x" }),
      inA({}, { a: 1 }),
    ],
    ["hold a null to a record", sharing(null, { user_1: 1 }), inA({ a: 1 }), inA({ a: "x" })],
    ["hold a null to the items of a tuple", sharing(null, ["a", 1]), inA([1]), inA([true])],
    ["hold a null to nothing if all were null", sharing(null, null), inA(1), inA(undefined)],
    [
      "hold a null to the keys of all the others",
      [...sharing(null, { a: 1, b: 1 }), ...twice({ type: "c", z: 1, v: { a: "x", c: 1 } })],
      inA({ a: 1 }, { a: "x", b: 1 }),
      inA({ b: 1 }, { a: 1, c: "x" }),
    ],
    [
      "hold a null to the keys of an inner union",
      each([null, null], twice({ kind: "p", p: 1 }, { kind: "q", q: 1 })),
      inA({ kind: "r" }),
      inA({ kind: "p", p: "x" }),
    ],
  ]);
});

describe("a tag is guessed eagerly", () => {
  const long = (length) => "Type".padStart(length, "o");
  const flags = (key) => [
    { [key]: true, x: 1 },
    { [key]: false, y: 1 },
  ];
  const nulls = (count, value, ids = count) =>
    times(count, (i) => holding("v", null, value).map((one) => ({ ...one, id: i % ids }))).flat();
  const many = (count) => times(count, (i) => ({ type: word(i), id: 1, [i ? "x" : "y"]: true }));
  noted(
    /^tag /,
    [
      [
        "from two objects that each have a key of their own",
        variants("type", 1, 1),
        oneSided("type", 1, 1),
      ],
      ["from two objects under topic, not color", variants("topic", 1, 1), variants("color", 1, 1)],
      ["under a name of 40 characters, not 41", variants(long(40), 1, 1), variants(long(41), 1, 1)],
      [
        "under role from two lone tags, not three",
        variants("role", 1, 1),
        variants("role", 1, 1, 1),
      ],
      [
        "under role from three tags that all repeat",
        times(6, (i) => ({ role: word(i % 3), v: i % 3 || "a" })),
        times(5, (i) => ({ role: word(i % 3), v: i % 3 || "a" })),
      ],
      [
        "with one key to decide under topic, not role",
        oneSided("topic", 2, 2, 1),
        oneSided("role", 2, 2, 1),
      ],
      [
        "if the variant with that key repeats",
        oneSided("type", 2, 2, 1),
        oneSided("type", 1, 2, 2),
      ],
      ["if another variant repeats too", oneSided("type", 2, 2), oneSided("type", 2, 1)],
      [
        "from what lies below, under role and not color",
        holding("v", 1, "a", "role"),
        holding("v", 1, "a", "color"),
      ],
      ["from a boolean under ok, not done", flags("ok"), twice(...flags("done"))],
      [
        "from a boolean, not a number",
        flags("ok"),
        [
          { ok: 1, x: 1 },
          { ok: 0, y: 1 },
        ],
      ],
      ["from null against an object twice, not once", nulls(2, { a: 1 }), nulls(1, { a: 1 })],
      ["from null against an array, not a number", nulls(2, [1]), nulls(2, 1)],
      ["from null in different objects", nulls(2, [1]), nulls(2, [1], 1)],
      [
        "from null in different objects of both variants",
        nulls(2, [1]),
        nulls(2, [1]).map((one) => (one.v ? { ...one, id: 0 } : one)),
      ],
      [
        "from null that the other never has",
        nulls(2, [1]),
        [...nulls(2, [1]), { type: "b", id: 3, v: null }],
      ],
      [
        "from null that one always has",
        nulls(2, [1]),
        [...nulls(2, [1]), { type: "a", id: 3, v: [1] }],
      ],
      ["from 256 values, not 257", many(256), many(257)],
    ],
    EAGER,
  );

  const varying = (vary) =>
    times(50, (i) => ({ type: word(i % 2), [i % 2 ? "x" : "y"]: true, ...vary(i) }));
  noted(
    /^tag .*so only/,
    [
      ["and closed at 50 objects, not 49", variants("type", 25, 25), variants("type", 25, 24)],
      [
        "and closed at five for each tag, not four",
        variants("type", 45, 5),
        variants("type", 46, 4),
      ],
      [
        "and closed at 50 different ids, not 49",
        varying((id) => ({ id })),
        varying((i) => ({ id: i % 48, polled: i })),
      ],
      [
        "and closed at five different ids for each tag, not four",
        twice(...variants("type", 46, 5)),
        twice(...variants("type", 46, 4)),
      ],
      [
        "and closed by _id as by id",
        varying((_id) => ({ _id })),
        varying((polled) => ({ _id: 1, polled })),
      ],
      [
        "and closed by values three levels down, not four",
        varying((i) => ({ a: { b: [i] } })),
        varying((i) => ({ a: { b: [[i]] } })),
      ],
      ["and closed at once if it is a boolean", flags("ok"), variants("ok", 1, 1)],
    ],
    EAGER,
  );

  const floating = (others) => [
    { type: "a", x: 1, n: 1 },
    { type: "a", x: 1 },
    ...times(others, (i) => twice({ type: word(i), [word(i)]: 1 })).flat(),
  ];
  const lone = [
    ...twice({ type: "a", x: 1, n: 1 }, { type: "b", y: 1 }),
    { type: "c", z: 1, n: 1 },
  ].map((one) => ({ ...one, id: 1 }));
  answers(
    [
      [
        "and closed at once if strict",
        variants("type", 1, 1),
        [],
        [{ type: "c", id: 1 }],
        { strict: true },
      ],
      [
        "and asks the shared keys of another tag",
        variants("type", 1, 1),
        [{ type: "c", id: 1 }],
        [{ type: "c" }, { type: "c", id: "a" }],
      ],
      [
        "and lets variants mix keys until it is proven",
        variants("type", 1, 1),
        [{ ...variants("type", 1, 1)[1], onlyfieldaa: true }],
        [],
      ],
      ["and then does not", sharing(1, 1), [], [{ type: "a", x: 1, y: 1, v: 1 }]],
      ["unless some key comes and goes", floating(2), [{ type: "fieldaa", fieldaa: 1, x: 1 }], []],
      [
        "and gives such a key to all if half have it",
        floating(1),
        [{ type: "fieldaa", fieldaa: 1, n: 1 }],
        [],
        { strict: true },
      ],
      [
        "but not if fewer do",
        floating(2),
        [],
        [{ type: "fieldaa", fieldaa: 1, n: 1 }],
        { strict: true },
      ],
      [
        "and lets a lone object have a key by chance",
        lone,
        [{ type: "c", id: 1, z: 1 }],
        [
          { type: "c", id: 1, n: 1 },
          { type: "c", z: 1 },
          { type: "a", id: 1, x: 1 },
        ],
      ],
      ["unless every object is lone", lone.slice(2), [], [{ type: "c", id: 1, z: 1 }]],
      [
        "and holds a decided key of another tag to the types seen",
        sharing(1, "a"),
        [
          { type: "c", v: 1 },
          { type: "c", v: "a" },
        ],
        [{ type: "c", v: true }, { type: "c" }],
      ],
      [
        "and lets another tag lack a key that one variant may",
        [...sharing(1, 1), { type: "a", x: 1 }],
        [{ type: "c" }],
        [
          { type: "c", v: "a" },
          { type: "b", y: 1 },
        ],
      ],
      [
        "and keeps the formats inside another variant's key",
        [
          { type: "a", x: { due: "2031-01-05" } },
          { type: "b", y: 1 },
        ],
        [],
        [{ type: "c", x: { due: "soon" } }],
      ],
    ],
    EAGER,
  );
});

describe("no tag is guessed", () => {
  it("from a key that comes and goes within a variant", () => {
    const volumes = [true, true, true, undefined, undefined, undefined];
    const devices = volumes.map((hasVolume, id) => ({
      id,
      type: ["phone", "speaker", "tv"][id >> 1],
      ...(hasVolume && { hasVolume }),
    }));
    expect(
      fromExamples(devices, { guess: "eager" }).notes.filter(({ kind }) => kind === "tag"),
    ).to.deep.equal([]);
  });

  for (const guess of [true, "eager"] as const)
    it(`from media types, with guess: ${guess}`, () => {
      const uploads = ["application/pdf", "image/png"].flatMap((type, isImage) =>
        [1, 2].map((id) => ({
          id,
          status: "done",
          content_type: type,
          ...(!isImage && { result: {} }),
        })),
      );
      expect(
        fromExamples(uploads, { guess })({
          id: 3,
          status: "done",
          content_type: "application/pdf",
        }),
      ).to.equal(true);
    });
});

describe('the hint "open"', () => {
  const events = [
    { id: 1, type: "paid", sum: 1 },
    { id: 2, type: "sent", to: "a" },
  ];

  for (const options of [{}, { guess: false }, { guess: "eager" }, { strict: true }] as const)
    for (const path of ["type", "."])
      it(`on ${path} gives the variants and lets other tags pass, with ${JSON.stringify(options)}`, () => {
        const guard = fromExamples(events, { ...options, hints: { [path]: "open" } });
        expect(guard({ id: 3, type: "lost" })).to.equal(true);
        expect(guard({ id: 3, type: "paid" })).to.equal(false);
        expect(guard({ id: 3, type: "lost", sum: "a" })).to.equal(false);
      });

  it("is refused for a tag that is no string, and beside the hint tag", () => {
    expect(() => fromExamples(events, { hints: { id: "open" } })).to.throw(
      "an open tag is a string",
    );
    expect(() => fromExamples(events, { hints: { type: ["open", "tag"] } })).to.throw(
      'both "open" and "tag"',
    );
  });
});
