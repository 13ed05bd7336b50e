import { expect } from "chai";
import { z } from "zod";
import {
  arrayOf,
  isDate,
  looksLike,
  maybeNull,
  oneOf,
  optional,
  record,
  strict,
  where,
  withDefault,
} from "../../lib/index.js";
import { entry, readStored, upgrade } from "../../lib/storage/index.js";
import { memoryStorage } from "../support/memory-storage.js";

const readText = (text, initial, options = {}) =>
  readStored("k", initial, { storage: memoryStorage({ k: text }), ...options });
const readData = (data, initial, guard?) => readText(JSON.stringify(data), initial, { guard });

describe("readStored", () => {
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
      "leaves out an invalid item",
      { theme: "light", tags: ["b", 7] },
      { ...prefs, theme: "light", tags: ["b"] },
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

  it("keeps every valid key of a large record, and shows a predicate each key by itself", () => {
    const data = Object.fromEntries(
      Array.from({ length: 5000 }, (_, i) => [`k${i}`, i % 10 ? i : "x"]),
    );
    let keysSeen = 0;
    const predicate = (value) =>
      Object.values(value).every((item) => (keysSeen++, typeof item === "number"));
    for (const guard of [record("", 1), z.record(z.string(), z.number()), predicate])
      expect(Object.keys(readData(data, {}, guard))).to.have.length(4500);
    expect(keysSeen).to.be.below(3 * 5000);
  });

  it("reads a schema of another library key by key, and item by item", () => {
    const guard = z.object({ zoom: z.number(), tags: z.array(z.string()), lang: z.string() });
    expect(
      readData({ zoom: "big", tags: ["a", 7] }, { zoom: 1, tags: [], lang: "en" }, guard),
    ).to.deep.equal({
      zoom: 1,
      tags: ["a"],
      lang: "en",
    });
  });

  it("gives an item its default", () => {
    const guard = arrayOf({ title: "", done: withDefault(false, false) });
    expect(readData([{ title: "a" }, { title: "b", done: true }], [], guard)).to.deep.equal([
      { title: "a", done: false },
      { title: "b", done: true },
    ]);
  });

  it("leaves out a null among texts", () =>
    expect(readData(["a", null, "b"], ["x"])).to.deep.equal(["a", "b"]));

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
    const upgraded = entry({ n: 1 }, { upgrades: [upgrade(1, (n) => ({ n }))] });
    for (const item of [{ at: optional(isDate) }, upgraded])
      expect(() => readText("[]", [], { guard: arrayOf(item) })).to.throw(TypeError, "use stored");
    expect(() => readText("{}", { theme: oneOf(["a"]) })).to.throw(
      TypeError,
      /^(?!.*Date).*\{ guard \}/,
    );
    expect(() => readText("{}", 7, { guard: isPrefs })).to.throw(TypeError, "initial value fails");
  });
});
