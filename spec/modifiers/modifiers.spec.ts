import { runInNewContext as foreign } from "node:vm";
import { expect } from "chai";
import {
  arrayOf,
  equalTo,
  exactly,
  inRange,
  instanceOf,
  isDefined,
  isUnknown,
  isUuid,
  lazy,
  mapOf,
  matching,
  maybeNil,
  maybeNull,
  named,
  oneOf,
  optional,
  readonly,
  record,
  setOf,
  tupleOf,
  where,
} from "../../lib/index.js";
import { report, revoked, table, withThrowingGetter } from "../support/tables.js";

enum Level {
  Low,
  High,
}
enum Colour {
  Red = "red",
  Blue = "Blue",
}
abstract class Animal {}
class Cat extends Animal {}

describe("modifiers", () => {
  const token = {};
  table([
    ["optional", optional(1), [2, undefined], [null, ""]],
    [
      "optional never shows undefined to a predicate",
      optional((text) => text.length > 0),
      ["a", undefined],
      [""],
    ],
    ["maybeNull", { a: maybeNull(1) }, [{ a: 2 }, { a: null }], [{}, { a: undefined }]],
    ["maybeNil", { a: maybeNil(1) }, [{ a: 2 }, { a: null }, {}], [{ a: "" }]],
    [
      "arrayOf",
      arrayOf(1),
      [[], [1, 2]],
      [[1, "2"], [5, , 6], { 0: 1, length: 1 }, withThrowingGetter(0, []), new Array(2 ** 32 - 1)],
    ],
    ["arrayOf, with holes allowed", arrayOf(optional(1)), [[5, , 6]], [[null]]],
    ["exactly", exactly(token), [token], [{}]],
    ["exactly NaN", exactly(NaN), [NaN], [0]],
    ["oneOf", oneOf(["a", 1, NaN]), ["a", 1, NaN], ["1", "b"]],
    ["oneOf many", oneOf(Array.from({ length: 40 }, (_, i) => i)), [0, 39], [40, "1"]],
    ["oneOf a numeric enum", oneOf(Level), [0, 1], ["Low", 2]],
    ["oneOf a string enum", oneOf(Colour), ["red", "Blue"], ["Red"]],
    ["oneOf a Set", oneOf(new Set([1])), [1], [2]],
    [
      "equalTo",
      equalTo({ a: [1], at: new Date(5) }),
      [{ a: [1], at: new Date(5) }],
      [{ a: [2], at: new Date(5) }, withThrowingGetter("a", { at: new Date(5) }), revoked()],
    ],
    ["instanceOf", instanceOf(Animal), [new Cat()], [{}, Cat, null, revoked()]],
    [
      "instanceOf a built-in",
      instanceOf(Date),
      [new Date(), foreign("new Date()")],
      [{}, new (class Date {})()],
    ],
    [
      "record",
      record("", ""),
      [{}, { constructor: "Ferrari" }, Object.create(null), foreign("({a: ''})")],
      [
        { a: 1 },
        ["a"],
        new Map(),
        new Cat(),
        JSON.parse('{"__proto__":1}'),
        withThrowingGetter("a"),
      ],
    ],
    [
      "record with numeric keys",
      record(1, true),
      [{ 1: true, "-2.5": false }],
      [{ a: true }, { "": true }, { "01": true }, { NaN: true }],
    ],
    [
      "record with listed keys",
      record(oneOf(["en", "fr"]), ""),
      [{ en: "", fr: "" }],
      [{ en: "" }, { en: "", fr: "", de: "" }],
    ],
    ["record with an enum's keys", record(oneOf(Level), ""), [{ 0: "", 1: "" }], [{ 0: "" }]],
    ["record with formatted keys", record(isUuid, 1), [{}], [{ a: 1 }]],
    [
      "tupleOf",
      tupleOf("", 1, optional(true)),
      [
        ["a", 1],
        ["a", 1, true],
      ],
      [["a"], ["a", 1, true, 1], [1, "a"]],
    ],
    [
      "tupleOf, with a gap that is not at the end",
      tupleOf(optional(1), ""),
      [[undefined, ""]],
      [[""], []],
    ],
    ["tupleOf, ending in anything", tupleOf(isUnknown), [[undefined]], [[]]],
    [
      "setOf",
      setOf(1),
      [new Set(), foreign("new Set([1])")],
      [new Set(["1"]), [1], new WeakSet(), revoked()],
    ],
    [
      "mapOf",
      mapOf("", 1),
      [new Map([["a", 1]]), foreign("new Map()")],
      [new Map([[1, 1]]), new Map([["a", "b"]]), {}],
    ],
    ["readonly", readonly({ a: [1] }), [{ a: [] }], [{}]],
    ["named", named("Id", 1), [2], [""]],
    ["where", where(1, (n) => n > 0 || "too small"), [1], [0, "1"]],
    ["where wants true itself", where(1, (n) => n as never), [], [1]],
    ["inRange", inRange(1, 5), [1, 2.5, 5], [0.9, 5.1, NaN, "2"]],
    ["inRange with steps", inRange(35, 70, { step: 10 }), [35, 65], [40, 70, 75]],
    ["inRange with fractional steps", inRange(0, 1, { step: 0.1 }), [0.1 + 0.2, 0.7, 1], [0.15]],
    ["inRange with no ends", inRange(-Infinity, Infinity, { step: 2 }), [-4, 0], [1, Infinity]],
    ["matching keeps no state", matching(/a/g), ["a", "a", "ba"], ["b", ["a"]]],
    ["matching, sticky", matching(/a/y), ["a", "a"], ["ba"]],
  ]);

  const bad: [() => unknown, RegExp][] = [
    [() => oneOf("ab" as never), /oneOf needs an array/],
    [() => instanceOf((() => {}) as never), /instanceOf needs a class/],
    [() => record(true, 1), /string or a number as its key/],
    [() => inRange(5, 1), /maximum of at least 5/],
    [() => inRange(0, 1, { step: 0 }), /step above 0/],
    [() => matching("a" as never), /regular expression/],
    [() => where(1, (async () => true) as never), /synchronous/],
    [() => lazy({} as never), /lazy\(\(\) => x\)/],
    [() => named("", 1), /needs a name/],
    [() => tupleOf(1, Date), /^\[1\]: /],
  ];
  for (const [make, message] of bad)
    it(`refuses bad arguments: ${message}`, () => expect(make).to.throw(TypeError, message));
});

describe("the message for a nil that is let back into isDefined", () => {
  for (const [example, value, message] of [
    [
      { icon: maybeNull(isDefined) },
      {},
      "icon: expected anything but undefined, got nothing (the key is missing)",
    ],
    [optional(isDefined), null, "expected anything but null, got null"],
  ] as const) {
    it(`is: ${message}`, () => expect(report(value, example)).to.equal(message));
  }
});
