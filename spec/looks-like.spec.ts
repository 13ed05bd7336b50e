import { EventEmitter } from "node:events";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import fc from "fast-check";
import byDefault, { arrayOf, isString, looksLike, optional } from "../lib/index.js";
import { json, runs } from "./support/arbitraries.js";
import { revoked, table, withThrowingGetter } from "./support/tables.js";

class Point {
  x = 1;
  get y() {
    return 2;
  }
}

describe("looksLike", () => {
  const tag = Symbol("tag");
  const awkward = JSON.parse('{"__proto__":1,"toString":"x"}');
  table([
    ["undefined", undefined, [undefined], [null, 0, ""]],
    ["null", null, [null], [undefined, 0, {}]],
    ["a boolean", true, [true, false], [0, "true", Object(true)]],
    ["a number", 1, [0, -1.5, NaN, Infinity], ["1", 1n, null]],
    ["a string", "a", ["", "b"], [1, Object("a")]],
    ["a symbol", tag, [Symbol.iterator], ["tag"]],
    ["a bigint", 1n, [0n], [1]],
    [
      "an array, whatever it holds",
      [1],
      [[], ["a"], runInNewContext("[]")],
      [{ length: 0 }, "", revoked()],
    ],
    [
      "an object",
      { x: 1, y: 2 },
      [
        { x: 0, y: 0 },
        { y: 0, x: 0, z: 0 },
        new Point(),
        Object.create({ x: 1, y: 1 }),
        runInNewContext("({x: 1, y: 1})"),
      ],
      [
        { x: 1 },
        { x: 1, y: "2" },
        null,
        Object.assign([], { x: 1, y: 1 }),
        revoked(),
        withThrowingGetter("y", { x: 1 }),
      ],
    ],
    ["an empty object", {}, [{}, { a: 1 }, new Date()], [[], null, () => {}]],
    ["an object with no prototype", Object.assign(Object.create(null), { a: 1 }), [{ a: 2 }], [{}]],
    [
      "an object from another realm",
      runInNewContext("({a: {b: 1}})"),
      [{ a: { b: 2 } }],
      [{ a: {} }],
    ],
    ["only optional keys", { a: optional(1) }, [{}, { a: undefined }], [[8], { a: null }]],
    [
      "keys that Object.prototype has",
      awkward,
      [awkward],
      [{}, runInNewContext("({})"), { toString: "x" }],
    ],
    [
      "such keys, when optional",
      { constructor: optional("Ferrari") },
      [{}, runInNewContext("({})"), { constructor: "Fiat" }],
      [{ constructor: 1 }],
    ],
    ["a symbol key", { [tag]: 1 }, [{ [tag]: 2 }], [{}, { [tag]: "2" }]],
    ["a predicate inside", { n: (value) => value === 1 }, [{ n: 1 }], [{ n: 2 }]],
    ["a large typed array", { length: 1 }, [new Uint8Array(50_000_000)], []],
    [
      "a proxy that hides its keys",
      { a: 1 },
      [new Proxy({ a: 1 }, { ownKeys: () => expect.fail() })],
      [],
    ],
  ]);

  it("is the default export", () => expect(byDefault).to.equal(looksLike));

  it("returns a guard as it is", () => {
    const predicate = (value) => value === 1;
    expect(looksLike(predicate)).to.equal(predicate);
    expect(looksLike(isString)).to.equal(isString);
  });

  it("works as a callback that gets more arguments", () => {
    expect([[1], ["a"]].filter(arrayOf(1))).to.deep.equal([[1]]);
  });

  it("is not affected by later changes to the example", () => {
    const example = { a: 1 } as Record<string, unknown>;
    const guard = looksLike(example);
    example.a = "x";
    expect(guard({ a: 2 })).to.equal(true);
  });

  it("accepts its own example", () => {
    fc.assert(
      fc.property(json, (example) => looksLike(example)(example)),
      runs(500),
    );
  });

  const cyclic = { a: { b: {} } };
  cyclic.a.b = cyclic;
  for (const [example, message] of [
    [{ at: new Date() }, /^at: .*instanceOf\(Date\)/],
    [{ a: { b: String } }, /^a\.b: .*""/],
    [{ n: Number }, /^n: .*write 0/],
    [{ "a b": Point }, /^\["a b"\]: .*instanceOf\(Point\)/],
    [{ p: EventEmitter }, /^p: .*instanceOf\(EventEmitter\)/],
    [{ p: new Point() }, /^p: .*instanceOf\(Point\)/],
    [{ f: () => true }, /^f: .*one argument/],
    [{ f: (a, b) => a === b }, /^f: .*one argument/],
    [{ f: async (a) => a }, /^f: .*synchronous/],
    [cyclic, /^a\.b: .*lazy/],
    [{ user: { ...looksLike({ id: 1 }), name: "" } }, /^user: a spread guard .*extend/],
    [new Array(100_000).fill(0).reduce((next) => ({ next })), /this deep .*lazy/],
  ] as const) {
    it(`refuses a bad example: ${message}`, () =>
      expect(() => looksLike(example)).to.throw(TypeError, message));
  }

  it("takes an example that uses one object twice", () => {
    const point = { x: 1 };
    expect(looksLike({ from: point, to: point })({ from: { x: 2 }, to: { x: 3 } })).to.equal(true);
  });
});
