import { expect } from "chai";
import { formatChange } from "../../lib/drift/change.js";
import * as L from "../../lib/index.js";
import { drift } from "../properties/drift.js";
import { holds } from "../support/seeded.js";

const learn = (...examples) => L.fromExamples(examples);
const tree = (leaf) => {
  const node = L.looksLike({ leaf, kids: L.arrayOf(L.lazy(() => node)) });
  return node;
};
const [paid, sent] = [
  { type: "paid", data: { sum: 1 } },
  { type: "sent", data: { to: "a" } },
];

describe("diff", () => {
  for (const [before, after, ...lines] of [
    [
      { orders: L.arrayOf({ total: 1 }) },
      { orders: L.arrayOf({ total: L.maybeNull(1) }) },
      "widened orders[].total: number, now number or null (breaking)",
    ],
    [L.allOf({ a: 1 }, L.strict({})), { a: 1 }, "added a: added, number (breaking)"],
    [
      L.record("", 1),
      L.allOf(L.strict({}), L.mapOf("", 1)),
      "changed .: record, now object and Map (breaking)",
    ],
    [{ a: L.maybeNull(1) }, { a: 1 }, "narrowed a: number or null, now number"],
    [{ a: 1 }, { a: "" }, "changed a: number, now string (breaking)"],
    [{ a: 1 }, { a: L.optional(1) }, "widened a: number, now optional number (breaking)"],
    [{ a: L.isUrl }, { a: "" }, "widened a: URL, now string (breaking)"],
    [{ a: L.arrayOf(1) }, { a: [] }, "widened a[]: number, now anything (breaking)"],
    [
      { id: 1, a: L.optional(1), b: true },
      { id: 1 },
      "removed b: removed (breaking)",
      "removed a: removed",
    ],
    [
      { name: "", id: 1 },
      { note: "", id: 1, fullName: "" },
      "renamed name: renamed to fullName (breaking)",
      "added note: added, string",
    ],
    [
      L.tagged("k", { a: {}, b: {} }),
      L.tagged("k", { a: { n: 1 }, c: {} }),
      'added k: the variant "c" is new (breaking)',
      "added n: added, number",
      'removed k: the variant "b" is gone',
    ],
    [L.record("", 1), L.record("", ""), "changed *: number, now string (breaking)"],
    [tree(1), tree(""), "changed leaf: number, now string (breaking)"],
    [
      L.inRange(0, 9),
      L.inRange(1, 5, { step: 1 }),
      "narrowed .: number from 0 to 9, now number from 1 to 5 in steps of 1",
    ],
  ]) {
    it(lines[0] as string, () =>
      expect(
        L.diff(before, after).map((change) => `${change.kind} ${formatChange(change)}`),
      ).to.deep.equal(lines),
    );
  }

  it("takes what new examples merely do not show for no change", () => {
    const before = learn(
      { tags: ["a"], nick: "a", note: null, events: [paid, sent] },
      { tags: [], note: "x", events: [] },
    );
    expect(L.diff(before, learn({ tags: [], note: null, events: [paid] }))).to.deep.equal([]);
  });

  it("sees a null in new examples, and a new tag of an open union", () => {
    expect(L.diff(learn({ n: 1 }), learn({ n: null })).map(formatChange)).to.deep.equal([
      "n: number, now null (breaking)",
    ]);
    const lost = { type: "lost", data: { why: "" } };
    expect(L.diff(learn(paid, sent), learn(paid, sent, lost)).map(formatChange)).to.deep.equal([
      'type: the variant "lost" is new',
    ]);
  });

  holds(drift);
});
