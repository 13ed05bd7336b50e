import { expect } from "chai";
import { shapeOf } from "../../lib/core/example.js";
import { formatChange } from "../../lib/drift/change.js";
import { diffShapes } from "../../lib/drift/diff.js";
import * as L from "../../lib/index.js";
import { learn, lists, messagesOf, seen } from "./cases.js";

const { allOf, anyOf, arrayOf, exactly, inRange, oneOf, optional, record, strict, tupleOf } = L;
const steps = (min, max, step) => inRange(min, max, { step });
const [isEven, isSmall] = [(n) => n % 2 === 0, (n) => n < 9];
class Pet {}
class Dog extends Pet {}

/** One way round it is a narrowing, and the other way round a break. */
const within = (wide, narrow): [unknown, unknown, string][] => [
  [wide, narrow, "narrowed ."],
  [narrow, wide, "widened .!"],
];

describe("diff between guards for scalars", () => {
  const narrows = (wide, narrow): [unknown, unknown, string] => [wide, narrow, "narrowed ."];
  const breaks = (before, after): [unknown, unknown, string] => [before, after, "changed .!"];
  lists({
    "knows which texts are among others": [
      ...within("", L.isUrl),
      ...within("", L.matching(/a/)),
      ...within("", exactly("a")),
      ...within(oneOf(["a", "b"]), exactly("a")),
      breaks(L.isUrl, L.isUuid),
      breaks(L.matching(/a/), L.isNumeral),
      breaks("", inRange(0, 1)),
    ],
    "knows which numbers are among others": [
      ...within(1, L.isInteger),
      ...within(1, L.isFiniteNumber),
      ...within(1, inRange(0, 1)),
      ...within(L.isFiniteNumber, L.isInteger),
      ...within(L.isFiniteNumber, inRange(0, 1)),
      ...within(L.isInteger, steps(0, 8, 2)),
      breaks(1, L.isDate),
      breaks(true, L.isInteger),
      breaks(L.isFiniteNumber, L.isDate),
      breaks(L.isFiniteNumber, inRange(0, Infinity)),
      breaks(L.isInteger, inRange(0, 8)),
      breaks(L.isInteger, steps(0, 8, 0.5)),
      breaks(L.isInteger, steps(0.5, 8.5, 1)),
      breaks(L.isDate, L.isInteger),
      breaks(L.isDate, inRange(0, 1)),
    ],
    "holds a range to both ends and to the steps of the old one": [
      ...within(inRange(0, 9), inRange(0, 8)),
      ...within(inRange(0, 9), inRange(1, 9)),
      ...within(inRange(0, 8), steps(0, 8, 2)),
      ...within(steps(0, 8, 2), steps(0, 8, 4)),
      narrows(steps(1, 9, 2), steps(3, 7, 4)),
      breaks(steps(0, 10, 2), steps(1, 9, 4)),
      breaks(steps(0, 6, 2), steps(0, 6, 3)),
    ],
    "takes true and false together for a boolean": [
      [oneOf([true, false]), true],
      [oneOf([true, false, "a"]), true, "narrowed ."],
      [exactly(true), true, "widened .!"],
      breaks(oneOf([true, false]), 1),
    ],
    "knows what anything, a negation and a class take": [
      ...within(L.isUnknown, 1),
      narrows(L.not(oneOf([null, "a"])), 1),
      breaks(L.not(oneOf([null, "a"])), ""),
      breaks(L.not(L.isUrl), ""),
      ...within(L.instanceOf(Pet), L.instanceOf(Dog)),
      breaks(L.instanceOf(Pet), 1),
      narrows(L.isObject, { a: 1 }),
      narrows(L.isObject, record("", 1)),
      breaks(L.isObject, arrayOf(1)),
    ],
    "has a break between different predicates, and looks inside the same one": [
      breaks(L.where(1, isEven), L.where(1, isSmall)),
      ...within(L.where(1, isEven), L.where(L.isInteger, isEven)),
      ...within(1, L.where(1, isEven)),
      breaks("", L.where(1, isEven)),
    ],
    "tells a change from a widening by whether something was lost": [
      [anyOf(1, ""), anyOf(1, "", true), "widened .!"],
      breaks(anyOf(1, ""), anyOf(1, true)),
      [anyOf(1, ""), anyOf("", 1)],
      [anyOf(1, L.isInteger, ""), anyOf("", 1, true), "widened .!"],
      narrows(anyOf(1, ""), anyOf(L.isInteger, "")),
    ],
  });
});

