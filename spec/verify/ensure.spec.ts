import { expect } from "chai";
import { ensure, GuardError } from "../../lib/index.js";

describe("ensure", () => {
  it("gives the very value back, or throws as assert does", () => {
    const value = { id: 1, more: true };
    expect(ensure(value, { id: 7 })).to.equal(value);
    expect(() => ensure({ id: "1" }, { id: 7 }, "GET /user")).to.throw(
      GuardError,
      'GET /user: id: expected number, got "1"',
    );
  });
});
