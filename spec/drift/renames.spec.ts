import { expect } from "chai";
import { arrayOf, diff, isUrl, maybeNull, optional } from "../../lib/index.js";
import { times } from "../support/traffic.js";
import { learn, lists, messagesOf, seen } from "./cases.js";

const isRenamed = (before, after) => diff(before, after).some(({ kind }) => kind === "renamed");

describe("a renamed key", () => {
  lists({
    "breaks only if it was required": [
      [{ name: "" }, { fullName: "" }, "renamed name!"],
      [{ name: optional("") }, { fullName: optional("") }, "renamed name"],
    ],
    "leaves its new name to no other key": [
      [{ name: "", full: "" }, { fullName: "" }, "renamed name!", "removed full!"],
    ],
  });

  it("has a respelling of its name, or all its words", () =>
    expect(
      [
        ["userId", "user_id"],
        ["colour", "color"],
        ["name", "fullName"],
        ["fullName", "name"],
        ["createdAt", "updatedAt"],
        ["$", "%%"],
      ].map(([old, fresh]) => isRenamed({ [old]: "" }, { [fresh]: "" })),
    ).to.deep.equal([true, true, true, true, false, false]));

  it("keeps its type, and an object its keys", () =>
    expect([
      isRenamed({ name: "" }, { fullName: 1 }),
      isRenamed({ link: isUrl }, { homeLink: "" }),
      isRenamed({ user: { a: 1 } }, { theUser: { b: 1 } }),
      isRenamed({ user: { a: 1, b: 1 } }, { owner: { b: 1, a: 1 } }),
    ]).to.deep.equal([false, false, false, true]));

  it("may differ in its format, or in being null or absent, if a side was learnt", () =>
    expect([
      isRenamed({ link: isUrl }, seen({ homeLink: "a" })),
      isRenamed({ name: maybeNull("") }, seen({ fullName: "a" })),
      isRenamed({ name: "" }, seen({ fullName: "a" }, {})),
      isRenamed({ name: "" }, seen({ fullName: 1 })),
    ]).to.deep.equal([true, true, true, false]));

  it("is known by a value only if two keys would hardly share that by chance", () => {
    const values = ["Oslo", 2, "", 0, 1, true, false];
    const expected = [true, true, false, false, false, false, false];
    for (const side of [(example) => example, seen])
      expect(
        values.map((value) => isRenamed(side({ old: value }), side({ fresh: value }))),
      ).to.deep.equal(expected);
  });

  it("is known by the items of a list, but not of a list in a list", () =>
    expect([
      isRenamed({ old: arrayOf("Oslo") }, { fresh: arrayOf("Oslo") }),
      isRenamed({ old: arrayOf("Oslo") }, { fresh: arrayOf("Rome") }),
      isRenamed({ old: arrayOf(arrayOf("Oslo")) }, { fresh: arrayOf(arrayOf("Oslo")) }),
    ]).to.deep.equal([true, false, false]));

  it("goes to two like values before a like name, and to a like name before one value", () => {
    const before = learn({ town: "Oslo" }, { town: "Rome" });
    const after = (place) =>
      learn({ place: "Oslo", homeTown: "Bern" }, { place, homeTown: "Riga" });
    expect([
      messagesOf(before, after("Rome"))[0],
      messagesOf(before, after("Kyiv"))[0],
    ]).to.deep.equal(["renamed to place", "renamed to homeTown"]);
  });

  it("is looked for among 200 new keys, and not among 201", () => {
    const among = (count) => ({
      fullName: "",
      ...Object.fromEntries(times(count - 1, (i) => [`k${i}`, 0])),
    });
    expect([200, 201].map((count) => isRenamed({ name: "" }, among(count)))).to.deep.equal([
      true,
      false,
    ]);
  });
});