describe("diff between guards for lists", () => {
  lists({
    "compares tuples by position and by length": [
      [tupleOf(1, ""), tupleOf(1, 1), "changed [1]!"],
      [tupleOf(1, ""), tupleOf(1), "changed .!"],
      [tupleOf(1), tupleOf(1, ""), "changed .!"],
      [tupleOf(1, optional("")), tupleOf(1, ""), "narrowed [1]"],
      [tupleOf(1, optional("")), tupleOf(""), "changed [0]!"],
      [tupleOf(optional(1)), arrayOf(1), "changed .!"],
    ],
    "holds each position of a tuple to the items of an array": [
      [arrayOf(anyOf(1, "")), tupleOf(1, "")],
      [arrayOf(1), tupleOf(1, ""), "changed []!"],
      [arrayOf(1), tupleOf("", ""), "changed []!"],
      [arrayOf(anyOf(1, "")), arrayOf(1), "narrowed []"],
    ],
    "compares the insides of Sets and Maps, and takes none for another": [
      [L.setOf(1), L.setOf(""), "changed []!"],
      [L.mapOf("", 1), L.mapOf("", ""), "changed *!"],
      [L.setOf(1), arrayOf(1), "changed .!"],
      [L.mapOf("", 1), record("", 1), "changed .!"],
      [arrayOf(1), { a: 1 }, "changed .!"],
    ],
  });

  it("compares the keys of Maps and records", () => {
    for (const keyed of [L.mapOf, record] as ((key, item) => unknown)[])
      expect(L.diff(keyed(1, 1), keyed("", 1)).map(({ breaking }) => breaking)).to.deep.equal([
        true,
      ]);
  });
});

describe("diff between guards for objects and records", () => {
  const [a, ab] = [oneOf(["a"]), oneOf(["a", "b"])];
  const withId = (id, item) => L.extend(record("", item), { id });
  const isBroken = (before, after) => L.diff(before, after).some(({ breaking }) => breaking);
  lists({
    "has a break for a new key only under strict": [
      [{ a: 1 }, { a: 1, b: "" }, "added b"],
      [strict({ a: 1 }), { a: 1, b: "" }, "added b!"],
      [strict({ name: "" }), { fullName: "" }, "renamed name!", "added fullName!"],
    ],
    "holds a record to the fields of an old object": [
      [{ a: 1 }, record("", 1), "widened a!"],
      [{ a: optional(1) }, record("", 1)],
      [{ a: 1 }, record(a, 1)],
      [strict({ a: optional(1) }), record("", 1), "changed .!"],
    ],
    "holds only a strict object to an old record": [
      [record("", anyOf(1, "")), strict({ a: 1 })],
      [record("", 1), strict({ a: "" }), "changed *!"],
      [record("", 1), { a: 1 }, "changed .!"],
      [record(1, 1), strict({ 7: 1 })],
      [record(1, 1), strict({ 7: 1, a: 1 }), "changed .!"],
      [record(ab, 1), strict({ a: 1, b: 1 })],
      [record(ab, 1), strict({ a: 1 }), "changed .!"],
    ],
    "lets a record that took every key take fewer": [[record("", 1), record(L.isUuid, 1)]],
    "takes the objects under allOf for one": [
      [allOf({ a: 1 }, { b: 1 }), { a: 1, b: 1 }],
      [allOf(allOf({ a: 1 }, { b: 1 }), { c: 1 }), { a: 1, b: 1 }, "removed c!"],
      [{ a: 1, b: 1 }, allOf({ a: 1 }, { b: "" }), "changed b!"],
    ],
    "holds a new shape to each member of an old allOf": [
      [allOf(inRange(0, 9), L.isInteger), steps(1, 5, 1)],
      [allOf(inRange(0, 9), L.isInteger), inRange(1, 5), "changed .!"],
      [allOf({ a: 1 }, L.isObject), { a: "" }, "changed a!"],
      [allOf({ a: 1 }, { b: 1 }, L.isObject), { a: 1, b: 1, c: 1 }, "added c"],
    ],
    "needs only one member of a new allOf to pass": [
      [inRange(0, 9), allOf(inRange(1, 5), L.isInteger), "narrowed ."],
      [inRange(0, 9), allOf(inRange(1, 50), L.isInteger), "changed .!"],
      [{ a: 1 }, L.where({ a: 1 }, Boolean), "narrowed ."],
      [strict({ a: 1 }), allOf(strict({ a: 1 }), { b: optional(1) }), "changed .!"],
    ],
    "compares with the closest option of a union": [
      [anyOf({ a: 1 }, { b: 1, c: 1 }), anyOf({ a: 1 }, { b: 1, c: "" }), "changed c!"],
      [anyOf({ a: 1, b: 1 }, { z: 1 }), { a: 1, z: 1, y: "" }, "narrowed .", "added a", "added y"],
    ],
  });

  it("has a break where a record loses a key that was required", () => {
    const removed = (item) =>
      L.diff(record(ab, item), record(a, item)).filter(({ kind }) => kind === "removed");
    expect(removed(1)).to.deep.equal([
      { path: "b", kind: "removed", breaking: true, message: "removed" },
    ]);
    expect(removed(optional(1))).to.deep.equal([]);
  });

  it("knows that a key which was added to a record is not one of its values", () =>
    expect([
      isBroken(record("", 1), withId("", 1)),
      isBroken({ id: optional(1) }, withId("", 1)),
      isBroken(withId("", 1), strict({ id: "", n: 1 })),
      isBroken(withId("", 1), strict({ id: "", n: "" })),
    ]).to.deep.equal([true, true, false, true]));
});

