import { expect } from "chai";
import { enableMapSet, produce } from "immer";
import * as v from "valibot";
import { reactive } from "vue";
import { z } from "zod";
import { compile, toTypeScript } from "../../lib/codegen/index.js";
import * as L from "../../lib/index.js";
import { legalReducer } from "../../lib/state/index.js";
import { load } from "../support/modules.js";
import { issuesOf, report, table } from "../support/tables.js";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const answers = (guard, value) => [
  guard(value),
  compile(guard)(value),
  load(toTypeScript(guard)).isRoot(value),
];
const thrice = (answer) => [answer, answer, answer];

describe("a check that matches its type", () => {
  const account = L.allOf({ id: 1, pw: "" }, z.object({ email: z.string(), pw: z.string() }));
  class Pet {
    name = "";
  }
  table([
    ["not, as an item", L.arrayOf(L.not(null)), [[1]], [[null]]],
    ["omit beside a schema", L.omit(account, ["pw"]), [{ id: 1, email: "" }], [{ id: 1 }]],
    ["pick of a schema's key", L.pick(account, ["email"]), [{ email: "" }], [{}, { email: 1 }]],
    ["partial beside a schema", L.partial(account), [{}, { email: "" }], [{ email: 1 }]],
    [
      "extend over a schema's key",
      L.extend(z.object({ a: z.number(), b: z.number() }), { a: "" }),
      [{ a: "", b: 1 }],
      [{ a: "" }],
    ],
    [
      "omit beside a class",
      L.omit(L.allOf({ id: L.optional(1) }, L.instanceOf(Pet)), ["id"]),
      [new Pet()],
      [{}],
    ],
    [
      "omit in a union with a schema",
      L.omit(L.anyOf({ a: 1, b: 1 }, z.object({ c: z.number() })), ["a"]),
      [{ b: 1 }, { c: 1 }],
      [{}],
    ],
    [
      "extend of a union",
      L.extend(L.anyOf({ a: 1 }, L.arrayOf(1), L.isDate, null), { id: 1 }),
      [{ a: 1, id: 1 }, null],
      [[], new Date()],
    ],
    [
      "extend of a record",
      L.extend(L.record("", 1), { name: "" }),
      [{ name: "x", n: 1 }],
      [{ n: 1 }, { name: "x", n: "" }],
    ],
    [
      "omit of that",
      L.omit(L.extend(L.record("", 1), { name: "" }), ["name"]),
      [{ name: 1 }],
      [{ name: "x" }],
    ],
    [
      "keys behind lazy",
      L.record(
        L.lazy(() => L.oneOf(["a", "b"])),
        1,
      ),
      [{ a: 1, b: 1 }],
      [{ a: 1 }],
    ],
    [
      "keys behind where",
      L.record(
        L.where(L.oneOf(["a", "b"]), (key) => key === "a"),
        1,
      ),
      [{ a: 1 }],
      [{}],
    ],
    [
      "equalTo a Map",
      L.equalTo(new Map([["a", "b"]])),
      [new Map([["a", "b"]])],
      [new Map([["b", "a"]])],
    ],
    [
      "equalTo arrays in a Set",
      L.equalTo({ s: new Set([[1, 2], [3]]) }),
      [{ s: new Set([[3], [1, 2]]) }],
      [{ s: new Set([[2, 1], [3]]) }],
    ],
    [
      "fromAssertion of a predicate",
      L.fromAssertion((value) => typeof value === "string"),
      [""],
      [5, false],
    ],
    [
      "fromAssertion of a parser",
      L.fromAssertion((value) => z.boolean().parse(value)),
      [true, false],
      [5],
    ],
    [
      "a URL's port",
      L.isUrl,
      ["http://localhost:65535", "http://a:080/"],
      ["http://localhost:99999", "http://a:65536/"],
    ],
  ]);

  it("takes every price on its step, and none between", () => {
    const price = L.inRange(0, 1e6, { step: 0.01 });
    const readers = [price, compile(price), load(toTypeScript(price)).isRoot];
    for (const read of readers) {
      expect(
        [111848.18, ...times(20_000, (i) => (i * 4999) / 100)].filter((n) => !read(n)),
      ).to.deep.equal([]);
      expect([111848.185, 999999.99001].some(read)).to.equal(false);
    }
  });
});

describe("stand-ins for a Set or a Map", () => {
  before(enableMapSet);

  it("reads immer's drafts", () => {
    produce({ map: new Map([["a", "x"]]), set: new Set([1]) }, ({ map, set }) => {
      expect([
        answers(L.mapOf("", 1), map),
        answers(L.mapOf("", ""), map),
        answers(L.setOf(""), set),
      ]).to.deep.equal([false, true, false].map(thrice));
    });
  });

  it("reads Vue's proxies, and no mere look-alike", () => {
    const endless = Object.create(Set.prototype, {
      size: { value: 1 },
      [Symbol.iterator]: { value: () => ({ next: () => ({ value: "" }) }) },
    });
    const values = [
      reactive(new Set(["a"])),
      reactive(new Set([1])),
      Object.create(Set.prototype),
      endless,
    ];
    expect(values.map((value) => answers(L.setOf(""), value))).to.deep.equal(
      [true, false, false, false].map(thrice),
    );
  });

  it("holds a reducer that changes a draft to its transitions", () => {
    const step = (name) => ({ step: L.exactly(name) });
    for (const result of [(state) => state, () => undefined]) {
      const reducer = legalReducer(
        { step: "" },
        (state, to) => result(Object.assign(state!, { step: to })),
        { transitions: [[step("a"), step("b")]] },
      );
      expect(produce({ step: "a" }, (draft) => reducer(draft, "b"))).to.deep.equal({ step: "b" });
      expect(() => produce({ step: "a" }, (draft) => reducer(draft, "c"))).to.throw(
        /may follow step "a", got step "c"/,
      );
    }
  });
});

// Each of these took seconds or minutes. `npm run bench -- growth` times them.
describe("large values", () => {
  it("explains a message that holds a long run of spaces", () => {
    expect(() => L.assert({ n: " ".repeat(1e5) }, { n: v.number() })).to.throw(/^n: Invalid type/);
  });

  it("skips the holes of a sparse array, and finds the item among them", () => {
    const [guard, holes] = [L.arrayOf(L.optional(1)), new Array(2 ** 32 - 1)];
    expect(answers(guard, holes)).to.deep.equal(thrice(true));
    holes[4e9] = "x";
    expect([answers(guard, holes), report(holes, guard)]).to.deep.equal([
      thrice(false),
      '[4000000000]: expected number or undefined, got "x"',
    ]);
  });

  it("lists the keys of a wide value once, however many are missing", () => {
    let listed = 0;
    const wide = new Proxy(Object.fromEntries(times(1e4, (i) => [`other${i}`, i])), {
      ownKeys: (target) => (listed++, Reflect.ownKeys(target)),
    });
    expect(issuesOf(wide, Object.fromEntries(times(100, (i) => [`key${i}`, 1])))).to.have.length(
      100,
    );
    expect(listed).to.be.below(4);
  });
});
