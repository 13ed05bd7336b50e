import { expect } from "chai";
import { formatChange } from "../../lib/drift/change.js";
import { diff, fromExamples, looksLike } from "../../lib/index.js";
import { times } from "../support/traffic.js";

const learn = (examples) => fromExamples(examples);
const between = (before, after) => diff(learn(before), learn(after));
const rows = (count, nulls = 0) => times(count, (i) => ({ n: i < nulls ? null : i }));
const [paid, sent] = [
  { type: "paid", data: { sum: 1 } },
  { type: "sent", data: { to: "a" } },
];

describe("diff between learnt shapes", () => {
  it("takes new tags for a break only if the old ones repeated, or have been respelt", () => {
    const events = (tags) =>
      tags.map((type, i) => ({ type, data: { [`key${"abcde"[i % 5]}`]: 1 } }));
    const olds = ["paid", "sent", "lost", "held", "seen"];
    const news = ["opened", "closed", "merged", "pushed", "forked"];
    const breaks = (before, after) =>
      between(events(before), events(after)).some(({ breaking }) => breaking);
    expect([
      breaks(olds, news),
      breaks([...olds, ...olds], news),
      breaks(
        olds,
        olds.map((tag) => tag.toUpperCase()),
      ),
    ]).to.deep.equal([false, true, true]);
  });

  it("proves a change by the number of examples that show it", () => {
    const isUnproven = (old, fresh, nulls) =>
      between(rows(old), rows(fresh, nulls))[0].unproven ?? false;
    expect([
      isUnproven(12, 30, 2),
      isUnproven(30, 30, 7),
      isUnproven(30, 30, 8),
      isUnproven(2, 2, 2),
    ]).to.deep.equal([true, true, false, false]);
    expect(between(rows(30), rows(30, 9))[0]).to.have.all.keys(
      "path",
      "kind",
      "breaking",
      "message",
    );
  });

  it("counts examples, and not the items inside one", () => {
    const lists = (nulls) => times(10, (i) => ({ items: rows(50, i === 0 ? nulls : 0) }));
    expect(between(lists(0), lists(50))).to.deep.equal([
      {
        path: "items[].n",
        kind: "widened",
        breaking: true,
        message: "number, now number or null",
        unproven: true,
      },
    ]);
  });

  it("counts past the examples that it lists", () => {
    expect([
      between(rows(500), rows(500, 3))[0].unproven,
      between(rows(500), rows(500, 100))[0].unproven,
    ]).to.deep.equal([true, undefined]);
  });

  it("takes a guard that was written by hand at its word", () =>
    expect(diff(looksLike({ n: 1 }), learn(rows(30, 1)))[0]).not.to.have.property("unproven"));

  for (const [before, after, line] of [
    [
      [{ type: "a", x: null }],
      [
        { type: "a", x: null },
        { type: "a", y: 1 },
        { type: "c", y: "s" },
      ],
      "x: null, now optional null (breaking)",
    ],
    [
      [paid, sent],
      [
        { ...paid, type: "PAID" },
        { ...sent, type: "SENT" },
      ],
      'type: no known variant is left: none is "paid", "sent" (breaking)',
    ],
    [
      times(4, (i) => (i % 2 ? { kind: "dot", r: i } : { kind: "box", w: i })),
      [{ kind: "dot", r: 1, w: 1 }],
      "w: added, number",
    ],
  ] as const)
    it(line, () => expect(between(before, after).map(formatChange)).to.include(line));
});
