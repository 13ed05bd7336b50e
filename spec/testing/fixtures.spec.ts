import * as chai from "chai";
import { isEmail, tagged } from "../../lib/index.js";
import { matchShape } from "../../lib/snapshot/index.js";
import { sample } from "../../lib/testing/index.js";
import { outsideCi, snapshotOf, textWith } from "../support/snapshots.js";

const { expect } = chai.use(matchShape);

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
