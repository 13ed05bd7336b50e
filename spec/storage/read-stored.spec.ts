import { expect } from "chai";
import {
  arrayOf,
  looksLike,
  maybeNull,
  oneOf,
  optional,
  record,
  strict,
  where,
} from "../../lib/index.js";
import { readStored } from "../../lib/storage/index.js";
import { quickCheck } from "../properties/read-stored.js";
import { memoryStorage } from "../support/memory-storage.js";
import { holds } from "../support/seeded.js";

const readText = (text, initial, options = {}) =>
  readStored("k", initial, { storage: memoryStorage({ k: text }), ...options });
const readData = (data, initial, guard?) => readText(JSON.stringify(data), initial, { guard });

describe("readStored", () => {
  holds(quickCheck);

  const prefs = { theme: "dark", ui: { zoom: 1, tips: true }, tags: ["a"] };
  const isPrefs = looksLike({ ...prefs, tags: arrayOf("a") });
  for (const [title, data, expected] of [
    ["fills in a missing key", { theme: "light" }, { ...prefs, theme: "light" }],
    [
      "replaces an invalid inner key",
      { ui: { zoom: "big", tips: false } },
      { ...prefs, ui: { zoom: 1, tips: false } },
    ],
    [
      "takes a list whole or not at all",
      { theme: "light", tags: ["b", 7] },
      { ...prefs, theme: "light" },
    ],
    ["keeps an unknown key", { theme: 7, lang: "de" }, { ...prefs, lang: "de" }],
    ["takes no list for an object", [], prefs],
    ["takes no null for an object", { theme: "light", ui: null }, { ...prefs, theme: "light" }],
  ] as const)
    for (const guard of [undefined, isPrefs])
      it(`${title}, ${guard ? "with a" : "with no"} guard`, () =>
        expect(readData(data, prefs, guard)).to.deep.equal(expected));

  it("holds a value to its guard", () => {
    const guard = oneOf(["light", "dark"]);
    expect(readData("dark", "light", guard)).to.equal("dark");
    expect(readData("blue", "light", guard)).to.equal("light");
    expect(readData({ id: "7" }, null, maybeNull({ id: 1 }))).to.equal(null);
  });

  it("does not bring back an optional key that was deleted", () => {
    const guard = looksLike({ nick: optional(""), zoom: 1 });
    expect(readData({}, { nick: "ada", zoom: 1 }, guard)).to.deep.equal({ zoom: 1 });
  });

  it("leaves out the keys that a record or a strict object refuses", () => {
    expect(readData({ a: 1, b: "x", c: 3 }, {}, record("", 1))).to.deep.equal({ a: 1, c: 3 });
    expect(readData({ a: 2, b: 3 }, { a: 1 }, strict({ a: 1 }))).to.deep.equal({ a: 2 });
  });

  it("keeps keys that are valid only together, when a release adds another", () => {
    const guard = where({ from: 1, to: 2, step: 1 }, ({ from, to }) => to - from === 1);
    expect(readData({ from: 7, to: 8 }, { from: 1, to: 2, step: 1 }, guard)).to.deep.equal({
      from: 7,
      to: 8,
      step: 1,
    });
  });

  it("needs few checks for one invalid item among many, and stops checking a huge text", () => {
    const checksOf = (count, isBad) => {
      let checks = 0;
      const guard = (value) => (checks++, Object.values(value).every((item) => item !== 0));
      const entries = Array.from({ length: count }, (_, i) => [
        `k${i}`,
        isBad(i) ? 0 : "x".repeat(2000),
      ]);
      const kept = Object.keys(readData(Object.fromEntries(entries), {}, guard)).length;
      return { checks, kept };
    };
    expect(checksOf(1000, (i) => i === 500))
      .to.include({ kept: 999 })
      .and.property("checks")
      .below(30);
    expect(checksOf(1000, (i) => i % 2).checks).to.be.below(250);
  });

  it("counts an error in the guard as a no", () => {
    const guard = (value) => value.user.name.length >= 0;
    expect(readData({ user: null, n: 2 }, { user: { name: "" }, n: 1 }, guard)).to.deep.equal({
      user: { name: "" },
      n: 2,
    });
  });

  it("takes __proto__ as a key like any other", () => {
    const value = readText('{"__proto__":{"theme":"light"},"zoom":"big"}', {
      theme: "dark",
      zoom: 1,
    });
    expect(Object.getPrototypeOf(value)).to.equal(Object.prototype);
    expect(value).to.include({ theme: "dark", zoom: 1 });
  });

  it("reads a raw text, and one that starts with a byte order mark", () => {
    expect(readText("dark", "light", { raw: true })).to.equal("dark");
    expect(readText('\uFEFF"dark"', "light")).to.equal("dark");
  });

  for (const [title, options] of Object.entries({
    "a text that is no JSON": { storage: memoryStorage({ k: "{" }) },
    "a server, which has no storage": {},
    "a storage that throws when it is named": { storage: () => expect.fail() },
    "a storage that throws when it is read": { storage: { getItem: () => expect.fail() } as never },
    "a storage that returns promises": { storage: { getItem: async () => "{}" } as never },
  }))
    it(`gives a copy of the initial value for ${title}`, () => {
      const value = readStored("k", prefs, options);
      expect(value).to.deep.equal(prefs);
      expect(value.ui).not.to.equal(prefs.ui);
    });

  it("never writes", () => {
    const storage = memoryStorage({ k: '{"theme":7}' });
    readStored("k", prefs, { storage });
    expect([...storage.texts]).to.deep.equal([["k", '{"theme":7}']]);
  });

  it("names the remedy for a mistake in the call", () => {
    for (const part of [new Date(), new Set(), new Map(), BigInt(1)])
      expect(() => readText("{}", { inner: [part] })).to.throw(TypeError, "use stored");
    expect(() => readText("{}", prefs, { guard: prefs })).to.throw(
      TypeError,
      "write looksLike(example)",
    );
    expect(() => readText("{}", 7, { guard: isPrefs })).to.throw(TypeError, "initial value fails");
  });
});
