import { expect } from "chai";
import { fromExamples, looksLike, matching } from "../../lib/index.js";
import { counterexamples, sample } from "../../lib/testing/index.js";
import { times } from "../support/traffic.js";

describe("test data from a learnt guard", () => {
  it("has a rule that all variants share once, and each variant's own rules", () => {
    const events = times(12, (i) => ({
      type: ["paid", "sent", "lost"][i % 3],
      sender: { login: "a", id: i },
      [["sum", "to", "why"][i % 3]]: i,
    }));
    const paths = counterexamples(fromExamples(events)).map(({ path }) => path.join("."));
    expect(paths).to.include.members(["sum", "to", "why"]);
    expect(paths.filter((path) => path === "sender.id").length).to.be.within(2, 4);
  });

  it("varies email addresses, and gives a postcode that looks like one", () => {
    const valuesOf = (guard, key) => new Set(times(200, (seed) => sample(guard, { seed })[key]));
    const isUser = fromExamples([{ email: "ada@example.com" }]);
    expect(valuesOf(isUser, "email").size).to.be.above(10);
    for (const zip of valuesOf(looksLike({ zip: matching(/\d/) }), "zip"))
      expect(zip).to.match(/^\d{5}$/);
  });
});
