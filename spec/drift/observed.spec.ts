import { expect } from "chai";
import * as L from "../../lib/index.js";
import { driftBetween } from "../support/drift.js";
import { entry, har, times } from "../support/traffic.js";
import { brief, learn, ofRoute } from "./cases.js";

const rows = (count, more: (i: number) => object) =>
  times(count, (i) => ({ id: i + 2, ...more(i) }));
const under = (values) =>
  rows(values.length, (i) => (values[i] === undefined ? {} : { x: values[i] }));
const thrice = (value) => [value, value, value];

/** The drift of replies that differ in their key `x`. */
const ofX = (olds, news, hint: unknown = undefined) =>
  ofRoute(under(olds), under(news), hint ? { hints: { "T.x": hint } } : {});
const briefsOf = async (olds, news, hint: unknown = undefined) =>
  (await ofX(olds, news, hint)).briefs;

describe("the facts of a route", () => {
  it("has a break for a new type only where there was more than null or an absence", async () => {
    expect(await briefsOf([null, 1, 2], thrice("a"))).to.deep.equal(["changed T.x!"]);
    expect(await briefsOf([null, undefined, null], thrice("a"))).to.deep.equal(["widened T.x"]);
    expect(await briefsOf(thrice(null), ["a", undefined, undefined])).to.deep.equal([
      "widened T.x!",
    ]);
  });

  it("lists nothing for an optional key that no longer comes", async () =>
    expect(await briefsOf([1, 2, undefined], thrice(undefined))).to.deep.equal([]));

  it("lets a hint allow only what it names", async () => {
    expect(await briefsOf(thrice(1), thrice("a"), ["nullable", "optional"])).to.deep.equal([
      "changed T.x!",
    ]);
    expect(await briefsOf(thrice(1), [1, "a", "b"], L.anyOf(1, ""))).to.deep.equal([]);
    expect(await briefsOf(thrice(1), thrice(undefined), L.optional(1))).to.deep.equal([]);
    expect(await briefsOf(thrice(1), thrice(true), L.anyOf(1, ""))).to.deep.equal(["changed T.x!"]);
  });

  it("does not look inside what has become another type", async () => {
    expect(await briefsOf(thrice(1), thrice([1]))).to.deep.equal(["changed T.x!"]);
    expect(await briefsOf(thrice(1), thrice({ a: 1 }))).to.deep.equal(["changed T.x!"]);
    expect(await briefsOf(thrice({ a: 1 }), thrice(1))).to.deep.equal(["changed T.x!"]);
  });

  it("counts the old items where there were any, and not their lists", async () => {
    const { changes } = await ofX([[1], [], []], thrice(["a"]));
    expect(changes.map(({ counts }) => counts)).to.deep.equal([
      "in 3 of 3 new examples, and none of 1 old",
    ]);
  });

  it("lists a key that is new in what was an empty object", async () =>
    expect(await briefsOf(thrice({}), thrice({ a: 1 }))).to.deep.equal(["added T.x.a"]));

  it("counts the examples that have a new key, and all of them for a lost one", async () => {
    const countsOf = async (olds, news) =>
      (await ofX(olds, news)).changes.map(({ counts }) => counts);
    expect(await countsOf([undefined, undefined], [1, undefined, undefined])).to.deep.equal([
      "in 1 of 3 new examples, and none of 2 old",
    ]);
    expect(await countsOf([1, 2], thrice(undefined))).to.deep.equal([
      "in 3 of 3 new examples, and none of 2 old",
    ]);
  });

  it("counts a refused text with a new null at the same place", async () => {
    const { changes } = await ofX(thrice("2031-01-05T09:30:00Z"), [null, "soon", "soon"]);
    expect(changes.map(brief)).to.deep.equal(["widened T.x!"]);
  });

  it("lists both the rename and the refused key under strict", async () => {
    const { briefs } = await ofRoute(
      rows(3, () => ({ name: "a" })),
      rows(3, () => ({ fullName: "a" })),
      { strict: true },
    );
    expect(briefs).to.deep.equal(["added T.fullName!", "renamed T.name!"]);
  });

  it("needs no third example for a harmless change", async () =>
    expect(await briefsOf([null], ["a"])).to.deep.equal(["widened T.x"]));

  it("does not count repeats of a change that only some replies show", async () => {
    const news = [{ id: 1 }, ...times(9, () => ({ id: null }))];
    const { changes } = await ofRoute([{ id: 1 }], news);
    expect(changes.map(({ counts }) => counts)).to.deep.equal([
      "in 1 of 2 new examples, and none of 1 old",
    ]);
  });

  it("compares rows of another length as lists", async () => {
    const olds = thrice(["a", 1]);
    expect(await briefsOf(olds, thrice([1, "a"]))).to.deep.equal([
      "changed T.x[0]!",
      "changed T.x[1]!",
    ]);
    expect(await briefsOf(olds, thrice(["a", 1, null]))).to.deep.equal([
      "widened T.x!",
      "widened T.x[]!",
    ]);
  });

  it("has a break at one position of a tuple that the old guard takes from another route", async () => {
    const at = (last) => (i) => ({ name: `N ${i}`, rank: i, at: ["a", 1, last] });
    const traffic = (last) =>
      har(
        rows(3, at(true)).map((row) => entry("GET /a", { item: row })),
        rows(3, at(last)).map((row) => entry("GET /b", { item: row })),
      );
    const { changes } = await driftBetween({ A: "GET /a", B: "GET /b" }, traffic(null), traffic(1));
    expect(changes.map(({ path }) => path)).to.deep.equal(["B.item.at[2]"]);
  });
});

