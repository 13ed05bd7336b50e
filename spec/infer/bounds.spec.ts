// A learnt guard is typed as its examples are, so it has to refuse what that type rules out.
import { expect } from "chai";
import { check, formatIssues, fromExamples, omit, strict } from "../../lib/index.js";
import { expectAnswers } from "../support/readers.js";

const twice = (...examples) => [...examples, ...examples];
const at = "2031-01-05T09:30:00Z";
const isEvent = fromExamples([
  { type: "paid", at, data: { sum: 12 } },
  { type: "sent", at, data: { to: "ada@example.com" } },
]);

describe("a learnt tagged union", () => {
  const guard = fromExamples(twice({ type: "a", id: 1 }, { type: "b", id: 3, n: 1 }));

  it(`holds another variant's key to its type`, () =>
    expectAnswers(guard, [{ type: "a", id: 1, n: 2 }], [{ type: "a", id: 1, n: "x" }]));

  it(`lets that go with the key`, () =>
    expect([
      omit(guard, ["n"])({ type: "a", id: 1, n: "x" }),
      strict(guard)({ type: "b", id: 1, n: 1 }),
    ]).to.deep.equal([true, true]));

  it(`holds a key that one variant had only as null`, () =>
    expectAnswers(
      fromExamples(twice({ type: "a", x: 1, n: null }, { type: "b", y: 1, n: "x" })),
      [{ type: "a", x: 1, n: "y" }],
      [{ type: "a", x: 1, n: 5 }],
    ));

  it("asks no format of another variant's key", () => {
    const days = ["01", "02", "03"].flatMap((day) => [
      { type: "a" },
      { type: "b", on: `2031-01-${day}` },
    ]);
    expectAnswers(fromExamples(days), [{ type: "a", on: "soon" }], [{ type: "b", on: "soon" }]);
  });

  it("holds any payload to what all the payloads showed", () =>
    expectAnswers(
      isEvent,
      [{ type: "lost", at, data: { why: "" } }],
      [
        { type: "lost", at, data: null },
        { type: "lost", at, data: { sum: "12" } },
        { type: "paid", at, data: { sum: 12, to: 5 } },
      ],
    ));

  it("asks for a string where an open tag is missing", () =>
    expect(formatIssues(check({ data: {} }, isEvent).issues)).to.equal(
      "type: expected string, got nothing (the key is missing)",
    ));
});
