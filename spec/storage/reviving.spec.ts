import { expect } from "chai";
import * as L from "../../lib/index.js";
import { entry, repair, stored } from "../../lib/storage/index.js";
import { memoryStorage } from "../support/memory-storage.js";
import { afterUpdate, storeOver } from "../support/stores.js";

const { anyOf, arrayOf, exactly, instanceOf, isDate, mapOf, optional, record, setOf, tupleOf } = L;

const iso = "2031-01-05T09:30:00.000Z";
const at = new Date(iso);
const read = (data, guard) => repair(data, null, { guard: L.maybeNull(guard) });

describe("a value is revived where the guard has its type", () => {
  const rows: [string, unknown, unknown, unknown][] = [
    ["an instance of Date", instanceOf(Date), iso, at],
    ["an instance of Set", instanceOf(Set), [iso], new Set([iso])],
    ["an instance of Map", instanceOf(Map), [[iso, "1"]], new Map([[iso, "1"]])],
    ["a listed bigint", L.oneOf([1n, 2n]), "2", 2n],
    ["a listed string of digits", L.oneOf([1, "1"]), "1", "1"],
    ["a value under equalTo", L.equalTo({ at }), { at: iso }, { at }],
    ["a tuple", tupleOf(isDate, "", 1n), [iso, iso, "7"], [at, iso, 7n]],
    ["a record", record("", isDate), { a: iso }, { a: at }],
    ["a union of leaves", anyOf(1, isDate, 1n), "7", 7n],
    ["a refinement", L.where(isDate, () => true), iso, at],
    ["an allOf", L.allOf({ a: isDate }, { b: 1n }), { a: iso, b: "7" }, { a: at, b: 7n }],
  ];
  for (const [title, guard, json, value] of rows)
    it(`in ${title}, and is written as it was`, () => {
      const { store, json: written } = storeOver(
        { json },
        { json: optional(guard) },
        { initial: {} },
      );
      expect(store.read()).to.deep.equal({ status: "ok", value: { json: value }, issues: [] });
      store.remove();
      expect([store.set({ json: value }), store.rejected()]).to.deep.equal([{ ok: true }, []]);
      expect(written()).to.deep.equal({ json });
    });

  it("on the last day of a month", () =>
    expect(read("2031-01-31", isDate).value).to.deep.equal(new Date(Date.UTC(2031, 0, 31))));

  it("by the option of a union that fits, and by no other", () => {
    const guard = anyOf({ n: 1, at: isDate }, { s: "", at: "" });
    expect(read({ s: "", at: iso }, guard)).to.deep.include({
      status: "ok",
      value: { s: "", at: iso },
    });
    expect(
      storeOver({}, { a: optional(guard) }, { initial: {} }).store.set({ a: { s: "", at: iso } })
        .ok,
    ).to.equal(true);
    expect(read({ n: 1, at: iso }, guard).value).to.deep.equal({ n: 1, at });
  });

  it("by the closest option if none fits, so that only the real fault is reported", () => {
    const { issues } = read({ at: iso, n: "x" }, { at: isDate, n: 1 });
    expect(issues.map(({ path }) => path)).to.deep.equal([["n"]]);
  });

  it("in the known and the other variants of a learnt union", () => {
    const examples = [1, 2].flatMap((n) => [
      { type: "click", at, x: BigInt(n) },
      { type: "key", at, code: `k${n}` },
    ]);
    const guard = L.fromExamples(examples);
    expect(read({ type: "click", at: iso, x: "7" }, guard).value).to.deep.equal({
      type: "click",
      at,
      x: 7n,
    });
    expect(read({ type: "drag", at: iso }, guard).value).to.deep.equal({ type: "drag", at });
  });

  it("in a record, but not under a key that has a shape of its own", () => {
    const guard = L.extend(record("", isDate), { label: "" });
    expect(read({ a: iso, label: iso }, guard).value).to.deep.equal({ a: at, label: iso });
    expect(
      storeOver({ label: "" }, guard, { initial: { label: "" } }).store.set({ label: iso }).ok,
    ).to.equal(true);
    expect(read({ a: iso, b: 7, label: iso }, guard).value).to.deep.equal({ a: at, label: iso });
  });
});

