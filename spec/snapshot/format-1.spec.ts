// The guesses of format 1 are frozen: if one of these fails, a committed snapshot has changed its meaning.
import { expect } from "chai";
import { outsideCi, snapshotOf } from "../support/snapshots.js";

function takes(examples: unknown[], value: unknown, options = {}) {
  try {
    snapshotOf(JSON.stringify(examples)).check(value, options);
    return true;
  } catch (error) {
    expect(error.message).to.contain("does not have the shape");
    return false;
  }
}

/** An object with a number under each of these keys. */
const having = (keys: string) =>
  Object.fromEntries(keys.split(" ").flatMap((key) => (key ? [[key, 1]] : [])));

/**
 * Whether the first and the last place of an example are taken for one kind of thing. Each object gets one more
 * key, which is null in the first place only. The last place takes a null there if it is learnt with the first.
 */
function areOneKind(places: Record<string, object | object[]>, key = "memo") {
  const names = Object.keys(places);
  const withNullIn = (...nulls: string[]) =>
    Object.fromEntries(
      Object.entries(places).map(([name, part]) => {
        const add = (one) => ({ ...one, [key]: nulls.includes(name) ? null : true });
        return [name, Array.isArray(part) ? part.map(add) : add(part)];
      }),
    );
  return takes([withNullIn(names[0])], withNullIn(names[0], names[names.length - 1]));
}

describe("two objects in a snapshot of format 1", () => {
  outsideCi();

  // The keys are counted with the one that `areOneKind` adds.
  for (const [title, first, second, areOne, areOneIfNamedAlike] of [
    ["one key", "", "", false, false],
    ["the same two keys", "city", "city", false, true],
    ["the same three keys", "city zone", "city zone", true, true],
    ["three of four keys in common", "city zone", "city zone door", false, true],
    ["three of four, the other way round", "city zone door", "city zone", false, true],
    ["two of three keys in common", "city", "city zone", false, false],
    ["six of eight keys in common", "a b c d e f", "a b c d e g", false, false],
  ] as const)
    it(`with ${title} are ${areOne ? "one kind" : areOneIfNamedAlike ? "one kind only if named alike" : "two kinds"}`, () => {
      const [a, b] = [having(first), having(second)];
      expect(areOneKind({ home: a, work: b })).to.equal(areOne);
      expect(areOneKind({ homeAddress: a, workAddresses: b })).to.equal(areOneIfNamedAlike);
    });

  it("need four keys if all are such as any object has", () => {
    const both = (keys) => ({ home: having(keys), work: having(keys) });
    expect(areOneKind(both("id name"), "value")).to.equal(false);
    expect(areOneKind(both("id city"), "value")).to.equal(true);
    expect(areOneKind(both("id name count"), "value")).to.equal(true);
  });

  it("are two kinds if a key has another type", () => {
    const home = having("city zone door");
    expect(areOneKind({ home, work: { ...home, door: "(text)" } })).to.equal(false);
  });

  it("may differ in a key that is optional", () => {
    const [few, more] = [having("city zone"), having("city zone door")];
    expect(areOneKind({ home: [few, more], work: few })).to.equal(true);
    expect(areOneKind({ home: few, work: [few, more] })).to.equal(true);
  });

  it("are not joined by way of a third that has only null where they differ", () => {
    const at = (door) => ({ ...having("city zone"), door });
    expect(areOneKind({ a: at(null), b: at(1), c: at("(text)") })).to.equal(false);
  });

  it("need a key no longer once one of their kind lacks it", () => {
    const [few, more] = [having("city zone"), having("city zone door")];
    expect(areOneKind({ a: more, b: [few, more], c: [few] })).to.equal(true);
    expect(areOneKind({ a: more, b: [more], c: [few] })).to.equal(false);
  });

  it("are matched from the top down, and then by name, in any order of the keys", () => {
    const at = (door, memo) => ({ ...having("city zone"), door, memo });
    const [open, number, text] = [at(null, null), at(1, true), at("(text)", true)];
    const nulled = (one) => ({ ...one, memo: null });
    const flat = { c: text, b: number, a: open };
    expect(takes([flat], { ...flat, b: nulled(number) })).to.equal(true);
    expect(takes([flat], { ...flat, c: nulled(text) })).to.equal(false);
    const deep = { a: { inner: text }, y: open, z: number };
    expect(takes([deep], { ...deep, z: nulled(number) })).to.equal(true);
  });
});

describe("a snapshot of format 1 with several examples", () => {
  outsideCi();

  it("takes what all of them, the first few, or any one would", () => {
    const examples = [{ a: null, b: 1 }, { a: null, b: true }, { a: 1, b: 1 }, { c: null }];
    expect(takes(examples, { a: 1, b: true })).to.equal(true);
    expect(takes([{ a: 1 }, { a: null }, { a: true }], { a: "x" })).to.equal(true);
    expect(takes([{ a: null }, { a: 1 }], { a: "x" })).to.equal(true);
    expect(takes([{ a: 1 }, { a: true }], { a: "x" })).to.equal(false);
  });

  it("takes any other key beside a few names, which format 2 would call a record", () => {
    const teams = ["alice", "bo", "cy"].map((name) => ({
      members: { [name]: { role: "a" } },
      votesByUser: { [name]: 1 },
    }));
    const other = { members: { note: "x" }, votesByUser: { note: "x" } };
    expect(takes([{ teams }], { teams: [other] }, { strict: false })).to.equal(true);
  });

  it("takes only a URL for a picture, which format 2 would call a link", () =>
    expect(takes([{ avatar: "https://example.com/a" }], { avatar: "/a.png" })).to.equal(false));

  it("still takes each of them after an update", () => {
    const snapshot = snapshotOf('[{"a":1,"b":1},{"a":true}]');
    snapshot.update([{ a: "x" }], {}, "widen");
    expect(snapshot.json().shape).to.deep.equal({ a: "boolean | number | string", "b?": "number" });
  });
});
