import { expect } from "chai";
import { inRange } from "../../lib/index.js";
import { outsideCi, snapshotOf, textWith } from "../support/snapshots.js";

function errorOf(text: string, value, options = {}) {
  try {
    snapshotOf(text).check(value, options);
  } catch (error) {
    return error;
  }
}

/** The lines between the heading and the advice. */
const linesOf = (shape, value, options = {}) =>
  errorOf(textWith(shape), value, options)
    .message.split("\n")
    .slice(1, -1)
    .map((line) => line.trim());

describe("the failure of a snapshot", () => {
  const { said } = outsideCi();

  it("names the file, has the issues, and says how to update", () => {
    const { name, message, issues } = errorOf(textWith({ a: "number" }), { a: true });
    expect(name).to.equal("AssertionError");
    expect(message).to.match(/a\.json:\n.*\n.*run with UPDATE_SHAPES=1/);
    expect(issues.map(({ path }) => path)).to.deep.equal([["a"]]);
  });

  it("has a line for each change, with the first value that shows it", () => {
    const lines = linesOf(
      { a: { x: "string", y: "string" }, list: [{ n: "string" }] },
      { a: { x: 11, y: 22 }, list: [{ n: "a" }, { n: 33 }, { n: 44 }] },
    );
    expect(lines).to.have.length(3);
    expect(lines[0]).to.match(/^a\.x: string, now number \(a\.x: .*11\)$/);
    expect(lines[1]).to.match(/^a\.y: string, now number \(a\.y: .*22\)$/);
    expect(lines[2]).to.match(/^list\[\]\.n: .*\(list\[1\]\.n: .*33\)$/);
  });

  it("shows for a list's items no issue from deeper inside them", () =>
    expect(linesOf([{ n: "string" }], [{ n: 1 }, 55]).join("\n")).to.match(/^\[\]: .*55\)$/m));

  it("shows no value for a key that is gone, and unless it is strict, a new key only beside that", () => {
    const lines = linesOf(
      { a: { id: "number", kept: "number" }, b: { id: "number" } },
      { a: { kept: 1, more: [] }, b: { id: 1, more: 1 } },
      { strict: false },
    );
    expect(lines).to.have.length(2);
    expect(lines.join("\n"))
      .to.match(/^a\.id: removed[^(]*$/m)
      .and.to.match(/^a\.more: added/m);
  });

  it("lists no new key beside a change of type, and no harmless change beside a loss", () => {
    expect(linesOf({ a: "number" }, { a: true, b: 1 }, { strict: false })).to.have.length(1);
    expect(linesOf({ a: "number", "b?": "string | null" }, { b: "a" })).to.have.length(1);
  });

  it("calls the top a dot, as an update does", () => {
    expect(linesOf("number", true)[0]).to.match(/^\.: number, now boolean/);
    snapshotOf(textWith("number")).update([true]);
    expect(said()).to.contain("\n  .: number, now boolean\n");
  });

  it("names a new key under strict", () =>
    expect(linesOf({ a: "number" }, { a: 1, b: 1 }, { strict: true }).join()).to.match(/^b: /));

  it("stops after 50 lines, and counts the rest", () => {
    const keys = (count, value) =>
      Object.fromEntries(Array.from({ length: count }, (_, i) => [`field${"x".repeat(i)}`, value]));
    const linesFor = (count) => linesOf(keys(count, "number"), keys(count, true));
    expect(linesFor(50)).to.have.length(50);
    expect(linesFor(52).slice(50)).to.deep.equal(["and 2 more"]);
  });
});

describe("the hints of a snapshot", () => {
  outsideCi();
  const hinted = textWith({ "age?": "hinted", "size?": "hinted" });
  const age = inRange(0, 9);

  it("need not match a later value, but a guard must take what is there", () => {
    expect(errorOf(hinted, {}, { hints: { age } })).to.equal(undefined);
    expect(errorOf(hinted, { age: 10 }, { hints: { age } }).message).to.match(/age.*10/);
  });

  it("need a guard for each place that says hinted", () => {
    const value = { age: 1, size: 1 };
    expect(errorOf(hinted, value, { hints: { age, size: age } })).to.equal(undefined);
    expect(errorOf(hinted, value, { hints: { age } }).message).to.contain('"hinted" at size');
    expect(errorOf(textWith("hinted"), 1).message).to.contain('"hinted" at the top');
  });

  it("are looked for under a key that is data too", () =>
    expect(errorOf(hinted, { age: 1, "ann@shop.test": 1 }).message).to.contain('"hinted" at age'));

  it("can be dropped by a replacement", () => {
    const snapshot = snapshotOf(hinted);
    snapshot.update([{ age: 1 }], {}, "replace");
    expect(snapshot.json().shape).to.deep.equal({ age: "number" });
  });

  it("are not needed by every test of the run that creates the file", async () => {
    const snapshot = snapshotOf();
    await snapshot.check({ age: 1 }, { hints: { age } });
    expect(() => snapshot.check({ age: 2 })).not.to.throw();
  });

  it("are an error in any run, if one means nothing", () =>
    expect(errorOf(textWith({ a: "number" }), { a: 1 }, { hints: { a: "enun" } })).to.be.an(
      "error",
    ));
});

describe("the value for a snapshot", () => {
  outsideCi();
  const shapeOf = (value) => {
    const snapshot = snapshotOf();
    snapshot.check(value);
    return snapshot.json().shape;
  };

  it("loses its undefined keys, and may have one object twice", () => {
    const list = [1];
    expect(shapeOf({ a: list, b: list, c: undefined })).to.deep.equal({
      a: "number[]",
      b: "number[]",
    });
  });

  it("may have a toJSON that gives null, or that looks at its key", () => {
    const part = { toJSON: (key) => (key === "a" ? null : 1) };
    expect(shapeOf({ a: part, b: part })).to.deep.equal({ a: "unchecked | null", b: "number" });
  });

  it("may be of a class with a name for itself, if it has keys", () =>
    expect(shapeOf({ id: 1, [Symbol.toStringTag]: "Row" })).to.deep.equal({ id: "number" }));

  it("is refused if JSON would lose its data, although it has keys", () => {
    const keyed = [new Map(), new Error("no")].map((one) => Object.assign(one, { code: 1 }));
    for (const part of [...keyed, new Uint8Array(2), Object("ab"), Infinity])
      expect(() => shapeOf({ part })).to.throw(/^part: .* only what JSON holds/);
  });

  it("is refused if it holds itself, also by way of toJSON", () => {
    const plain: Record<string, unknown> = {};
    plain.self = plain;
    const wrapping = { toJSON: () => ({ self: wrapping }) };
    const parent = { self: { toJSON: () => parent } };
    for (const value of [plain, wrapping, parent])
      expect(() => shapeOf(value)).to.throw(/^self: .*a cycle/);
  });
});