describe("what is not in the stored format is left out", () => {
  const rows: [string, unknown, unknown[]][] = [
    ["a Date", isDate, ["2031-02-29", "2031-02-30", "2031-13-01", "2031-01-05T25:00Z", 5, {}]],
    ["a bigint", 1n, ["", "0x10", "1.5", " 1", "seven", 7, ["7"]]],
    ["a listed bigint", exactly(1n), ["2", {}]],
    ["an equal value", L.equalTo({ at }), [{ at: "2031-01-06" }, "x"]],
    ["an instance of Map", instanceOf(Map), [[["a", 1], "bc"], [["a", 1, 2]], [7]]],
    ["an array", arrayOf(isDate), [iso, { 0: iso }]],
    ["a tuple", tupleOf(isDate), [iso, { 0: iso }, ["x"]]],
    ["a record", record("", isDate), [iso, [iso]]],
    ["an object", { 0: isDate }, [[iso]]],
  ];
  for (const [title, item, data] of rows)
    it(`for ${title}, and the issues show it as it is stored`, () => {
      const { status, value, issues } = repair(data, [], { guard: arrayOf(entry(item)) });
      expect([status, value]).to.deep.equal(["repaired", []]);
      expect(issues.map(({ path }) => path[0])).to.deep.equal([...data.keys()]);
      expect(issues.map(({ received }) => received).join()).not.to.match(/Date/);
    });

  it("for an instance of Date, and is not read as an invalid one", () =>
    expect(read("2031-13-01", instanceOf(Date)).status).to.equal("invalid"));
});

describe("stored refuses", () => {
  const opening = (guard) => expect(() => stored("k", {}, { guard: { a: optional(guard) } }));

  it("a function, a symbol, a RegExp and an Error", () => {
    for (const guard of [L.isFunction, L.isSymbol, L.isRegExp, L.isError])
      opening(guard).to.throw(/a: .* cannot be stored as JSON/);
  });

  const alike = {
    "a Date and anything": [isDate, L.isUnknown],
    "a Date and an ISO string": [isDate, L.isIsoDateTime],
    "a Date and a pattern that takes its text": [isDate, L.matching(/Z$/)],
    "a Date and a listed date": [isDate, L.oneOf(["never", iso])],
    "a bigint and a listed number in quotes": [1n, L.oneOf(["none", "7"])],
    "a bigint and a pattern of digits": [1n, L.matching(/^\d+$/)],
    "a Map and an array": [mapOf("", 1), arrayOf(tupleOf("", 1))],
    "a Map and a Set": [mapOf("", 1), setOf(tupleOf("", 1))],
    "a Set and a tuple": [setOf(1), tupleOf(1)],
    "such items of two arrays": [arrayOf(isDate), arrayOf("")],
    "such items of a tuple and an array": [tupleOf(1, isDate), arrayOf("")],
    "such values of an object and a record": [{ at: isDate }, record("", "")],
    "objects of which only one needs a key": [{ at: isDate, n: 1 }, { at: "" }],
    "objects whose own keys are optional": [
      { at: isDate, n: optional(1) },
      { at: "", s: optional("") },
    ],
    "objects whose tags overlap": [
      { t: L.oneOf([1, 2]), at: isDate },
      { t: L.oneOf([2, 3]), at: "" },
    ],
  };
  for (const [title, [a, b]] of Object.entries(alike))
    it(`a union of ${title}`, () => {
      opening(anyOf(a, b)).to.throw(/stored alike/);
      opening(anyOf(b, a)).to.throw(/stored alike/);
    });

  const chain = (leaf) => {
    const link = L.lazy(() => ({ leaf, next: optional(link) }));
    return link;
  };
  const distinct = {
    "a Date and a UUID": [isDate, L.isUuid],
    "a Date and a pattern of digits": [isDate, L.matching(/^\d+$/)],
    "a Date and a listed number in quotes": [isDate, exactly("7")],
    "a bigint and a listed date": [1n, exactly(iso)],
    "a bigint and an ISO string": [1n, L.isIsoDateTime],
    "two Sets": [setOf(1), setOf("")],
    "a Set and a string": [setOf(1), ""],
    "an array of Dates and a record of strings": [arrayOf(isDate), record("", "")],
    "objects with a Date and a string under different keys": [
      { a: isDate, b: "" },
      { a: 1, b: "" },
    ],
    "tuples with a Date and a string in different places": [tupleOf(isDate, ""), tupleOf(1, "")],
    "objects that each need a key of their own": [
      { at: isDate, n: 1 },
      { at: "", s: "" },
    ],
    "two recursive shapes": [chain(1), chain("")],
  };
  for (const [title, [a, b]] of Object.entries(distinct))
    it(`no union of ${title}`, () => {
      opening(anyOf(a, b)).not.to.throw();
      opening(anyOf(b, a)).not.to.throw();
    });

  it("a default that no longer fits, in an item of a record, a Map or a union", () => {
    const n = L.where(L.withDefault(1, 0), (n) => n > 0);
    for (const guard of [record("", { n }), mapOf("", { n }), arrayOf(L.maybeNull({ n }))])
      opening(guard).to.throw("its default no longer fits");
  });

  it("no such default where the initial value can stand in", () => {
    const n = L.where(L.withDefault(1, 0), (n) => n > 0);
    opening({ inner: { n } }).not.to.throw();
    expect(() => stored("k", { n: 1 }, { guard: entry({ n }) })).not.to.throw();
  });

  it("upgrades that are none", () => {
    for (const upgrades of [
      [() => 1],
      [null],
      {},
      [{ from: () => true, migrate: () => 1 }],
    ] as never[])
      expect(() => stored("k", 0, { upgrades })).to.throw(/a list of upgrade/);
  });
});