describe("diff between guards for variants", () => {
  const [paid, sent, lost] = [
    { type: "paid", data: { sum: 1 } },
    { type: "sent", data: { to: "a" } },
    { type: "lost", data: { why: "a" } },
  ];
  const closed = (...events) =>
    L.tagged("type", Object.fromEntries(events.map(({ type, data }) => [type, { data }])));
  const open = learn(paid, sent);
  const variant = (tag) => ({ k: exactly(tag) });
  lists({
    "tells a new variant from another type": [
      [closed(paid), closed(paid, sent), "added type!"],
      [anyOf(variant("a"), 1), anyOf(variant("a"), variant("b"), 1), "added k!"],
      [variant("a"), anyOf(variant("a"), 1), "widened .!"],
      [1, anyOf(variant("a"), 1), "widened .!"],
    ],
    "tells a lost variant from another loss": [
      [closed(paid, sent), closed(paid), "removed type"],
      [anyOf(variant("a"), variant("b"), 1), anyOf(variant("a"), 1), "removed k"],
      [anyOf(variant("a"), 1), variant("a"), "narrowed ."],
      [anyOf(variant("a"), 1), 1, "narrowed ."],
    ],
    "takes only a key with one value, and not null, for a tag": [
      [{ k: oneOf(["a", "b"]) }, { k: oneOf(["b", "c"]) }, "changed k!"],
      [{ k: null }, variant("a"), "changed k!"],
      [variant("a"), { k: "" }, "widened k!"],
    ],
    "has a break where a variant gets a key of another": [
      [
        L.tagged("k", { a: { x: 1 }, b: { y: 1 } }),
        L.tagged("k", { a: { x: 1, y: 1, z: 1 }, b: { y: 1 } }),
        "added y!",
        "added z",
      ],
      [
        L.maybeNull(L.tagged("k", { a: { x: 1 }, b: { y: 1 } })),
        L.maybeNull(L.tagged("k", { a: { x: 1 }, b: { x: 1, y: 1 } })),
        "added x!",
      ],
    ],
    "lets an open union take a new variant": [[open, closed(paid, sent, lost), "added type"]],
    "holds a new variant to the keys that all the old ones shared": [
      [open, closed(paid, sent, { type: "lost", data: 1 }), "added type", "changed data!"],
    ],
  });

  it("has a break only once an open union has lost all its variants", () => {
    const breaks = (after) => L.diff(open, after).filter(({ breaking }) => breaking);
    expect(breaks(closed(paid, lost))).to.deep.equal([]);
    expect(breaks(closed(lost)).map(({ message }) => message)).to.deep.equal([
      'no known variant is left: none is "paid", "sent"',
    ]);
  });

  it("holds a variant to what the examples showed under another's key", () => {
    const old = learn(
      ...[1, 2, 3].flatMap((n) => [
        { type: "a", n },
        { type: "b", n, x: n },
      ]),
    );
    const withX = (x) => L.tagged("type", { a: { n: 1 }, b: { n: 1, x: 1 }, c: { n: 1, x } });
    const broken = (x) => L.diff(old, withX(x)).flatMap((one) => (one.breaking ? one.path : []));
    expect([broken(1), broken("")]).to.deep.equal([[], ["x"]]);
  });
});

