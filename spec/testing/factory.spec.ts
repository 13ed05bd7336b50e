import { expect } from "chai";
import {
  arrayOf,
  fromExamples,
  isFiniteNumber,
  isIsoDateTime,
  maybeNull,
} from "../../lib/index.js";
import { counterexamples, factory, sample, samples } from "../../lib/testing/index.js";

const user = { id: 1, username: "jake", slug: "how-to", email: "jake@example.com", role: "user" };
const countsOf = (rows) =>
  ["id", "username", "slug", "email"].map((key) => new Set(rows.map((row) => row[key])).size);

describe("factory", () => {
  it("gives the items of a pasted list new ids and addresses, and keeps their type", () => {
    const lines = [
      { id: 11, by: "ada@example.com", qty: 2 },
      { id: 12, by: "bo@example.com", qty: 3 },
    ];
    const next = factory({ id: 1, lines });
    const made = Array.from({ length: 50 }, () => next().lines).flat();
    expect(
      ["id", "by", "qty"].map((key) => new Set(made.map((line) => line[key])).size),
    ).to.deep.equal([100, 100, 2]);
    expect(lines[0].id).to.equal(11);
  });

  it("repeats no id, user name, slug or address over its calls", () => {
    for (const example of [user, fromExamples([user])]) {
      const next = factory(example);
      expect(countsOf(Array.from({ length: 500 }, () => next()))).to.deep.equal([
        500, 500, 500, 500,
      ]);
    }
  });

  it("keeps the example's flags and numbers, which samples vary", () => {
    const card = { id: 1, isDeleted: false, month: 12 };
    const figuresOf = (rows) => [...new Set(rows.flatMap((row) => [row.isDeleted, row.month]))];
    const next = factory(card);
    expect(figuresOf(Array.from({ length: 50 }, () => next()))).to.deep.equal([false, 12]);
    expect(figuresOf(samples(card, 50))).to.include(true);
  });

  it("keeps the example's dates, and so their order", () => {
    const stay = { checkIn: "2031-02-10", checkOut: "2031-02-14", dueAt: "2031-02-01T09:00:00Z" };
    const next = factory(stay);
    expect([next(), next(), next()]).to.deep.equal([stay, stay, stay]);
  });

  it("repeats none that another factory made", () => {
    const [newUser, newAdmin] = [factory(user), factory({ ...user, id: 2, admin: true })];
    const rows = Array.from({ length: 100 }, () => [newUser(), newAdmin(), factory(user)()]).flat();
    expect(countsOf(rows)).to.deep.equal([300, 300, 300, 300]);
  });

  it("makes the same values for the same seed, and repeats none of another seed", () => {
    const rowsFor = (seed) => {
      const next = factory(user, { seed });
      return Array.from({ length: 50 }, () => next());
    };
    expect(rowsFor(7)).to.deep.equal(rowsFor(7));
    expect(countsOf([1, 2, "orders"].flatMap(rowsFor))).to.deep.equal([150, 150, 150, 150]);
  });

  it("takes overrides, checks them, and shares none", () => {
    const [next, tags] = [factory({ id: 1, tags: arrayOf("a") }), ["x"]];
    const made = next({ tags });
    expect([made.tags, made.tags === tags]).to.deep.equal([tags, false]);
    expect(() => next({ id: "" as never })).to.throw("bad overrides");
  });

  it("does not make what an earlier call was given", () => {
    const [, second] = samples(user, 2);
    const next = factory(user);
    expect(countsOf([next(second), next()])).to.deep.equal([2, 2, 2, 2]);
  });

  it("refuses fields among its options", () =>
    expect(() => factory(user, { role: "admin" } as never)).to.throw('no option "role"'));
});

describe("samples", () => {
  it("give way to an override of a later row", () => {
    const [first] = samples(user, 1);
    const rows = samples(user, 3, { overrides: (index) => (index === 2 ? first : {}) });
    expect([countsOf(rows), rows[2]]).to.deep.equal([[3, 3, 3, 3], first]);
  });

  it("of a written example are not updated before they are created", () => {
    const at = "2031-01-05T09:30:00Z";
    for (const time of [at, isIsoDateTime])
      for (const { posts } of samples({ posts: arrayOf({ createdAt: time, updatedAt: time }) }, 50))
        for (const { createdAt, updatedAt } of posts)
          expect(Date.parse(updatedAt)).to.be.at.least(Date.parse(createdAt));
  });

  it("name overrides for a field among their options", () => {
    expect(() => sample(user, { role: "admin" } as never)).to.throw(TypeError, "overrides");
    expect(() => samples(user, 2, { role: "admin" } as never)).to.throw(TypeError, "overrides");
  });
});

describe("a counterexample", () => {
  it("is none that JSON makes valid", () => {
    const values = (n) => counterexamples({ n }).map(({ value }) => Object(value).n);
    expect(values(maybeNull(isFiniteNumber)).filter(Number.isNaN)).to.deep.equal([]);
    expect(values(isFiniteNumber).filter(Number.isNaN)).to.have.length(1);
  });
});
