import { expect } from "chai";
import { compile, toTypeScript } from "../../lib/codegen/index.js";
import { fromExamples, isInteger } from "../../lib/index.js";
import { load } from "../support/modules.js";
import { answers, nested, noted, times, twice, withKeys, word } from "./sides.js";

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
/** A union of two variants that share the key `v`. */
const sharing = (a, b) => twice({ type: "a", x: 1, v: a }, { type: "b", y: 1, v: b });
const inA = (...values) => values.map((v) => ({ type: "a", x: 1, v }));

describe("a tag is guessed", () => {
  const many = (count) => times(count, (i) => ({ type: `t${i}`, id: 1, [i ? "x" : "y"]: true }));
  const long = (length) => "Type".padStart(length, "o");
  const flags = (key) => [
    { [key]: true, x: 1 },
    { [key]: false, y: 1 },
  ];
  const nulls = (count, value, ids = count) =>
    times(count, (i) => holding("v", null, value).map((one) => ({ ...one, id: i % ids }))).flat();
  const titled = (title) => [
    { "detail-type": title, x: 1 },
    { "detail-type": "Object Created", y: 1 },
  ];
  noted(/^tag /, [
    ["by its name alone", variants("topic", 1, 1), variants("color", 50, 50)],
    ["under eventType, not prototype", oneSided("eventType", 2, 2), oneSided("prototype", 2, 2)],
    ["under a name of 40 characters, not 41", variants(long(40), 1, 1), variants(long(41), 1, 1)],
    ["under type if one key goes with it", oneSided("type", 1, 1), [{ type: "a" }, { type: "b" }]],
    ["under role from two lone tags, not three", variants("role", 1, 1), variants("role", 1, 1, 1)],
    [
      "under role with one key to decide, if every tag repeats",
      oneSided("role", 2, 2),
      oneSided("role", 2, 1),
    ],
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
    ["if every object has it", variants("type", 2, 2), [...variants("type", 2, 2), { id: 1 }]],
    ["unless it is null once", variants("type", 2, 2), [...variants("type", 2, 2), { type: null }]],
    [
      "from a title, not a sentence",
      titled("AWS API Call via CloudTrail"),
      titled("Ann left the building"),
    ],
    [
      "from a title under a type only",
      titled("EC2 Instance Launch Successful"),
      [
        { event: "Ann Marie Lee Birthday", x: 1 },
        { event: "b", y: 1 },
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
    ["from 4,096 values, not 4,097", many(4096), many(4097)],
  ]);
  noted(/^tag type/, [
    [
      "under type before status",
      twice({ status: "a", type: "a", x: 1 }, { status: "b", type: "b", y: 1 }),
      twice({ status: "a", type: "a", x: 1 }, { status: "b", type: "a", y: 1 }),
    ],
  ]);
  noted(/^tag type: .*(more|…)/, [
    ["and its note cuts nine values short, not eight", many(9), many(8)],
  ]);
  noted(/^tag .*so only/, [
    ["and closed if it is a boolean", flags("ok"), variants("ok", 500, 500)],
  ]);
  noted(/^merged /, [
    [
      "or offered, under any name whose values all repeat",
      variants("color", 2, 2),
      variants("color", 50, 50, 1),
    ],
    [
      "or offered, under any name if each variant has a key of its own",
      variants("color", 2, 2),
      oneSided("color", 2, 2),
    ],
    [
      "or offered, unless its key is private",
      variants("color", 2, 2),
      variants("ann@shop.test", 2, 2),
    ],
    ["or offered, under status", oneSided("status", 1, 1), oneSided("color", 1, 1)],
  ]);

  const inData = (depth) => holding("data", nested(depth, 1, "data"), nested(depth, "a", "data"));
  noted(/^tag type/, [
    ["if a key changes its type", holding("v", 1, "a"), holding("v", 1, null)],
    ["if items change their type", holding("v", [1], ["a"]), holding("v", [1], [])],
    [
      "if each object below has a key of its own",
      holding("v", { a: 1 }, { b: 1 }),
      holding("v", { a: 1 }, { a: 1, b: 1 }),
    ],
    [
      "if one payload has",
      holding("data", { a: 1 }, { a: 1, b: 1 }),
      holding("data", { a: 1 }, { a: 2 }),
    ],
    [
      "if it always has that key",
      holding("data", { a: 1 }, { a: 1, b: 1 }),
      [...holding("data", { a: 1 }, { a: 1, b: 1 }), { type: "b", data: { a: 1 } }],
    ],
    [
      "for a payload and not its items",
      holding("data", [{ a: 1 }], [{ b: 1 }]),
      holding("data", [{ a: 1 }], [{ a: 1, b: 1 }]),
    ],
    [
      "if two thirds of the keys below are common, not more",
      holding("v", withKeys("a b c d x"), withKeys("a b c d y")),
      holding("v", withKeys("a b c d e x"), withKeys("a b c d e y")),
    ],
    [
      "for a type inside a payload only",
      holding("data", { a: 1 }, { a: "x" }),
      holding("v", { a: 1 }, { a: "x" }),
    ],
    ["four levels down and not five", inData(4), inData(5)],
    [
      "unless both have a tag of their own",
      holding("v", { kind: "a", a: 1 }, { b: 1 }),
      holding("v", { kind: "a", a: 1 }, { kind: "b", b: 1 }),
    ],
    [
      "for a payload even then",
      holding("data", { kind: "a", a: 1 }, { kind: "b", b: 1 }),
      holding("data", { kind: "a" }, { kind: "b" }),
    ],
    [
      "unless one is a record",
      holding("data", { a: 1 }, { b: 1 }),
      holding("data", { a: 1 }, { user_1: 1 }),
    ],
  ]);
  const rareOnesDiffer = (common) => [
    ...times(common, (i) => twice({ type: word(i), v: null })).flat(),
    ...holding("v", 1, "a"),
  ];
  noted(/^tag type/, [
    ["from the twelve commonest variants", rareOnesDiffer(10), rareOnesDiffer(12)],
  ]);
});

describe("the variants of a tag", () => {
  const days = times(3, (i) => `2031-01-0${i + 1}`);
  const urls = times(3, (i) => `https://a.example/${i}`);
  const each = (a, b) => [...inA(...a), ...b.map((v) => ({ type: "b", y: 1, v }))];
  answers([
    [
      "take each other's keys, with their types",
      sharing(1, 1),
      [{ type: "a", x: 1, y: 1, v: 1 }],
      [{ type: "a", x: 1, y: "a", v: 1 }],
    ],
    [
      "refuse them, and other tags, if strict",
      sharing(1, 1),
      [],
      [
        { type: "a", x: 1, y: 1, v: 1 },
        { type: "c", v: 1 },
      ],
      { strict: true },
    ],
    [
      "take them under the hint tag, and refuse other tags",
      sharing(1, 1),
      [{ type: "a", x: 1, y: 1, v: 1 }],
      [{ type: "c", v: 1 }],
      { hints: { type: "tag" } },
    ],
    [
      "leave other tags open, however many examples there are",
      variants("type", 500, 500),
      [{ type: "c", id: 1 }],
      [{ type: "c" }, { type: "c", id: "a" }],
    ],
    [
      "ask nothing of another tag if they share no key",
      [
        { type: "call", name: "a", caller: "b" },
        { type: "result", output: "c" },
      ],
      [{ type: "error" }],
      [],
    ],
    [
      "hold a key of another tag to the types seen",
      sharing(1, "a"),
      [
        { type: "c", v: 1 },
        { type: "c", v: "a" },
      ],
      [{ type: "c", v: true }, { type: "c" }],
    ],
    [
      "let another tag lack a key that one variant may",
      [...sharing(1, 1), { type: "a", x: 1 }],
      [{ type: "c" }],
      [
        { type: "c", v: "a" },
        { type: "b", y: 1 },
      ],
    ],
    [
      "require what their one example has",
      [
        ...times(3, () => ({ type: "text", text: "a" })),
        ...times(3, () => ({ type: "tool", id: 1, name: "a" })),
        { type: "remote", id: 1, name: "a", server: "b" },
      ],
      [],
      [
        { type: "remote", name: "a", server: "b" },
        { type: "remote", id: 1, server: "b" },
      ],
    ],
    ["share a null", sharing(1, null), inA(null), inA("a", undefined)],
    [
      "share no null that the tag decides",
      times(2, (id) => holding("v", { a: 1 }, null).map((one) => ({ ...one, id }))).flat(),
      [],
      [{ type: "a", id: 1, v: null }],
    ],
    [
      "share the values of an enum",
      sharing("p", "q"),
      inA("q"),
      inA("r"),
      { hints: { v: "enum" } },
    ],
    ["keep types that differ", sharing(1, "a"), [], inA("a")],
    ["share no type that one adds", each([1, 1], [1, "a"]), [], inA("a")],
    ["do not share an absence", each([1, 1], [1, undefined]), [], inA(undefined)],
    ["keep a hinted guard", sharing(1, 2), inA(3), inA(null, 1.5), { hints: { v: isInteger } }],
    ["keep their own formats", each(days, urls), [], inA(urls[0], "a")],
    [
      "share a null inside an object",
      sharing({ a: 1 }, { a: null }),
      inA({ a: null }),
      inA({}, { a: "x" }),
    ],
    [
      "hold a new inner key to its type in another",
      sharing({ a: 1 }, { a: 1, b: 1 }),
      inA({ a: 1, b: 2 }),
      inA({ a: 1, b: "x" }),
    ],
    ["do not share the types of items", sharing([1], [1, "a", 1]), [], inA(["a"])],
    ["learn nothing from an empty list", sharing([1], []), [], inA([null], ["a"])],
    [
      "are no tuples if rows have another length in another",
      sharing(["a", 1], ["a", 1, true]),
      inA([1]),
      inA([true]),
    ],
    [
      "keep a record beside an object",
      sharing({ user_1: 1 }, { a: "x" }),
      inA({ b: 1 }),
      inA({ a: "x" }),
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
      inA({ a: days[1] }),
      inA({}, { a: 1 }),
    ],
    ["hold a null to a record", sharing(null, { user_1: 1 }), inA({ a: 1 }), inA({ a: "x" })],
    ["hold a null to the items of a tuple", sharing(null, ["a", 1]), inA(["b", 2]), inA([true])],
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

describe("many variants", () => {
  const examples = (count) =>
    times(count, (i) => ({ type: `t${i}`, ...withKeys(times(4, (k) => `key_${i}${k}`)) }));

  for (const [title, options] of [
    ["by a guess", {}],
    ["by the hint tag", { hints: { type: "tag" } }],
  ] as const)
    it(`each keep their own keys, ${title}`, () => {
      const all = examples(300);
      const guard = fromExamples(all, options);
      expect(all.filter((one) => !guard(one) || guard({ type: one.type }))).to.deep.equal([]);
      const bytes = (count) => toTypeScript(fromExamples(examples(count), options)).length;
      expect(bytes(300) / bytes(30)).to.be.below(11);
    });

  it("need no more steps when they are nested", () => {
    let reads = 0;
    const tree = (depth) =>
      depth
        ? { type: "not", of: tree(depth - 1) }
        : {
            type: "leaf",
            get n() {
              return ++reads;
            },
          };
    const guard = fromExamples([tree(3), tree(1)]);
    for (const check of [guard, compile(guard), load(toTypeScript(guard)).isRoot]) {
      reads = 0;
      expect(check(tree(10))).to.equal(true);
      expect(reads).to.be.at.most(3);
    }
  });
});

describe("no tag is guessed", () => {
  it("from a key that comes and goes within a variant", () => {
    const volumes = [true, true, true, undefined, undefined, undefined];
    const devices = volumes.map((hasVolume, id) => ({
      id,
      type: ["phone", "speaker", "tv"][id >> 1],
      ...(hasVolume && { hasVolume }),
    }));
    expect(fromExamples(devices).notes.filter(({ kind }) => kind === "tag")).to.deep.equal([]);
  });

  it("from media types", () => {
    const uploads = ["application/pdf", "image/png"].flatMap((type, isImage) =>
      [1, 2].map((id) => ({
        id,
        status: "done",
        content_type: type,
        ...(!isImage && { result: {} }),
      })),
    );
    expect(
      fromExamples(uploads)({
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

  for (const options of [{}, { guess: false }, { strict: true }] as const)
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
