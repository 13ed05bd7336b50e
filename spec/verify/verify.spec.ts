import { inspect } from "node:util";
import { expect } from "chai";
import fc from "fast-check";
import {
  assert,
  check,
  fromAssertion,
  guarded,
  GuardError,
  looksLike,
  optional,
  parseJson,
} from "../../lib/index.js";
import { anything, runs, shapes, valuesNear } from "../support/arbitraries.js";
import { report } from "../support/tables.js";

describe("check", () => {
  it("gives the very value back", () => {
    const value = { a: 1, more: true };
    expect(check(value, { a: 0 })).to.have.property("value", value);
  });

  it("always agrees with the guard, never throws, and changes nothing", () => {
    const snapshot = (value) => inspect(value, { depth: 10, showProxy: true });
    const property = fc.property(shapes("all"), fc.array(anything), ({ example }, values) => {
      const guard = looksLike({ value: example });
      for (const value of [...values, ...valuesNear(example)]) {
        const before = snapshot(value);
        const result = check(value, example);
        expect(result.ok).to.equal(guard({ value }));
        expect(!guard["~standard"].validate({ value }).issues).to.equal(result.ok);
        if (!result.ok) expect(result.issues.length).to.be.within(1, 100);
        expect(snapshot(value)).to.equal(before);
      }
    });
    fc.assert(property, runs(1000));
  });
});

describe("assert", () => {
  it("throws a GuardError with the label and the issues", () => {
    expect(() => assert({ a: 1 }, { a: 0 })).not.to.throw();
    expect(() => assert({ a: "" }, { a: 0 }, "reply"))
      .to.throw(GuardError, 'reply: a: expected number, got ""')
      .that.is.an.instanceOf(TypeError)
      .with.nested.property("issues[0].code", "mismatch");
    expect(() => assert({ a: "", b: "" }, { a: 0, b: 0 })).to.throw(
      /^2 issues:\n {2}a: .*\n {2}b: /,
    );
    expect(new TypeError()).not.to.be.an.instanceOf(GuardError);
  });
});

describe("parseJson", () => {
  it("parses and checks", () => {
    expect(parseJson('{"a":2}', { a: 1 })).to.deep.equal({ ok: true, value: { a: 2 } });
    expect(parseJson('{"a":"2"}', { a: 1 })).to.have.nested.property("issues[0].code", "mismatch");
  });

  it("reports bad JSON and no text, even where null would pass", () => {
    for (const text of ["{", "", "undefined", null, undefined]) {
      expect(parseJson(text, null)).to.have.nested.property("issues[0].code", "bad_json");
    }
  });
});

describe("guarded", () => {
  const repeat = (text, times = 2) => text.repeat(times);

  it("checks arguments, and lets further ones through", () => {
    const checked = guarded(["", optional(1)], repeat);
    expect([checked("a"), checked("a", 3), checked.name]).to.deep.equal(["aa", "aaa", "repeat"]);
    expect(() => checked("a", "3" as never)).to.throw(
      GuardError,
      'bad arguments to repeat: [1]: expected number or undefined, got "3"',
    );
    expect([1, 2].map(guarded([1], (n) => n * 2))).to.deep.equal([2, 4]);
  });

  it("keeps this, and goes on after onFail", () => {
    const heard: unknown[] = [];
    const add = guarded(
      [1],
      function (this: { n: number }, n) {
        return this.n + n;
      },
      { onFail: (error) => heard.push(error.issues[0].path) },
    );
    expect([add.call({ n: 1 }, "2" as never), heard]).to.deep.equal(["12", [[0]]]);
  });
});

describe("fromAssertion", () => {
  it("turns a throw into a message", () => {
    const isPort = fromAssertion((value) => {
      if (value !== 80) throw new Error("not a port");
    });
    expect([isPort(80), isPort(1), report({ port: 1 }, { port: isPort })]).to.deep.equal([
      true,
      false,
      "port: not a port",
    ]);
  });

  it("refuses a function that is asynchronous", () => {
    expect(() => fromAssertion(async () => {})).to.throw(/synchronous/);
    expect(() => fromAssertion(() => Promise.reject(new Error()))(1)).to.throw(/synchronous/);
  });
});
