import { expect } from "chai";
import * as L from "../../lib/index.js";
import { times } from "../support/traffic.js";
import { brief, learn, lists, messagesOf, seen } from "./cases.js";

const { allOf, anyOf, arrayOf, inRange, oneOf, optional, record, strict, tupleOf } = L;
class Pet {}

describe("diff from a guard to new examples", () => {
  lists({
    "tells a widening, a change and a narrowing apart": [
      [1, seen(1, ""), "widened .!"],
      [1, seen(""), "changed .!"],
      [anyOf(1, ""), seen(1, true), "changed .!"],
      [anyOf(1, ""), seen(1), "narrowed ."],
      [L.maybeNull(1), seen(1), "narrowed ."],
      [L.isInteger, seen(1.5), "widened .!"],
      [L.isFiniteNumber, seen(Infinity), "widened .!"],
      [L.isDate, seen(new Date(0), 1), "widened .!"],
      [L.isDate, seen(1), "changed .!"],
      [oneOf(["a"]), seen("b"), "widened .!"],
    ],
    "has no narrowing for what the examples merely do not show": [
      [oneOf(["a", 1]), seen("a")],
      [L.maybeNull(1), seen(null)],
      [L.maybeNil(1), seen(null, undefined)],
      [{ a: optional(1) }, seen({})],
      [arrayOf(1), seen([])],
      [L.isUnknown, seen({ a: [1] }, 1, null)],
      [L.isDefined, seen({ a: [1] }, 1)],
      [seen({ a: null }), seen({ a: { b: 1 } })],
    ],
    "tries the values on a negation, a predicate and a class": [
      [L.isDefined, seen(1, null), "widened .!"],
      [L.not(""), seen("a"), "widened .!"],
      [L.where(1, (n) => n > 0), seen(1, 2)],
      [L.where(1, (n) => n > 0), seen(1, 0), "widened .!"],
      [L.instanceOf(Pet), seen(new Pet())],
      [L.instanceOf(Date), seen(new Pet()), "widened .!"],
      [L.isDate, seen(new Date(0), new Date(1))],
      [L.isFunction, seen(() => 1)],
    ],
    "holds rows to the positions and the length of a tuple": [
      [tupleOf(1, optional(1)), seen([1], [1, 2])],
      [tupleOf(1, ""), learn([1, true], [2, false]), "changed [1]!"],
      [tupleOf(1, 1), seen([1, 2], [1]), "widened .!"],
      [tupleOf(1, 1), seen([1, 2], [1, 2, 3]), "widened .!"],
      [tupleOf(1, 1), seen(["a"]), "widened .!"],
      [tupleOf(1, 1), seen(...times(60, (i) => times(i + 2, () => 1))), "widened .!"],
      [1, seen([1]), "changed .!"],
    ],
    "looks inside Sets and Maps": [
      [L.setOf(1), seen(new Set([2]))],
      [L.setOf(1), seen(new Set(["a"])), "changed []!"],
      [L.mapOf("", 1), seen(new Map([["a", 2]]))],
      [L.mapOf("", 1), seen(new Map([["a", "b"]])), "changed *!"],
      [arrayOf(1), seen(new Set([1])), "changed .!"],
      [L.setOf(1), seen(new Map([[1, 1]])), "changed .!"],
    ],
    "lets each kind of object or list fit another option": [
      [anyOf({ a: 1 }, { b: 1 }), seen({ a: 1 }, { b: 1 })],
      [anyOf({ a: 1, n: 1 }, { b: 1, n: 1 }), seen({ a: 1, n: 1 }, { b: 1, n: "" }), "changed n!"],
      [{ a: 1 }, seen({ a: 1 }, {}), "widened a!"],
      [{ x: anyOf(arrayOf(1), arrayOf("")) }, seen({ x: [1] }, { x: ["a"], y: 1 }), "added y"],
      [{ x: anyOf(arrayOf(1), tupleOf("")) }, seen({ x: [1] }, { x: ["a"], y: 1 }), "added y"],
      [{ x: arrayOf(1) }, seen({ x: [1] }, { x: ["a"], y: 1 }), "widened x[]!", "added y"],
    ],
    "holds objects to every member of an allOf": [
      [allOf({ a: 1 }, { b: 1 }), seen({ a: 1, b: 1 })],
      [allOf({ a: 1 }, { b: 1 }), seen({ a: 1, b: "", c: 1 }), "changed b!", "added c"],
      [allOf({ a: anyOf(1, "") }, { a: 1 }), seen({ a: 1 })],
      [allOf({ a: 1 }, L.isUnknown), seen({ a: 1 })],
      [allOf({ a: 1 }, arrayOf(1)), seen({ a: 1 }), "widened .!"],
    ],
    "takes a key that a record under allOf accepts for data, and not for a new key": [
      [L.extend(record(1, 1), { id: "" }), seen({ 7: 1, id: "a" })],
      [L.extend(record(1, 1), { id: "" }), seen({ x: 1, id: "a" }), "added x!"],
      [allOf(record("", 1), { id: 1 }), strict({ id: 1, n: 1 })],
      [L.tagged("k", { a: record("", "") }), learn({ k: "a", x: 1 }), "widened *!"],
    ],
    "holds objects to the keys and values of a record": [
      [record("", 1), seen({ a: 1, b: 2 })],
      [record("", 1), seen({ a: 1, b: "" }), "widened *!"],
      [record(1, 1), seen({ 7: 1, a: 1 }), "added a!"],
      [record(oneOf(["a", "b"]), 1), seen({ a: 1 }), "removed b!"],
      [record(oneOf(["a", "b"]), 1), seen({ a: 1, b: "" }), "changed b!"],
      [L.isObject, seen({ a: 1 })],
      [L.isDate, seen({ a: 1 }), "changed .!"],
    ],
  });

  it("holds the keys of a Map", () =>
    expect(
      L.diff(L.mapOf("", 1), seen(new Map([[1, 1]]))).map(({ breaking }) => breaking),
    ).to.deep.equal([true]));

  it("tells a tuple that has gained a length from one that has lost its own", () =>
    expect(
      [seen([1, 2], [1]), seen([1])].map((rows) =>
        messagesOf(tupleOf(1, 1), rows)[0].includes("another length too"),
      ),
    ).to.deep.equal([true, false]));
});

