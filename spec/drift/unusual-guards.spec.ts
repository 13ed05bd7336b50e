import { expect } from "chai";
import * as L from "../../lib/index.js";
import { times } from "../support/traffic.js";
import { brief, learn, lists, messagesOf, ofRoute, seen } from "./cases.js";

const { allOf, anyOf, arrayOf, exactly, oneOf, optional, record, strict, tupleOf } = L;
const isBroken = (before, after) => L.diff(before, after).some(({ breaking }) => breaking);
const [paid, sent] = [
  { type: "paid", data: { sum: 1 } },
  { type: "sent", data: { to: "a" } },
];

describe("diff from a guess to a guard", () => {
  const zip = learn({ zip: "12345" }, { zip: "23456" }, { zip: "34567" });
  const picture = learn({ avatar_url: "https://example.com/a.png" });
  lists({
    "knows that a numeral has a digit, and is no address": [
      [zip, { zip: L.isNumeral }, "narrowed zip"],
      [zip, { zip: L.isUrl }, "changed zip!"],
      [zip, { zip: 1 }, "changed zip!"],
      [picture, { avatar_url: L.isNumeral }, "changed avatar_url!"],
    ],
  });

  it("takes texts for other tags only if none of them is a known tag", () => {
    const withType = (type) =>
      anyOf(L.tagged("type", { paid: { data: paid.data } }), { type, data: {} });
    expect(
      [L.isUrl, L.matching(/^p/), "", 1].map((type) => isBroken(learn(paid, sent), withType(type))),
    ).to.deep.equal([false, true, true, true]);
  });

  it("lists no variant for an object that has no tag", () =>
    expect(
      messagesOf(learn(paid, sent), { type: L.isUrl, data: {} }).filter((line) =>
        line.includes("is new"),
      ),
    ).to.deep.equal([]));

  it("takes the key of another variant in an open union", () => {
    const old = learn(...times(4, (i) => (i % 2 ? { kind: "dot", r: i } : { kind: "box", w: i })));
    const after = L.tagged("kind", { dot: { r: 1, w: 1 }, box: { w: 1 } });
    expect(L.diff(old, after).map(brief)).to.include("added w");
  });
});

describe("diff of unusual guards", () => {
  const loop = anyOf(
    1,
    L.lazy(() => loop),
  );
  lists({
    "looks through a name": [
      [L.named("Point", { x: 1 }), seen({ x: 1 })],
      [L.named("Point", { x: 1 }), seen({ x: "" }), "changed x!"],
    ],
    "comes to an end in a union that holds itself": [
      [loop, "", "changed .!"],
      [loop, seen(""), "changed .!"],
    ],
    "lists a rename inside an option that is otherwise narrower": [
      [arrayOf({ name: optional("") }), tupleOf({ fullName: optional("") }), "renamed [].name"],
      [arrayOf({ a: 1 }), tupleOf({ a: 1, b: 1 }), "added [].b"],
    ],
    "tells variants apart only by a key that has one value on each side": [
      [{ k: exactly("a"), v: exactly(1) }, { k: exactly("a"), v: exactly(1), n: 1 }, "added n"],
      [{ k: exactly("a"), n: 1 }, { j: exactly("b"), n: 1 }, "removed k!", "added j"],
      [
        { k: exactly("a"), v: exactly(1) },
        { k: exactly("b"), v: exactly(1) },
        "added k!",
        "removed k",
      ],
    ],
    "has no narrowing where one of several old options is the new one": [
      [{ a: anyOf(1, L.isInteger) }, { a: anyOf(L.isInteger, 1, null) }, "widened a!"],
      [anyOf(1, L.isInteger, { a: 1 }), anyOf(1, L.isInteger, { a: 1, b: 1 }), "added b"],
      [anyOf(oneOf([true, false]), { a: 1 }), anyOf(true, { a: 1, b: 1 }), "added b"],
    ],
    "has a narrowing for each kind of type that no example has any more": [
      ...[
        tupleOf(1),
        L.setOf(1),
        L.mapOf(1, 1),
        L.inRange(0, 1),
        L.matching(/a/),
        record("", 1),
      ].map((gone): [unknown, unknown, string] => [anyOf(true, gone), seen(true), "narrowed ."]),
    ],
  });

  it("keeps strict under allOf", () =>
    expect(L.diff(allOf(strict({ a: 1 }), { a: 1 }), { a: 1, b: 1 }).map(brief)).to.include(
      "added b!",
    ));
});

