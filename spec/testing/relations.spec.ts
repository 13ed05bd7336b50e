import { expect } from "chai";
import { arrayOf, fromExamples, isString } from "../../lib/index.js";
import { sample, samples } from "../../lib/testing/index.js";

const order = (id, customerId, name, status, created, updated) => ({
  id,
  number: `A-10${id}`,
  status,
  customerId,
  customer: { id: customerId, email: `${name}@shop.test` },
  createdAt: `2031-${created}T10:00:00Z`,
  updatedAt: `2031-${updated}T08:00:00Z`,
  lines: [
    { orderId: id, count: 1 },
    { orderId: id, count: 2 },
  ],
});
const isOrder = fromExamples([
  order(11, 7, "ada", "paid", "01-05", "01-06"),
  order(12, 9, "bo", "sent", "03-01", "03-20"),
  order(13, 4, "cy", "open", "06-10", "06-12"),
]);

describe("samples of a learnt guard", () => {
  const orders = samples(isOrder, 200);
  const distinct = (pick) => new Set(orders.map(pick)).size;

  it("keep one date after another, in the range that was seen", () =>
    expect(
      orders.filter(
        ({ createdAt, updatedAt }) => updatedAt < createdAt || updatedAt > "2031-06-13",
      ),
    ).to.deep.equal([]));

  it("keep an id that repeats in a child, also inside another guard", () => {
    for (const { id, customerId, customer, lines } of [...orders, ...sample(arrayOf(isOrder))])
      expect([customerId, ...lines.map(({ orderId }) => orderId)]).to.deep.equal([
        customer.id,
        ...lines.map(() => id),
      ]);
  });

  it("do not repeat what the fixtures never did, unless it may be an enum", () =>
    expect([
      distinct((one) => one.customer.email),
      distinct((one) => one.number),
      distinct((one) => one.status),
    ]).to.deep.equal([200, 200, 3]));

  it("follow the overrides", () => {
    const one = sample(isOrder, {
      overrides: { customerId: 5, updatedAt: "2020-01-01T00:00:00Z" },
    });
    expect([
      one.customerId,
      one.customer.id,
      one.updatedAt,
      one.createdAt < one.updatedAt,
    ]).to.deep.equal([5, 5, "2020-01-01T00:00:00Z", true]);
  });
});

describe("samples with no example to go by", () => {
  it("are plausible under well-known keys", () => {
    for (const { currency, locale, timeZone } of samples(
      { currency: "", locale: isString, timeZone: "" },
      50,
    )) {
      expect(Intl.supportedValuesOf("currency")).to.include(currency);
      expect(() => new Intl.DateTimeFormat(locale, { timeZone })).not.to.throw();
    }
  });

  it("keeps a value unique that an override has given to an earlier sample", () => {
    const posts = fromExamples(
      Array.from({ length: 12 }, (_, i) => ({ slug: `post-${i}x`, n: i % 2 })),
    );
    const [, { slug }] = samples(posts, 2);
    const list = samples(posts, 30, { overrides: (index) => (index === 0 ? { slug } : {}) });
    expect(new Set(list.map((post) => post.slug)).size).to.equal(30);
  });
});
