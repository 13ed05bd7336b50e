// A small API, with ten regressions and ten harmless changes of its values. No option is passed to either check.
import { expect } from "chai";
import { matchers } from "../../lib/testing/index.js";
import { outsideCi, snapshotOf } from "../support/snapshots.js";

const getOrder = () => ({
  id: "3f2b8c1e-9d4a-4e7b-8c55-0a1b2c3d4e5f",
  placedAt: "2031-01-05T09:30:00Z",
  total: 21.5,
  isPaid: true,
  customer: { id: 7, name: "Ada Lovelace", email: "ada@example.com" },
  lines: [
    { sku: "tea", count: 2, note: "gift" },
    { sku: "mug", count: 1, note: null },
  ],
  tags: ["web", "new"],
  stock: { "9a1b2c3d-0000-4e7b-8c55-0a1b2c3d4e5f": 4 },
});

const LEAK = "a leaked key";
const REGRESSIONS = {
  "a renamed key in a list's item": (order) =>
    (order.lines = order.lines.map(({ count, ...line }) => ({ ...line, quantity: count }))),
  "an item of another type": (order) => order.tags.push(7),
  "a null in place of an item": (order) => order.lines.push(null),
  "a new null": (order) => (order.customer.name = null),
  "a lost time zone": (order) => (order.placedAt = "2031-01-05T09:30:00"),
  NaN: (order) => (order.total = NaN),
  [LEAK]: (order) => (order.customer.passwordHash = "x"),
  "a number in quotes": (order) => (order.lines[0].count = "2"),
  "a lost key": (order) => delete order.isPaid,
  "an id of another format": (order) => (order.id = "17"),
};

const HARMLESS = {
  "another id": (order) => (order.id = "00000000-1111-4222-8333-444444444444"),
  "another time, in another zone": (order) => (order.placedAt = "2032-06-30T23:59:59.123+02:00"),
  "a whole total": (order) => (order.total = 0),
  "false for true": (order) => (order.isPaid = false),
  "another customer": (order) =>
    (order.customer = { id: 8, name: "李", email: "li+shop@example.org" }),
  "no lines": (order) => (order.lines = []),
  "more lines, in another order": (order) =>
    (order.lines = [...order.lines, ...order.lines].reverse()),
  "a note where there was none": (order) => (order.lines[1].note = ""),
  "other tags": (order) => (order.tags = ["2031"]),
  "other ids as keys": (order) =>
    (order.stock = {
      "11111111-0000-4e7b-8c55-0a1b2c3d4e5f": 1,
      "22222222-0000-4e7b-8c55-0a1b2c3d4e5f": 0,
    }),
};

describe("a pasted reply guards a test", () => {
  outsideCi();

  /** Whether a snapshot from an earlier run, and `toLookLike`, pass the changed reply. */
  function verdictsAfter(change) {
    const first = snapshotOf();
    first.check(getOrder());
    const reply = getOrder();
    change(reply);
    let passesSnapshot = true;
    try {
      snapshotOf(first.text()).check(reply);
    } catch {
      passesSnapshot = false;
    }
    return [passesSnapshot, matchers.toLookLike(reply, getOrder()).pass];
  }

  for (const [title, change] of Object.entries(REGRESSIONS))
    it(`and catches ${title}`, () =>
      expect(verdictsAfter(change)).to.deep.equal([false, title === LEAK]));

  for (const [title, change] of Object.entries(HARMLESS))
    it(`and passes ${title}`, () => expect(verdictsAfter(change)).to.deep.equal([true, true]));
});