describe("diff from a guard to more examples than are listed", () => {
  const numbers = (...more) => seen(...times(60, (i) => i + 1), ...more);
  const texts = (make, ...more) => seen(...times(60, make), ...more);
  const url = (i) => `https://example.com/${i}`;
  const crowd = (value) => learn(Object.fromEntries(times(70, (i) => [1000 + i, value])));
  lists({
    "finds a fraction, and a number past either end": [
      [L.isInteger, numbers()],
      [L.isInteger, numbers(7.5), "widened .!"],
      [inRange(1, 60), numbers(7.5)],
      [inRange(1, 60), numbers(0), "widened .!"],
      [inRange(1, 60), numbers(61), "widened .!"],
    ],
    "finds a text of another kind": [
      [L.isUrl, texts(url)],
      [L.isUrl, texts(url, "none"), "widened .!"],
      [L.isUrl, texts(url, ""), "widened .!"],
      [L.isUrl, texts(url, "a".repeat(300)), "widened .!"],
      [L.matching(/^https/), texts(url, "none"), "widened .!"],
    ],
    "holds an object with very many keys to a record, or to any object": [
      [record("", 1), crowd(1)],
      [record("", 1), crowd(""), "changed *!"],
      [record(L.matching(/^100/), 1), crowd(1), "widened .!"],
      [record(anyOf(1, oneOf(["a"])), 1), crowd(1), "widened .!"],
      [{}, crowd(1)],
      [L.isObject, crowd(1)],
      [strict({}), crowd(1), "widened .!"],
      [{ a: 1 }, crowd(1), "widened .!"],
      [L.isDate, crowd(1), "changed .!"],
    ],
    "takes a hinted guard at its word, and no other": [
      [
        { a: L.equalTo([1]) },
        L.fromExamples([{ a: [1], b: 1 }], { hints: { a: L.isArray } }),
        "widened a!",
        "added b",
      ],
    ],
  });

  it("needs no look at values that passed the old guard as a hint", () => {
    const hasOne = L.where(arrayOf(1), (list) => list.length === 1);
    const after = L.fromExamples([{ a: [1], b: 1 }], { hints: { a: hasOne } });
    expect(L.diff({ a: hasOne }, after).map(brief)).to.deep.equal(["added b"]);
  });
});