describe("with no guard", () => {
  const statusOf = (data, initial) => repair(data, initial).status;

  it("null lets anything in, but its key has to be there", () => {
    expect([{ a: [1] }, {}].map((data) => statusOf(data, { a: null }))).to.deep.equal([
      "ok",
      "repaired",
    ]);
    expect([statusOf({}, { a: undefined }), statusOf([undefined], [])]).to.deep.equal(["ok", "ok"]);
  });

  it("a list takes each kind of item that the initial value shows, and no other", () => {
    const data = [2, null, { b: 1 }, { a: 2 }, "x"];
    expect(repair(data, [1, null, { a: 1 }] as unknown).value).to.deep.equal([2, null, { a: 2 }]);
  });

  it("a Date has to be valid, unless the initial value shows an invalid one", () => {
    const never = new Date(NaN);
    expect([[at], [at, never]].map((initial) => statusOf([never], initial))).to.deep.equal([
      "repaired",
      "ok",
    ]);
  });

  it("an invalid Date may be the initial value, and a valid one is stored in its place", () => {
    const storage = memoryStorage();
    const store = stored("k", new Date(NaN), { storage });
    expect(store.update((same) => same)).to.include({ reason: "lossy" });
    store.set(at);
    expect(stored("k", new Date(NaN), { storage }).get()).to.deep.equal(at);
  });

  it("the initial value may be 100 levels deep, and no more", () => {
    const nested = (depth) => (depth === 0 ? 1 : { a: nested(depth - 1) });
    expect(() => stored("k", nested(100))).not.to.throw();
    expect(() => stored("k", nested(101))).to.throw("over 100 levels deep");
  });
});

describe("a number with many digits", () => {
  it("needs no saved text if JavaScript holds them all", () =>
    expect(afterUpdate([0.1 + 0.2], arrayOf(1), () => [])).to.deep.equal([[], []]));
});
