import { expect } from "chai";
import { expect as jest } from "expect";
import { z } from "zod";
import { arrayOf, exactly, isEmail, looksLike, oneOf, optional, strict } from "../../lib/index.js";
import { matchers } from "../../lib/testing/index.js";

const passes = (value, fixture, options?) => matchers.toLookLike(value, fixture, options).pass;
const verdicts = (fixture, values, options?) =>
  values.map((value) => passes(value, fixture, options));
const messageOf = (value, fixture, options?) =>
  matchers.toLookLike(value, fixture, options).message();
const uuid = (n) => `3f2b8c1e-9d4a-4e7b-8c55-00000000000${n}`;

describe("a matcher learns from its fixture", () => {
  it("the items of a list, whatever the order of its rows", () => {
    for (const id of [1, jest.any(Number)])
      expect(
        verdicts({ users: [{ id }] }, [{ users: [null] }, { users: [{ id: 7 }] }, { users: [] }]),
      ).to.deep.equal([false, true, true]);
    const rows = [{ tags: [] }, { tags: ["a"] }];
    for (const fixture of [rows, rows.toReversed()])
      expect(verdicts(fixture, [[{ tags: [7] }], [{ tags: ["b"] }]])).to.deep.equal([false, true]);
  });

  it("the keys of its headers and labels, which are no record here", () => {
    for (const key of ["headers", "labels"])
      expect(
        verdicts({ [key]: { location: "/orders/1" } }, [
          { [key]: {} },
          { [key]: { location: "/orders/2", more: "x" } },
        ]),
      ).to.deep.equal([false, true]);
  });

  it("a format", () =>
    expect(
      verdicts({ at: "2031-01-05T09:30:00Z" }, [
        { at: "2032-02-06T10:00:00+01:00" },
        { at: "2032-02-06T10:00:00" },
      ]),
    ).to.deep.equal([true, false]));

  it("a record with ids for keys", () =>
    expect(
      verdicts({ [uuid(1)]: { n: 1 } }, [{ [uuid(2)]: { n: 2 } }, { [uuid(2)]: { n: "" } }]),
    ).to.deep.equal([true, false]));

  it("that null is null, and that NaN is no number", () => {
    expect(verdicts({ a: null }, [{ a: null }, { a: 1 }, {}])).to.deep.equal([true, false, false]);
    expect(verdicts([{ a: null }, { a: 1 }], [[{ a: null }, { a: 2 }], [{ a: "" }]])).to.deep.equal(
      [true, false],
    );
    expect(verdicts({ a: undefined }, [{}, { a: 1 }])).to.deep.equal([true, false]);
    expect(verdicts({ total: 9.5 }, [{ total: NaN }, { total: 0 }])).to.deep.equal([false, true]);
    expect(passes({ total: NaN }, { total: NaN })).to.equal(true);
  });

  it("a key that is a symbol", () => {
    const key = Symbol("key");
    expect(verdicts({ [key]: 1 }, [{ [key]: 2 }, {}])).to.deep.equal([true, false]);
  });
});

describe("a guard in a fixture keeps its meaning", () => {
  it("at any depth, inside lists too", () => {
    const fixture = [
      { role: oneOf(["a", "b"]), to: [isEmail], n: z.number().min(1), note: optional("") },
    ];
    const good = { role: "b", to: ["bo@example.com"], n: 1 };
    const changes = [{}, { role: "c" }, { to: ["bo"] }, { n: 0 }, { note: 1 }];
    expect(
      verdicts(
        fixture,
        changes.map((change) => [{ ...good, ...change }]),
      ),
    ).to.deep.equal([true, false, false, false, false]);
  });

  it("beside a place that looks alike", () => {
    const person = (role) => ({ id: 1, name: "Ada", email: "ada@example.com", age: 3, role });
    const fixture = { owner: person(exactly("admin")), guest: person(exactly("user")) };
    expect(passes({ owner: person("user"), guest: person("user") }, fixture)).to.equal(false);
  });

  it("in which a bare array is any array, unless the options say items", () => {
    const fixture = looksLike({ tags: ["a"] });
    expect([
      passes({ tags: [7] }, fixture),
      passes({ tags: [7] }, fixture, { items: true }),
    ]).to.deep.equal([true, false]);
  });

  it("and cannot hold a Date, as its error says", () =>
    expect(() => arrayOf({ at: new Date(0) } as never)).to.throw(/isDate.*matcher/));
});

describe("the options of a matcher", () => {
  it("let any list pass", () =>
    expect(passes({ users: [null] }, { users: [{ id: 1 }] }, { items: false })).to.equal(true));

  it("refuse other keys", () => {
    const values = [[{ id: 2 }], [{ id: 2, more: 1 }]];
    expect(verdicts([{ id: 1 }], values)).to.deep.equal([true, true]);
    expect(verdicts([{ id: 1 }], values, { strict: true })).to.deep.equal([true, false]);
    for (const options of [undefined, { items: true }])
      expect(verdicts(strict([{ id: 1 }]), values, options)).to.deep.equal([true, false]);
  });

  it("are an error if unknown", () =>
    expect(() => passes(1, 1, { exact: true })).to.throw(TypeError, 'no option "exact"'));
});