describe("diff between guards that recur, or have learnt parts", () => {
  const pair = (leaf) => {
    const a = L.looksLike({ leaf, b: arrayOf(L.lazy(() => b)) });
    const b = L.looksLike({ a: arrayOf(L.lazy(() => a)) });
    return { a, b };
  };
  const twice = (guard) => ({ a: guard, b: guard });
  const endless = (leaf) => L.looksLike({ leaf, next: optional(L.lazy(() => endless(leaf))) });
  lists({
    "lists a change at each way into a recursion": [
      [pair(1), pair(""), "changed a.leaf!", "changed b.a[].leaf!"],
    ],
    "lists a change at each place of a guard that is used twice": [
      [twice(L.looksLike({ n: 1 })), twice(L.looksLike({ n: "" })), "changed a.n!", "changed b.n!"],
    ],
    "holds the learnt option of a union to the old guard, and has no narrowing for it": [
      [anyOf({ a: 1 }, ""), anyOf(seen({ a: 1 }), "")],
      [anyOf({ a: anyOf(1, "") }, ""), anyOf(seen({ a: 1 }), "")],
      [anyOf({ a: 1 }, ""), anyOf(seen({ a: "" }), ""), "changed a!"],
    ],
    "takes any value where the examples had only null": [
      [seen({ a: null }), { a: 1 }, "narrowed a"],
    ],
  });

  it("refuses a shape that has no end", () =>
    expect(() => L.diff(endless(1), endless(1))).to.throw(
      TypeError,
      "lazy() makes a new guard at every level",
    ));
});

describe("the words of diff for a guard", () => {
  const wordsFor = (guard) => messagesOf({}, { key: guard })[0].replace("added, ", "");
  for (const [guard, words] of [
    [optional(arrayOf(1)), "optional array of number"],
    [arrayOf(arrayOf(1)), "array of array of number"],
    [arrayOf(arrayOf(arrayOf(1))), "array of array of array"],
    [L.isArray, "array"],
    [record("", 1), "record"],
    [oneOf(["a", null]), '"a" or null'],
    [L.isUndefined, "absent"],
    [L.isNever, "nothing"],
  ] as const)
    it(words, () => expect(wordsFor(guard)).to.equal(words));

  it("names what the examples had where they settled nothing", () =>
    expect(messagesOf(seen({ a: null }, {}), { a: 1 })).to.deep.equal([
      "optional null, now number",
    ]));
});

describe("two open unions, compared by their rules", () => {
  const hooks = [
    { type: "paid", data: { sum: 1 } },
    { type: "sent", data: { carrier: "post" } },
  ];
  const linesAfter = (more) => {
    const [before, after] = [hooks, [...hooks, more]].map((list) => shapeOf(L.fromExamples(list)));
    return diffShapes(before, after, true).map(formatChange).join("\n");
  };

  it("have no change at a key that the bounds of both hold to the same", () =>
    expect(linesAfter({ type: "paid", data: { carrier: "post" } })).not.to.include("now anything"));

  it("have a break where the new bounds are wider", () =>
    expect(linesAfter({ type: "lost", data: { sum: "none" } })).to.match(/data\.sum.*breaking/));
});
