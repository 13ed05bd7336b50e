import { expect } from "chai";
import { arrayOf, check, formatIssues, looksLike } from "../../lib/index.js";

describe("a common slip", () => {
  it("a promise is one issue, which says so", () => {
    const lines = (value, example) => formatIssues(check(value, example).issues);
    const promise = Promise.resolve();
    expect([
      lines(promise, { id: 1, name: "" }),
      lines(promise, arrayOf(1)),
      lines({ user: promise }, { user: { id: 1, name: "" } }),
    ]).to.deep.equal([
      "expected object, got a promise; await it first",
      "expected array, got a promise; await it first",
      "user: expected object, got a promise; await it first",
    ]);
  });

  for (const [example, remedy] of [
    [new Date(), "isDate"],
    [Date, "isDate"],
    [String, "isString"],
    [/^a/, "matching"],
  ])
    it(`an example that throws names ${remedy}`, () =>
      expect(() => looksLike({ a: example })).to.throw(TypeError, remedy as string));
});
