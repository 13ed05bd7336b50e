import { expect } from "chai";
import { compile, toTypeScript } from "../../lib/codegen/index.js";
import {
  allOf,
  anyOf,
  arrayOf,
  check,
  isJson,
  lazy,
  looksLike,
  not,
  optional,
  strict,
  tagged,
  where,
} from "../../lib/index.js";
import { load } from "../support/modules.js";
import { chain, issuesOf } from "../support/tables.js";

const list = looksLike({ next: optional(lazy(() => list)) });
const fork = looksLike({ left: optional(lazy(() => fork)), right: optional(lazy(() => fork)) });
const readers = (guard) => [
  guard,
  compile(guard),
  load(toTypeScript(guard)).isRoot,
  (value) => check(value, guard).ok,
];
const expectAll = (guard, value, answer) =>
  expect(readers(guard).map((read) => read(value))).to.deep.equal([answer, answer, answer, answer]);

describe("depth", () => {
  it("checks data up to the limit, and no further", () => {
    expectAll(list, chain(1000), true);
    expectAll(list, chain(2049), true);
    expectAll(list, chain(2050), false);
  });

  it("checks 1,000 levels of a tree, under a shape with many layers", () => {
    const node = strict(
      tagged("kind", {
        dir: allOf({ name: "" }, { children: optional(arrayOf(lazy(() => node))) }),
      }),
    );
    let value: object = { kind: "dir", name: "" };
    for (let i = 0; i < 1000; i++) value = { kind: "dir", name: "", children: [value] };
    expectAll(node, value, true);
  });

  it("reaches the limit under a shape that needs more stack than there is", () => {
    const layers = Array.from({ length: 30 }).reduce(
      (inner) => where(inner, () => true),
      lazy(() => heavy),
    );
    const heavy = looksLike({ next: optional(layers) });
    expect([chain(2049), chain(2049, 7), chain(2050)].map(heavy)).to.deep.equal([
      true,
      false,
      false,
    ]);
    expect(issuesOf(chain(1000, 7), heavy).map(({ path }) => path.length)).to.deep.equal([1000]);
  });

  it("finds a fault at depth 2,000", () => {
    const [issue, ...others] = issuesOf(chain(2000, 7), list);
    expect([issue.code, issue.path.length, others]).to.deep.equal(["mismatch", 2000, []]);
  });

  for (const depth of [20_000, 1_000_000]) {
    it(`says too_deep at depth ${depth}, under not too`, () => {
      const value = chain(depth);
      for (const guard of [list, not(list), not(not(list)), anyOf(list, {}), isJson]) {
        expectAll(guard, value, false);
        expect(issuesOf(value, guard).map(({ code }) => code)).to.deep.equal(["too_deep"]);
      }
    });
  }

  it("refuses cycles, branching ones too", () => {
    const loop = { left: {}, right: {} };
    loop.left = loop.right = loop;
    expectAll(fork, loop, false);
    expect(issuesOf(loop, fork).map(({ code, path }) => [code, path])).to.deep.equal([
      ["too_deep", ["left"]],
      ["too_deep", ["right"]],
    ]);
  });

  it("accepts a cycle that a finite shape does not follow", () => {
    const loop = { next: {} };
    loop.next = loop;
    expectAll(looksLike({ next: { next: {} } }), loop, true);
  });

  it("checks shared objects once, not once for each of 2^200 paths", () => {
    const shared = (end) =>
      Array.from({ length: 200 }).reduce((below) => ({ left: below, right: below }), end);
    expectAll(fork, shared({}), true);
    expect(issuesOf(shared(7), fork)).to.have.length(100);
  });

  it("does not backtrack without end through unions", () => {
    const either = anyOf(
      { next: optional(lazy(() => either)), a: 1 },
      { next: optional(lazy(() => either)), b: 1 },
    );
    expectAll(either, chain(300), false);
  });

  it("answers for a shape that starts with itself", () => {
    const left = anyOf(
      lazy(() => left),
      1,
    );
    expect([left(1), issuesOf(1, left)[0].code]).to.deep.equal([false, "too_deep"]);
  });

  it("takes an example that is 1,000 deep", () => {
    const guards = [looksLike(chain(1000, 1)), compile(chain(1000, 1))];
    expect(
      guards.flatMap((guard) => [guard(chain(1000, 2)), guard(chain(1000, ""))]),
    ).to.deep.equal([true, false, true, false]);
  });

  it("compiles a guard that refers to itself", () => {
    const compiled = compile({ next: optional(lazy(() => compiled)) });
    expect([compiled(chain(5)), compiled(chain(5, 1))]).to.deep.equal([true, false]);
  });
});

describe("errors", () => {
  it("lets the user's own error through, as it is", () => {
    const error = new RangeError("mine");
    const thrower = (value) => {
      throw value ? error : undefined;
    };
    for (const example of [{ a: arrayOf(thrower) }, { a: not(where([], thrower)) }]) {
      for (const run of [looksLike(example), compile(example), (value) => check(value, example)]) {
        expect(() => run({ a: [1] })).to.throw(error);
      }
    }
  });

  it("refuses a predicate that returns a promise", () => {
    expect(() => looksLike({ a: (value) => Promise.reject(value) })({ a: 1 })).to.throw(
      /synchronous/,
    );
  });

  it("takes a key that was added to Object.prototype for absent", () => {
    const guards = [looksLike({ isAdmin: true }), compile({ isAdmin: true })];
    Object.assign(Object.prototype, { isAdmin: true });
    try {
      expect(guards.flatMap((guard) => [guard({}), guard({ isAdmin: false })])).to.deep.equal([
        false,
        true,
        false,
        true,
      ]);
    } finally {
      delete Object.prototype["isAdmin"];
    }
  });
});
