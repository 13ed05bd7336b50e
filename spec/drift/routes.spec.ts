import { expect } from "chai";
import { gate } from "../properties/gate.js";
import { driftBetween } from "../support/drift.js";
import { holds } from "../support/seeded.js";
import { entry, har, times } from "../support/traffic.js";

const replies = (call, values, options = undefined) =>
  values.map((value, i) => entry(call.replace(":id", i + 1), value, options));
const ITEM = "GET /items/:id";

/** The drift of one route. In its lines, an unproven change ends in a question mark. */
const ofItem = (olds, news, options = {}) =>
  driftBetween({ Item: ITEM }, har(replies(ITEM, olds)), har(replies(ITEM, news)), options);
const linesOf = async (olds, news, options = {}) => (await ofItem(olds, news, options)).lines;
const rows = (count, more: (i: number) => object = () => ({}), start = 0) =>
  times(count, (i) => ({ id: start + i + 2, ...more(i) }));
const later = (count, more: (i: number) => object = () => ({})) => rows(count, more, 500);

describe("the drift of routes that share a type", () => {
  holds(gate);

  const requests = { Ticket: "POST /tickets", Paid: "POST /tickets/:id/pay" };
  const ticket = (i, code) => ({ id: i, seat: `Seat ${i}`, price: i, code });
  const traffic = (count, codeOf) =>
    har(
      replies(
        requests.Ticket,
        times(count, (i) => ticket(i, null)),
      ),
      replies(
        requests.Paid,
        times(count, (i) => ticket(i + 100, codeOf(i))),
      ),
    );
  const between = async (count) =>
    (
      await driftBetween(
        requests,
        traffic(count, (i) => `code ${i}`),
        traffic(count, () => null),
      )
    ).lines;

  it("has a break where one route loses what only it had", async () =>
    expect(await between(30)).to.deep.equal(["Paid.code: string, now null (breaking)"]));

  it("needs three examples a side to prove what the guard still accepts", async () =>
    expect([await between(2), await between(3)]).to.deep.equal([
      ["Paid.code: string, now null (breaking)?"],
      ["Paid.code: string, now null (breaking)"],
    ]));
});

