import * as chai from "chai";
import { isEmail, tagged } from "../../lib/index.js";
import { matchShape } from "../../lib/snapshot/index.js";
import { matchers, sample } from "../../lib/testing/index.js";
import { outsideCi, snapshotOf, textWith } from "../support/snapshots.js";

const { expect } = chai.use(matchShape);

describe("a built-in instance in a matcher's fixture", () => {
  const fixture = () => ({ at: new Date(0), seen: new Set([1]) });

  it("stands for its class", () => {
    const value = { at: new Date(), seen: new Set(["a"]) };
    expect(matchers.toLookLike(value, fixture()).pass).to.equal(true);
    expect(matchers.toLookLike({ ...value, at: "2031-01-05" }, fixture()).pass).to.equal(false);
  });

  it("does so in a nested matcher that fails", () =>
    expect(matchers.toLookLike({ ...fixture(), at: 1 }, fixture()).message()).to.include(
      "at: expected valid Date, got 1",
    ));
});

describe("chai's matchShape", () => {
  outsideCi();

  it("puts the label before its message", () => {
    const { dir } = snapshotOf(textWith("number"));
    expect(() => expect("a", "the reply").to.matchShape("a", { dir })).to.throw(
      /^the reply: the value/,
    );
  });
});

describe("an override of a tag", () => {
  it("keeps the keys that the variants share", () => {
    const pet = tagged("kind", { cat: { id: 1, email: isEmail }, dog: { id: 1, email: isEmail } });
    for (const kind of ["cat", "dog"] as const)
      expect(sample(pet, { overrides: { kind } })).to.deep.equal({ ...sample(pet), kind });
  });
});