describe("the drift of a route with more values than are listed", () => {
  const codes = (make) => times(60, (i) => ({ zip: make(i) }));

  it("has a note where some may be refused, and a break where one is", async () => {
    const between = async (make) => {
      const { briefs, notes } = await ofRoute(
        codes((i) => `${10000 + i}`),
        codes(make),
      );
      return [briefs, notes.map((note) => note.includes("too many different values"))];
    };
    const day = (i) => `${1970 + i}-01-05`;
    expect(await between((i) => `A${i} B`)).to.deep.equal([[], []]);
    expect(await between(day)).to.deep.equal([[], [true]]);
    expect(await between((i) => (i < 50 ? day(i) : "n".repeat(i)))).to.deep.equal([
      ["widened T.zip!"],
      [],
    ]);
  });
});

describe("the drift of a route's variants and lists", () => {
  const events = (count, more = {}) =>
    times(count, (id) => ({ id, ...(id % 2 ? paid : sent), ...more }));

  it("lists a new variant beside a new null at its tag", async () => {
    const { lines } = await ofRoute(events(4), [
      ...events(2),
      { ...paid, id: 9, type: null },
      { ...paid, id: 9, type: "lost" },
    ]);
    expect(lines.filter((line) => line.startsWith("T.type"))).to.have.length(2);
  });

  it("lists that no known variant is left beside a new null at the tag", async () => {
    const { lines } = await ofRoute(events(4), [
      { ...paid, id: 1, type: null },
      { ...paid, id: 2, type: "lost" },
    ]);
    expect(lines.join("\n")).to.include("T.type: no known variant is left");
  });

  it("counts only the old examples of a variant for a change inside it", () => {
    const before = learn(
      ...times(30, (id) => ({ id, ...sent })),
      ...times(2, (id) => ({ id, ...paid })),
    );
    const after = learn(
      { id: 1, ...sent },
      ...times(4, (id) => ({ id, type: "paid", data: { sum: null } })),
    );
    expect(L.diff(before, after).map(brief)).to.deep.equal(["changed data.sum!?"]);
  });

  it("lists a new variant that many examples show as proven", () => {
    const lost = times(20, (id) => ({ id, type: "lost", data: {} }));
    expect(L.diff(learn(...events(20)), learn(...events(2), ...lost)).map(brief)).to.deep.equal([
      "added type",
    ]);
  });

  it("counts repeats where other places vary as much as before, or have three values", async () => {
    const rows = (count, names, id) => times(count, (i) => ({ id: id(i), name: `N ${i % names}` }));
    const between = async (oldNames, newNames) =>
      (
        await ofRoute(
          rows(8, oldNames, (i) => i),
          rows(8, newNames, () => null),
          { minExamples: 5 },
        )
      ).briefs;
    expect([await between(2, 2), await between(8, 3), await between(8, 2)]).to.deep.equal([
      ["changed T.id!"],
      ["changed T.id!"],
      ["changed T.id!?"],
    ]);
  });

  it("compares a tuple by position only if every new row has its length", async () => {
    const rows = (...lists) => lists.map((at, id) => ({ id, at }));
    const { changes } = await ofRoute(rows(["a", 1], ["b", 2]), rows(["a", 1], ["a", 1, null]));
    expect(changes.map(({ path }) => path)).to.include.members(["T.at", "T.at[]"]);
  });
});
