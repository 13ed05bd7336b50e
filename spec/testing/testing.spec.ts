import * as chai from "chai";
import { z } from "zod";
import {
  allOf,
  anyOf,
  arrayOf,
  fromExamples,
  inRange,
  instanceOf,
  isUuid,
  lazy,
  looksLike,
  matching,
  maybeNull,
  optional,
  record,
  strict,
  tagged,
  where,
} from "../../lib/index.js";
import lookLike from "../../lib/testing/chai.js";
import { counterexamples, sample } from "../../lib/testing/index.js";

const { expect } = chai;
const seeds = Array.from({ length: 40 }, (_, seed) => seed);
const figure = tagged("kind", { dot: { r: 1 }, box: { w: 1 } });

describe("sample", () => {
  it("varies by seed, near the example", () => {
    const example = {
      name: "Ada Lovelace",
      email: "ada@example.org",
      code: "AB-12",
      born: 1985,
      price: 9.99,
      at: "2031-01-05",
    };
    const values = seeds.map((seed) => sample(example, { seed }));
    for (const key of Object.keys(example))
      expect(new Set(values.map((value) => value[key])).size, key).to.be.above(5);
    for (const { name, email, code, born, price, at } of values) {
      expect(`${name}|${email}|${code}|${price}|${at}`).to.match(
        /^[A-Z]\w+ [A-Z]\w+\|\w+@example\.org\|AB-\d\d\|\d+(\.\d\d?)?\|203\d-\d\d-\d\d$/,
      );
      expect(born).to.be.within(1975, 1995);
    }
  });

  it("reaches every variant, and both sides of optional", () => {
    const values = seeds.map((seed) => sample({ figure, note: optional("a") }, { seed }));
    expect(new Set(values.map((value) => `${value.figure.kind} ${"note" in value}`)).size).to.equal(
      4,
    );
  });

  it("uses the fixtures' own values", () => {
    expect(sample(fromExamples([{ byDay: { "2031-01-05": 1 } }])))
      .to.have.property("byDay")
      .that.satisfies((days) => Object.keys(days).every((key) => /^203/.test(key)));
  });

  it("falls back on the example where a test defeats it", () => {
    expect(sample(allOf("AB-12", matching(/^AB-12$/)))).to.equal("AB-12");
    expect(sample(where({ a: 17, b: "key" }, ({ a, b }) => a === 17 && b === "key"))).to.deep.equal(
      { a: 17, b: "key" },
    );
    expect(sample({ contact: z.email() }).contact).to.match(/@example\.com$/);
  });

  it("names the path where it finds nothing", () => {
    expect(() => sample({ a: arrayOf({ b: matching(/^x{9}$/) }) })).to.throw(
      /^a\[0\]\.b: cannot make string matching .*allOf/,
    );
    expect(() => sample({ n: where(1, () => false) })).to.throw(/^n: cannot make/);
    const endless = looksLike({ next: lazy(() => endless) });
    expect(() => sample(endless)).to.throw(/no way to end/);
  });

  it("takes overrides at any depth, also for what it cannot make", () => {
    class Cat {}
    const example = {
      id: isUuid,
      pet: instanceOf(Cat),
      home: maybeNull({ city: "", zip: 1 }),
      figure,
      note: optional(""),
      tags: arrayOf(""),
      counts: record("", 1),
    };
    const overrides = {
      pet: new Cat(),
      home: { city: "Oslo" },
      figure: { w: 7 },
      note: undefined,
      tags: [],
      counts: { a: 1 },
    };
    for (const seed of seeds) {
      const value = sample(example, { seed, overrides });
      expect(value).to.deep.nested.include({
        pet: overrides.pet,
        "home.city": "Oslo",
        figure: { kind: "box", w: 7 },
        tags: [],
        counts: { a: 1 },
      });
      expect(value).not.to.have.property("note");
    }
    expect(sample(figure, { overrides: { kind: "dot" } })).to.have.keys("kind", "r");
  });

  it("checks overrides", () => {
    expect(() => sample({ n: inRange(1, 5) }, { overrides: { n: 9 } })).to.throw(
      /bad overrides: n: expected number from 1 to 5/,
    );
    expect(() => sample({ figure }, { overrides: { figure: { w: "7" as never } } })).to.throw(
      /bad overrides: figure.w: expected number/,
    );
    expect(() => sample({ a: { n: 1 } }, { overrides: { a: { m: 1 } as never } })).to.throw(
      /a\.m: the example has no such key/,
    );
  });
});

describe("counterexamples", () => {
  const titles = (example) => counterexamples(example).map(({ why }) => why);

  it("covers every rule, with a title for each", () => {
    expect(
      titles(
        strict({ id: isUuid, heat: inRange(30, 70, { step: 10 }), tags: optional(arrayOf("")) }),
      ),
    ).to.deep.equal([
      "the value is not an object",
      "id is missing",
      "id is not a string",
      "id is a string, but not a UUID",
      "heat is missing",
      "heat is not a number",
      "heat is below 30",
      "heat is above 70",
      "heat is between steps of 10",
      "tags is not an array or undefined",
      "tags[0] is not a string",
      "extra is an extra key",
    ]);
  });

  it("covers every variant", () => {
    expect(titles(figure)).to.include.members([
      "kind is missing",
      "kind names no variant",
      'r is missing when kind is "dot"',
      'w is present when kind is "dot"',
      'w is not a number when kind is "box"',
    ]);
    expect(titles(anyOf({ a: 1 }, { b: 1 }))).to.include.members([
      "a is not a number in option 1",
      "b is not a number in option 2",
    ]);
  });

  it("breaks the very rule that it names", () => {
    const typesBy = (example) =>
      counterexamples(example).map(({ why, value }) => [why, typeof value]);
    expect(typesBy(allOf("AB", matching(/^[A-Z]+$/)))).to.deep.equal([
      ["the value is not a string", "number"],
      ["the value does not match /^[A-Z]+$/", "string"],
    ]);
    expect(typesBy(where("1", (text) => text === "1"))).to.deep.equal([
      ["the value is not a string", "number"],
      ["the value fails its test", "string"],
    ]);
  });

  it("breaks a test alone, or says that it cannot", () => {
    const [found] = counterexamples(
      where("1234", function isPin(pin) {
        return pin.length === 4;
      }),
    ).filter(({ why }) => why === "the value fails isPin");
    expect(found.value).to.be.a("string").and.not.to.have.length(4);
    expect(() => counterexamples({ n: where(1, () => true) })).to.throw(
      /n: found no value that fails its test/,
    );
  });
});

describe("the chai plugin", () => {
  before(() => chai.use(lookLike));

  it("lists every issue, and keeps the user's text as it is", () => {
    expect(() => expect({ a: "#{this}" }, "reply").to.lookLike({ a: 1, b: 1 })).to.throw(
      chai.AssertionError,
      /^reply: expected the value to look like the example:\n {2}a: expected number, got "#\{this\}"\n {2}b: /,
    );
  });

  it("takes options", () => {
    expect([null]).to.lookLike([1], { items: false }).and.not.to.lookLike([1]);
    chai.assert.notLooksLike({ id: 1, more: 1 }, { id: 1 }, { strict: true });
  });

  it("negates", () => {
    expect(1).to.lookLike(2).and.not.to.lookLike("");
    chai.assert.notLooksLike(1, "");
    expect(() => expect(1).not.to.lookLike(2)).to.throw("expected 1 not to look like the example");
    expect(() => chai.assert.looksLike(1, "")).to.throw(/expected string, got 1/);
  });
});
