import { expect } from "chai";
import {
  allOf,
  anyOf,
  arrayOf,
  equalTo,
  exactly,
  inRange,
  isDate,
  mapOf,
  matching,
  maybeNull,
  named,
  not,
  oneOf,
  optional,
  record,
  setOf,
  strict,
  tagged,
  tupleOf,
  where,
} from "../../lib/index.js";
import { issuesOf, report, revoked, withThrowingGetter } from "../support/tables.js";

describe("messages", () => {
  const cyclic = { self: {} };
  cyclic.self = cyclic;
  const figure = tagged("kind", { dot: { r: 1 }, box: { w: 1 } });
  const byHand = anyOf({ kind: exactly("dot"), r: 1, x: 1, y: 1 }, { kind: exactly("box"), w: 1 });
  const rows: [unknown, unknown, string][] = [
    [
      { items: arrayOf({ price: 1 }) },
      { items: [{ price: 1 }, { price: 2 }, { price: "12" }] },
      'items[2].price: expected number, got "12"',
    ],
    [
      { a: 1, "b c": "" },
      { a: null, "b c": [1] },
      'a: expected number, got null\n["b c"]: expected string, got an array of 1',
    ],
    [arrayOf(1), [5, , 6], "[1]: expected number, got undefined"],
    [{ a: 1 }, {}, "a: expected number, got nothing (the key is missing)"],
    [
      { a: arrayOf({ name: "" }) },
      { a: [{ nmae: "" }] },
      'a[0].name: expected string, got nothing (the key is missing; is "nmae" a misspelling of it?)',
    ],
    [
      { userId: 1 },
      { user_id: 1 },
      'userId: expected number, got nothing (the key is missing; is "user_id" a misspelling of it?)',
    ],
    [{ date: 1, data: 1 }, { data: 1 }, "date: expected number, got nothing (the key is missing)"],
    [1, cyclic, 'expected number, got {"self": …}'],
    [1, 5n, "expected number, got 5n"],
    [1, Symbol("s"), "expected number, got Symbol(s)"],
    [1, revoked(), "expected number, got an unreadable object"],
    [1, "x".repeat(1000), `expected number, got "${"x".repeat(40)}…"`],
    [1, new (class {})(), "expected number, got an instance of a class"],
    [isDate, new Date("soon"), "expected valid Date, got an invalid Date"],
    [
      { a: 1, b: 1 },
      withThrowingGetter("a", { b: "" }),
      'a: expected number, got a getter that throws\nb: expected number, got ""',
    ],
    [maybeNull(1), "a", 'expected number or null, got "a"'],
    [optional({ a: 1 }), { a: "" }, 'a: expected number, got ""'],
    [oneOf(["a", "b"]), "c", 'expected "a" or "b", got "c"'],
    [equalTo({ x: 0 }), 1, 'expected a value equal to {"x":0}, got 1'],
    [inRange(30, 70, { step: 10 }), 35, "expected number from 30 to 70 in steps of 10, got 35"],
    [matching(/^a/), "b", 'expected string matching /^a/, got "b"'],
    [not(exactly("")), "", 'expected anything but "", got ""'],
    [
      { pin: where("", (pin) => pin.length === 4 || "four digits") },
      { pin: "1" },
      "pin: four digits",
    ],
    [
      where(1, function isEven(n) {
        return n % 2 === 0;
      }),
      1,
      "expected number that passes isEven, got 1",
    ],
    [named("User", { id: 1 }), 7, "expected User, got 7"],
    [named("User", { id: 1 }), { id: "" }, 'id: expected number, got ""'],
    [strict({ a: 1 }), { a: 1, b: 2 }, "b: expected no such key, got 2"],
    [record(1, ""), { a: "" }, 'a: expected a key that is number, got "a"'],
    [tupleOf(1, 1), [1], "expected array of 2, got an array of 1"],
    [setOf(1), new Set([1, "b"]), '[1]: expected number, got "b"'],
    [mapOf("", 1), new Map([["k", "v"]]), 'k: expected number, got "v"'],
    [allOf({ a: 1 }, { b: 1 }), { a: 1, b: "" }, 'b: expected number, got ""'],
    [figure, { kind: "box", w: "2" }, 'w: expected number, got "2"'],
    [figure, { kind: "arc" }, 'kind: expected "dot" or "box", got "arc"'],
    [figure, { kind: "dot", r: 1, w: 2 }, 'w: expected no such key when kind is "dot", got 2'],
    [byHand, { kind: "box", r: 1, x: 1, y: 1, w: "2" }, 'w: expected number, got "2"'],
    [byHand, { kind: "arc" }, 'kind: expected "dot" or "box", got "arc"'],
    [
      anyOf({ id: 1, name: "" }, { error: "", code: 1 }),
      { error: "x", code: "7" },
      'code: expected number, got "7"',
    ],
    [anyOf(1, arrayOf(1)), ["a"], '[0]: expected number, got "a"'],
    [anyOf(1, "", { a: 1 }), true, "expected number or string or object, got true"],
  ];
  for (const [example, value, message] of rows)
    it(message, () => expect(report(value, example)).to.equal(message));

  it("gives every part of an issue", () => {
    expect(issuesOf({ a: ["x"] }, { a: arrayOf(1) })).to.deep.equal([
      {
        code: "mismatch",
        path: ["a", 0],
        expected: "number",
        received: '"x"',
        message: 'expected number, got "x"',
      },
    ]);
  });

  it("stops at 100 issues, the first ones", () => {
    const issues = issuesOf(new Array(1_000_000).fill({ a: "", b: "" }), arrayOf({ a: 1, b: 1 }));
    expect([issues.length, issues[99].path]).to.deep.equal([100, [49, "b"]]);
  });
});