describe("the facts of a record", () => {
  const env = (count, more) => times(count, (i) => ({ [`KEY_${i}`]: "a", ...more }));
  const ofEnv = (olds, news, options = {}) =>
    ofRoute(
      rows(olds.length, (i) => ({ env: olds[i] })),
      rows(news.length, (i) => ({ env: news[i] })),
      options,
    );
  const crowd = (value, more = {}) => ({
    ...Object.fromEntries(times(70, (i) => [1000 + i, value])),
    ...more,
  });

  it("takes a key that three old examples all had for a field", async () => {
    const { briefs, notes } = await ofEnv(env(3, { home: "a" }), env(3, {}));
    expect([briefs, notes]).to.deep.equal([["removed T.env.home!"], []]);
  });

  it("only notes the loss of a key that two old examples had", async () => {
    const { briefs, notes } = await ofEnv(env(2, { home: "a" }), env(2, {}));
    expect(briefs).to.deep.equal([]);
    expect(notes).to.have.length(1);
    expect(notes[0]).to.include("T.env").and.include('"home"');
  });

  it("lets any key go under the hint record", async () => {
    const { briefs, notes } = await ofEnv(env(3, { home: "a" }), env(3, {}), {
      hints: { "T.env": "record" },
    });
    expect([briefs, notes]).to.deep.equal([[], []]);
  });

  it("lets a key that is data go, though all old examples had it", async () => {
    const { briefs, notes } = await ofX(thrice({ "2031-01-05": 1 }), thrice({ "2031-01-06": 1 }));
    expect([briefs, notes]).to.deep.equal([[], []]);
  });

  it("lists a change to a value once, under its key or under *", async () => {
    expect((await ofEnv(env(3, { home: "a" }), env(3, { home: 1 }))).briefs).to.include(
      "changed T.env.home!",
    );
    expect((await ofEnv(env(2, { home: "a" }), env(2, { home: 1 }))).briefs).to.deep.equal([
      "widened T.env.*!",
    ]);
  });

  it("compares the values of objects with too many keys to list", async () => {
    expect(await briefsOf(thrice(crowd(1)), thrice({ a: 1 }))).to.deep.equal([]);
    expect(await briefsOf(thrice(crowd(1)), thrice(crowd("a")))).to.deep.equal(["changed T.x.*!"]);
  });
});

describe("the notes of a route", () => {
  /** Whether sixty new values get a note that they were too many to check. */
  const isNoted = async (old, make, hint: unknown = undefined, key = "x") => {
    const hints = hint ? { [`T.${key}`]: hint } : {};
    const { notes } = await ofRoute(
      [{ [key]: old }],
      times(60, (i) => ({ [key]: make(i) })),
      { hints },
    );
    return notes.some((note) => note.includes("too many different values"));
  };
  const url = (i) => `https://example.com/${i}`;

  it("has none for many texts that all have the old format", async () =>
    expect([
      await isNoted(url(0), url, undefined, "url"),
      await isNoted(url(0), (i) => (i % 2 ? url(i) : `/a/${i}`), undefined, "avatar_url"),
      await isNoted("a", (i) => `a${i}`),
      await isNoted(1, (i) => i),
    ]).to.deep.equal([false, false, false, false]));

  it("has one where no old tag came again, and none repeated", async () => {
    const events = (tags) => tags.map((type, i) => ({ type, data: { [`key${"abcde"[i]}`]: 1 } }));
    const { notes, changes } = await ofRoute(
      events(["paid", "sent", "lost", "held", "seen"]),
      events(["opened", "closed"]),
    );
    expect(changes.filter(({ breaking }) => breaking)).to.deep.equal([]);
    expect(notes.join()).to.include("T.type").and.include("no old tag came again");
  });
});

describe("the proof of a change", () => {
  const isProven = (olds, news, nulls) =>
    !L.diff(
      learn(...times(olds, (n) => ({ n }))),
      learn(...times(news, (n) => ({ n: n < nulls ? null : n }))),
    )[0].unproven;

  it("needs a chance of less than one in 200", () =>
    expect([isProven(398, 2, 1), isProven(399, 2, 1)]).to.deep.equal([false, true]));

  it("is not given by all the examples that reach a place, if others do not", () => {
    const before = learn({ a: { n: 1 } }, {});
    expect(L.diff(before, learn({ a: { n: null } }, {})).map(brief)).to.deep.equal([
      "changed a.n!?",
    ]);
  });

  it("is not asked of a narrowing", () =>
    expect(L.diff(learn({ n: 1 }, { n: "a" }), learn({ n: 1 })).map(brief)).to.deep.equal([
      "narrowed n",
    ]));

  it("counts the examples of all variants together", () => {
    const events = (id) => [
      { type: "paid", id, data: { sum: 1 } },
      { type: "sent", id, data: { to: "a" } },
    ];
    expect(L.diff(learn(...events(1)), learn(...events(null))).map(brief)).to.deep.equal([
      "changed id!",
    ]);
  });

  it("counts the examples of a learnt part of a guard", () => {
    const before = { part: learn(1, 2) };
    expect(L.diff(before, learn({ part: 1 }, { part: null })).map(brief)).to.deep.equal([
      "widened part!?",
    ]);
  });
});
