import * as chai from "chai";
import fc from "fast-check";
import * as L from "../../lib/index.js";
import { arbitrary } from "../../lib/testing/fast-check.js";
import { sample, samples } from "../../lib/testing/index.js";
import { testing } from "../properties/testing.js";
import { holds } from "../support/seeded.js";

const { expect } = chai;
const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const distinct = (values) => [...new Set(values)];

describe("samples of a learnt guard", () => {
  const orders = times(6, (i) => ({
    id: 100 + i,
    status: i < 5 ? "paid" : "refunded",
    currency: i % 2 ? "EUR" : "GBP",
    total: 10.5 + 7 * i,
    placed: `2031-0${i + 1}-15`,
    coupon: null,
    note: i === 0 ? "gift" : null,
  }));
  const made = times(200, (seed) => sample(L.fromExamples(orders), { seed }));
  const column = (key) => made.map((order) => order[key]);

  it("draw on the fixtures, in proportion", () => {
    expect([
      distinct(column("status")).sort(),
      distinct(column("currency")).sort(),
      distinct(column("coupon")),
    ]).to.deep.equal([["paid", "refunded"], ["EUR", "GBP"], [null]]);
    expect(column("status").filter((status) => status === "paid").length).to.be.within(145, 185);
    expect(column("note").filter((note) => note === null).length).to.be.within(145, 185);
  });

  it("keep numbers and dates in the range seen, and ids apart", () => {
    expect(
      made.filter(
        ({ total, placed }) =>
          total < 10.5 || total > 45.5 || placed < "2031-01-15" || placed > "2031-06-15",
      ),
    ).to.deep.equal([]);
    expect([distinct(column("placed")).length > 20, distinct(column("id")).length]).to.deep.equal([
      true,
      200,
    ]);
  });
});

describe("samples of an example", () => {
  it("keep a short word or code as it is", () => {
    expect(
      distinct(
        samples({ role: "admin", country: "GB" }, 20).map((user) => user.role + user.country),
      ),
    ).to.deep.equal(["adminGB"]);
  });

  it("have ids that differ within a list", () => {
    for (const id of [1, "u1", "abc", "cus_8Hk2xLm9Qa", L.isUuid, L.isInteger]) {
      expect(distinct(samples({ id }, 1500).map((one) => one.id))).to.have.length(1500);
      for (const list of times(20, (seed) => sample(L.arrayOf({ id }), { seed })))
        expect(distinct(list.map((one) => one.id))).to.have.length(list.length);
    }
  });

  it("take overrides by index, and items in part", () => {
    const order = { n: 1, lines: L.arrayOf({ sku: "tea", count: 1 }) };
    const list = samples(order, 2, { overrides: (n) => ({ n, lines: [{ count: 7 }, {}] }) });
    expect(list.map(({ n, lines }) => [n, lines.length, lines[0]])).to.deep.equal(
      [0, 1].map((n) => [n, 2, { sku: "tea", count: 7 }]),
    );
    expect(() => sample(order, { overrides: { lines: [{ cout: 1 } as never] } })).to.throw(
      /lines\[0\]\.cout: the example has no such key/,
    );
    expect(() => samples(order, -1)).to.throw(/a whole number as its count/);
  });
});

describe("arbitrary", () => {
  const example = {
    name: "Ada",
    tags: L.arrayOf("a"),
    nick: L.optional("a"),
    age: L.inRange(18, 99, { step: 1 }),
  };

  it("reaches the edges", () => {
    const values = fc.sample(arbitrary(example), { seed: 1, numRuns: 300 });
    const edges = [
      ({ name }) => name === "",
      ({ name }) => /[^\0-\xff]/.test(name),
      ({ tags }) => tags.length === 0,
      (value) => !("nick" in value),
      ({ age }) => age === 18,
      ({ age }) => age === 99,
    ];
    expect(edges.filter((edge) => !values.some(edge)).map(String)).to.deep.equal([]);
  });

  it("shrinks", () => {
    const { counterexample } = fc.check(
      fc.property(arbitrary(example), ({ tags }) => tags.length < 2),
      { seed: 1 },
    );
    expect(counterexample).to.deep.equal([{ name: "", tags: ["", ""], age: 18 }]);
  });

  it("names the path where it finds nothing", () => {
    expect(() => arbitrary({ a: { n: L.where(1, () => false) } })).to.throw(
      /^a\.n: arbitrary cannot make/,
    );
  });

  holds(testing);
});