describe("the drift of one route", () => {
  it("lists every key that a reply loses with its tag", async () => {
    const olds = rows(8, (i) => ({
      kind: i % 2 ? "card" : "bank",
      ...(i % 2 ? { last: i, brand: "b" } : { iban: "i", bic: "c" }),
      sum: i,
      fee: i,
      payer: "p",
    }));
    const news = olds.map(({ kind: _, sum: _s, fee: _f, payer: _p, ...rest }) => rest);
    const { changes } = await ofItem(olds, news);
    expect(changes.filter(({ breaking }) => breaking).map(({ path }) => path)).to.have.members(
      ["kind", "sum", "fee", "payer"].map((key) => `Item.${key}`),
    );
  });

  it("proves nothing with fewer different examples on a side than are asked for", async () => {
    const between = (olds, news, minExamples) =>
      linesOf(
        rows(olds, () => ({ note: "a" })),
        later(news, () => ({ note: null })),
        { minExamples },
      );
    const line = "Item.note: string, now null (breaking)";
    expect([await between(1, 1, 1), await between(3, 3, 3)]).to.deep.equal([[line], [line]]);
    expect([await between(2, 9, 3), await between(9, 2, 3)]).to.deep.equal([
      [`${line}?`],
      [`${line}?`],
    ]);
  });

  it("counts a reply that comes again once, unless the change itself made the replies equal", async () => {
    const olds = rows(5, (i) => ({ name: `Name ${i}` }));
    const repeated = times(5, () => ({ id: null, name: "Ada" }));
    expect(await linesOf(olds, repeated, { minExamples: 3 })).to.deep.equal([
      "Item.id: number, now null (breaking)?",
    ]);
    expect(
      await linesOf(
        rows(5),
        times(5, () => ({ id: null })),
        { minExamples: 3 },
      ),
    ).to.deep.equal(["Item.id: number, now null (breaking)"]);
  });

  it("gives counts only where a side has fewer than three examples", async () => {
    const countsOf = async (count) =>
      (
        await ofItem(
          rows(count),
          later(4, () => ({ more: 1 })),
        )
      ).changes[0].counts;
    expect([await countsOf(2), await countsOf(3)]).to.deep.equal([
      "in 4 of 4 new examples, and none of 2 old",
      undefined,
    ]);
  });

  it("takes a value where there was only null for no break, and an absence for one", async () => {
    const olds = rows(3, () => ({ note: null }));
    expect(
      await linesOf(
        olds,
        later(3, () => ({ note: "a" })),
      ),
    ).to.deep.equal(["Item.note: null, now string"]);
    expect(await linesOf(olds, later(3))).to.deep.equal(["Item.note: removed (breaking)"]);
    expect(
      await linesOf(
        olds,
        later(3, (i) => (i ? {} : { note: null })),
      ),
    ).to.deep.equal(["Item.note: null, now optional null (breaking)?"]);
  });

  it("lists the first items of lists that were empty, and counts the lists as the old examples", async () => {
    const { changes } = await ofItem(
      rows(2, () => ({ tags: [] })),
      later(2, () => ({ tags: ["a"] })),
    );
    expect(changes).to.have.length(1);
    expect(changes[0]).to.include({
      path: "Item.tags[]",
      breaking: false,
      counts: "in 2 of 2 new examples, and none of 2 old",
    });
  });

  it("lists nothing that a hint allows", async () => {
    const olds = rows(3, () => ({ note: "a" }));
    const [nulls, absent] = [later(3, () => ({ note: null })), later(3)];
    const hinted = (hint) => ({ hints: { "Item.note": hint } });
    expect(await linesOf(olds, nulls, hinted("nullable"))).to.deep.equal([]);
    expect(await linesOf(olds, absent, hinted("optional"))).to.deep.equal([]);
    expect(await linesOf(olds, [...absent, olds[0]], hinted("optional"))).to.deep.equal([]);
    expect(await linesOf(olds, nulls, hinted("optional"))).to.have.length(1);
    expect(await linesOf(olds, absent, hinted("nullable"))).to.have.length(1);
  });

  it("lets keys that are data come and go, and compares their values", async () => {
    const days = (month, value) => (i) => ({
      byDay: Object.fromEntries(times(4, (day) => [`2031-${month}-1${day + i}`, value])),
    });
    expect(await linesOf(rows(3, days("01", 1)), later(3, days("02", 2)))).to.deep.equal([]);
    expect(await linesOf(rows(3, days("01", 1)), later(3, days("02", "x")))).to.deep.equal([
      "Item.byDay.*: number, now string (breaking)",
    ]);
  });

  it("compares a tuple by position", async () =>
    expect(
      await linesOf(
        rows(4, (i) => ({ at: ["x", i] })),
        later(4, () => ({ at: ["x", "y"] })),
      ),
    ).to.deep.equal(["Item.at[1]: number, now string (breaking)"]));

  it("blames no position for a row of another length", async () => {
    const news = later(4, (i) => ({ at: i ? ["x", i] : ["x", i, i] }));
    const { changes } = await ofItem(
      rows(4, (i) => ({ at: ["x", i] })),
      news,
    );
    expect(changes.map(({ path }) => path)).to.deep.equal(["Item.at"]);
  });

  it("has a break where a text loses its format", async () =>
    expect(
      await linesOf(
        rows(3, () => ({ day: "2031-01-01" })),
        later(3, () => ({ day: "Monday" })),
      ),
    ).to.deep.equal(["Item.day: ISO date, now string (breaking)"]));

  it("proves a change at a place that only some examples have, by three of those a side", async () => {
    const between = async (count, wrap) => {
      const sometimes = (value) => (i) => (i < count ? wrap(value) : {});
      return linesOf(rows(10, sometimes(1)), later(10, sometimes("one")));
    };
    const inner = (amount) => ({ discount: { amount } });
    const line = "Item.discount.amount: number, now string (breaking)";
    expect([await between(2, inner), await between(3, inner)]).to.deep.equal([
      [`${line}?`],
      [line],
    ]);
    expect(await between(3, (amount) => ({ amount }))).to.deep.equal([
      "Item.amount: optional number, now optional string (breaking)",
    ]);
  });

  it("lists failures beside the good replies, unless there were some before", async () => {
    const page = { content: { mimeType: "text/html", text: "<p>" } };
    const traffic = (count, failure) =>
      har(replies(ITEM, rows(10 - count)), replies(ITEM, rows(count), failure));
    const between = async (old, fresh) => (await driftBetween({ Item: ITEM }, old, fresh)).lines;
    const line = (answer) =>
      `Item: ${ITEM} gave JSON with status 2xx, now also ${answer} (breaking)`;
    expect(await between(traffic(0, page), traffic(9, page))).to.deep.equal([
      line("200 with no JSON"),
    ]);
    expect(await between(traffic(0, page), traffic(1, { status: 500 }))).to.deep.equal([
      `${line(500)}?`,
    ]);
    expect(await between(traffic(1, page), traffic(2, page))).to.deep.equal([]);
    expect(await between(traffic(0, page), traffic(9, { status: 404 }))).to.deep.equal([]);
  });

  it("lists another status of success", async () => {
    const answered = (status) => har(replies(ITEM, rows(2), { status }));
    expect((await driftBetween({ Item: ITEM }, answered(201), answered(200))).lines).to.deep.equal([
      "Item: status 201, now 200",
    ]);
  });

  it("asks for as many examples of a 4xx as of any change, and for none of a 5xx", async () => {
    const between = async (status, minExamples) => {
      const failed = har(entry("GET /items/9", { error: "" }, { status }));
      const drift = await driftBetween({ Item: ITEM }, har(replies(ITEM, rows(3))), failed, {
        minExamples,
      });
      return drift.changes.map(({ breaking, unproven = false }) => [breaking, unproven]);
    };
    expect([await between(404, 1), await between(404, 3), await between(500, 3)]).to.deep.equal([
      [[true, false]],
      [[true, true]],
      [[true, false]],
    ]);
  });

  it("does not compare a body that the recorder cut", async () => {
    const cut = entry("GET /items/1", 0, { content: { text: '{"id":1,"na', size: 900 } });
    const drift = await driftBetween({ Item: ITEM }, har(replies(ITEM, rows(1))), har(cut));
    expect([drift.lines, drift.notCompared[0].why]).to.deep.equal([
      [],
      "as the reply was cut short by the recorder",
    ]);
  });

  it("takes a key for renamed only if its name or its values are alike", async () => {
    const between = (old, fresh) => linesOf(rows(3, old), later(3, fresh));
    expect(
      await between(
        () => ({ can_print: true }),
        () => ({ locked: false }),
      ),
    ).to.deep.equal(["Item.can_print: removed (breaking)", "Item.locked: added, boolean"]);
    expect(
      await between(
        () => ({ name: "a" }),
        () => ({ full_name: "b" }),
      ),
    ).to.deep.equal(["Item.name: renamed to full_name (breaking)"]);
    expect(
      await between(
        () => ({ town: "Oslo" }),
        () => ({ place: "Oslo" }),
      ),
    ).to.deep.equal(["Item.town: renamed to place (breaking)"]);
  });

  it("passes a hinted enum of more values than are listed, and fails one that has a stranger", async () => {
    const codes = rows(60, (i) => ({ code: `c${i}` }));
    const hints = { "Item.code": "enum" };
    expect(await linesOf(codes, codes.toReversed(), { hints })).to.deep.equal([]);
    const { changes } = await ofItem(codes, [...codes, { id: 1, code: "other" }], { hints });
    expect(changes.map(({ path, breaking }) => [path, breaking])).to.deep.equal([
      ["Item.code", true],
    ]);
  });

  it("has a break where a key is added under strict", async () =>
    expect(
      await linesOf(
        rows(3),
        later(3, () => ({ more: 1 })),
        { strict: true },
      ),
    ).to.deep.equal(["Item.more: added, number (breaking)"]));
});

describe("a variant of an open union whose tag is renamed", () => {
  const owners = (count, tag, keys: object = { email: "a" }) =>
    rows(20, (i) => (i < count ? { type: tag, ...keys } : { type: "bot", app: 1 }));

  it("is a break", async () =>
    expect(await linesOf(owners(10, "person"), owners(10, "human"))).to.deep.equal([
      'Item.type: the variant "person" is gone, and "human" has its keys (breaking)',
    ]));

  it("is none where chance may have left the old one out", async () => {
    expect(String(await linesOf(owners(7, "person"), owners(10, "human")))).to.include("breaking");
    expect(String(await linesOf(owners(6, "person"), owners(10, "human")))).not.to.include(
      "breaking",
    );
  });

  it("is none where the new variant has other keys", async () =>
    expect(
      String(await linesOf(owners(10, "person"), owners(10, "team", { size: 1 }))),
    ).not.to.include("breaking"));
});