describe("a mock, checked against the real thing", () => {
  let calls = 0;
  const never = (id) => (calls++, id);
  afterEach(() => expect(calls, "calls of a real method").to.equal(0));

  it("has the functions of a plain object, which are not called", () => {
    const repository = { clear: never, count: () => 0 };
    expect(
      verdicts(repository, [{ clear() {}, count() {} }, { count() {} }, { clear() {}, count: 0 }]),
    ).to.deep.equal([true, false, false]);
    expect(messageOf({ clear() {} }, repository)).to.include("count: expected function");
    expect(messageOf({}, repository)).to.include("clear: expected function");
  });

  it("and a predicate is still called on other values", () =>
    expect(verdicts({ n: (n) => n > 0 }, [{ n: 1 }, { n: 0 }, {}])).to.deep.equal([
      true,
      false,
      false,
    ]));

  it("has the keys and methods of an instance", () => {
    class Base {
      clear(id) {
        never(id);
      }
    }
    class Repository extends Base {
      table = "users";
      find = never;
      self = this;
      get size() {
        return never(0);
      }
    }
    const mock = { table: "mock", find() {}, clear() {}, self: {} };
    const values = [
      mock,
      { ...mock, clear: undefined },
      { ...mock, find: null },
      { ...mock, table: 1 },
    ];
    expect(verdicts(new Repository(), values)).to.deep.equal([true, false, false, false]);
  });

  it("does not pass for being of the class", () => {
    class User {
      constructor(fields) {
        Object.assign(this, fields);
      }
    }
    expect(verdicts(new User({ id: 1 }), [new User({}), new User({ id: 2 })])).to.deep.equal([
      false,
      true,
    ]);
  });

  it("has a built-in instance of the same class", () => {
    const fixture = { at: new Date(0), url: new URL("https://example.com"), seen: new Set([1]) };
    const value = { at: new Date(), url: new URL("https://example.org"), seen: new Set(["a"]) };
    expect(
      verdicts(fixture, [value, { ...value, url: {} }, { ...value, at: "2031-01-05" }]),
    ).to.deep.equal([true, false, false]);
  });
});

describe("a matcher's failure", () => {
  it("names each path, its change and the modifier that would allow it", () => {
    const fixture = { users: [{ name: "Ada", age: 3, at: "2031-01-05T09:30:00Z", id: 1 }] };
    const user = { fullName: "Bo", age: null, at: "soon", id: "7" };
    const [issues, advice] = messageOf({ users: [user, user] }, fixture).split(
      "\nIf that is meant, change the fixture:\n  ",
    );
    expect(issues).to.include('users[1].id: expected number, got "7"');
    expect(advice.split("\n  ")).to.deep.equal([
      "users[].name: renamed to fullName; optional(…) would allow it",
      "users[].age: number, now null; maybeNull(…) would allow it",
      "users[].at: ISO date and time with a zone, now string; isString would allow it",
      "users[].id: number, now numeral; anyOf(…) would allow it",
    ]);
  });

  it("gives the runner a diff that marks just those places", () => {
    const value = { id: "7", name: "Bo" };
    expect(matchers.toLookLike(value, { id: 1, name: "Ada" })).to.deep.include({
      actual: { id: "7", name: "Bo" },
      expected: { id: "<number>", name: "Bo" },
    });
  });

  it("keeps the path when it is nested in another matcher", () => {
    jest.extend(matchers);
    const nested = (jest as never as typeof matchers).toLookLike({ user: { id: 1 } }, undefined);
    expect(() => jest([{ user: { id: "" } }]).toEqual([nested])).to.throw(
      "user.id: expected number",
    );
  });

  it("of a cyclic fixture says so", () => {
    const fixture = { self: {} };
    fixture.self = fixture;
    expect(() => passes({}, fixture)).to.throw(/cyclic/);
  });
});

describe("a matcher, given the real thing", () => {
  it("does not call a function that is the whole fixture on a mock of it", () => {
    const calls: unknown[] = [];
    expect([
      passes(
        () => {},
        (id) => void calls.push(id),
      ),
      calls,
    ]).to.deep.equal([true, []]);
  });

  it("takes a prototype for the methods alone", () => {
    class Repo {
      rows = [];
      find() {}
    }
    expect(verdicts(Repo.prototype, [{ find() {} }, {}])).to.deep.equal([true, false]);
  });

  it("refuses a promise that was not awaited", () =>
    expect(() => passes(Promise.resolve(1), Promise.resolve({}))).to.throw("await it"));

  it("words a change in the fixture's own terms", () => {
    expect(messageOf({ at: "x" }, { at: new Date() })).to.not.include("StandIn");
    expect(messageOf({ a: [{ b: 1 }] }, { a: [{ b: isEmail }] })).to.not.include("StandIn");
    expect(messageOf({ n: NaN }, { n: 1 })).to.include("n: isNumber would allow it");
  });
});