describe("diff from variants to new examples", () => {
  const shapes = L.tagged("k", { dot: { id: 1, r: 1 }, box: { id: 1, w: 1, note: optional("") } });
  const [dot, box] = [
    { k: "dot", id: 1, r: 1 },
    { k: "box", id: 1, w: 1 },
  ];
  const event = (type, i) => ({ type, data: { [`key${"abcde"[i % 5]}`]: 1 } });
  const events = (...tags) => learn(...tags.map(event));
  const olds = ["paid", "sent", "lost", "held", "seen"];
  const isBroken = (before, after) => L.diff(before, after).some(({ breaking }) => breaking);
  lists({
    "holds each object to its own variant": [
      [shapes, seen(dot, box)],
      [shapes, learn(dot, { ...box, w: "" }), "changed w!"],
      [shapes, learn({ ...dot, w: 1, more: 1 }, box), "added w!", "added more"],
      [shapes, learn(dot, { k: "arc", angle: 1 }), "added k!"],
      [shapes, learn({ k: "arc" }), "added k!"],
      [L.tagged("k", { a: record("", "") }), learn({ k: "a" })],
    ],
    "has a break for a tag of another type, and no variant for it": [
      [shapes, learn({ ...dot, k: 7 }), "changed k!"],
    ],
    "asks objects with no tag for the keys that every variant requires": [
      [shapes, seen({ id: 1 }), "changed k!"],
      [shapes, seen({ z: "" }), "changed k!", "removed id!"],
      [L.tagged("k", { a: { id: 1 }, b: { id: optional(1) } }), seen({}), "changed k!"],
    ],
    "lists only the tag of a new variant of an open union, unless a shared key breaks": [
      [
        events("paid", "sent"),
        learn(event("paid", 0), { ...event("lost", 2), more: 1 }),
        "added type?",
      ],
      [
        events("paid", "sent"),
        learn(event("paid", 0), { type: "lost" }),
        "added type?",
        "removed data!?",
      ],
    ],
  });

  it("expects new tags after five old ones on six objects, but not after four, or five on seven", () =>
    expect(
      [[...olds, "paid"], olds.slice(0, 4), [...olds, "paid", "sent"]].map((tags) =>
        isBroken(events(...tags), events("opened", "closed")),
      ),
    ).to.deep.equal([false, true, true]));

  it("expects new tags after eight old ones on ten objects", () => {
    const tags = [...olds, "kept", "built", "moved"];
    const before = learn(
      ...[...tags, "paid", "sent"].map((tag) => ({ type: tag, data: { [tag]: 1 } })),
    );
    expect(isBroken(before, events("opened", "closed"))).to.equal(false);
  });

  it("has a break if half of the new tags are old ones respelt, and none if fewer are", () =>
    expect([
      isBroken(events(...olds), events("PAID", "opened")),
      isBroken(events(...olds), events("PAID", "opened", "closed")),
    ]).to.deep.equal([true, false]));

  it("holds a new variant to what the examples showed under another's key", () => {
    const old = [1, 2, 3].flatMap((n) => [
      { type: "a", n },
      { type: "b", n, x: n },
    ]);
    const broken = (more) =>
      L.diff(learn(...old), learn(...old, more)).flatMap((one) => (one.breaking ? one.path : []));
    expect([
      broken({ type: "c", n: 1, x: 1 }),
      broken({ type: "c", n: 1, x: "" }),
      broken({ type: "b", n: 1, x: "" }),
    ]).to.deep.equal([[], ["x"], ["x"]]);
  });
});

describe("diff from a recursion to new examples", () => {
  const tree = L.looksLike({ a: 1, b: 1, kids: arrayOf(L.lazy(() => tree)) });
  const node = (more, ...kids) => ({ a: 1, b: 1, kids, ...more });
  const point = L.looksLike({ x: 1 });
  lists({
    "lists what several levels show once, at the top": [
      [tree, seen(node({ a: "" }, node({ a: "" }, node({ a: "" })))), "changed a!"],
      [tree, seen(node({ c: 1 }, node({ c: 1 }))), "added c"],
    ],
    "lists what only a deeper level shows at that level": [
      [tree, seen(node({ a: "" }, node({ b: "" }))), "changed a!", "changed kids[].b!"],
      [tree, seen(node({ c: 1 }, node({ c: "" }))), "added c", "added kids[].c"],
    ],
    "lists a change to an object at each of its places, if it does not recur": [
      [
        { from: point, to: point },
        seen({ from: { x: "" }, to: { x: "" } }),
        "changed from.x!",
        "changed to.x!",
      ],
    ],
  });
});

describe("the words of diff for new examples", () => {
  const wordsFor = (...values) =>
    messagesOf({}, learn(...values.map((key) => (key === undefined ? {} : { key }))))[0];
  for (const [words, ...values] of [
    ["string", "a"],
    ["ISO date", "2031-01-05", "2031-01-06", "2031-01-07"],
    ["optional number or null", 1, null, undefined],
    ["array", []],
    ["array of array of number", [[1]]],
    ["object", { a: 1 }],
    ["record", Object.fromEntries(times(70, (i) => [1000 + i, 1]))],
    ["Set", new Set([1])],
    ["Map", new Map([[1, 1]])],
  ])
    it(`added, ${words}`, () => expect(wordsFor(...values)).to.equal(`added, ${words}`));

  it("keeps the old side's format or hinted guard", () => {
    const hinted = (a, guard) => L.fromExamples([{ a }], { hints: { a: guard } });
    expect([
      ...messagesOf(hinted("2031-01-05", "date"), seen({ a: 1 })),
      ...messagesOf(hinted(1, L.isInteger), seen({ a: "" })),
      ...messagesOf(hinted(new Pet(), L.instanceOf(Pet)), seen({ a: "" })),
    ]).to.deep.equal([
      "ISO date, now number",
      "integer, now string",
      "an instance of Pet, now string",
    ]);
  });
});
