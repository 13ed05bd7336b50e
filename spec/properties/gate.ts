// `diff` on traffic, against a plain table of the types that each route showed at each place.
import { expect } from "chai";
import fc from "fast-check";
import { guardOf, passes } from "../../lib/core/guard.js";
import { driftBetween } from "../support/drift.js";
import { hasUnion } from "../support/records.js";
import { reach } from "../support/seeded.js";
import { entry, har, times } from "../support/traffic.js";

const ROUTES = {
  Ticket: "GET /tickets/:id",
  Paid: "POST /tickets/:id/pay",
  Basket: "GET /baskets/:id",
};
const SLOTS = ["code", "label", "mail", "gift", "iban"];
const VALUES = {
  string: (n) => `text ${n}`,
  number: (n) => n * 3,
  boolean: (n) => n % 2 === 0,
  null: () => null,
  absent: () => undefined,
  object: (n) => ({ width: n }),
  array: (n) => [n],
};

const types = fc.uniqueArray(fc.constantFrom(...Object.keys(VALUES)), {
  minLength: 1,
  maxLength: 2,
});
/** The types that take turns in each slot. */
const profile = fc.record(Object.fromEntries(SLOTS.map((slot) => [slot, types])));
const edits = (maxLength) => fc.array(fc.tuple(fc.constantFrom(...SLOTS), types), { maxLength });
/** Seventy examples pass the caps on listed values and on listed examples. */
const count = fc.constantFrom(1, 2, 3, 8, 70);
const route = fc.record({ own: edits(2), change: edits(1), olds: count, news: count });

/** All the routes send one kind of object, which has a tag. */
function replyOf(name, slots, n) {
  const slot = (key) => VALUES[slots[key][(n >> 1) % slots[key].length]](n);
  const ticket = {
    id: n,
    title: `Ticket ${n}`,
    seats: n + 1,
    code: slot("code"),
    label: slot("label"),
    owner: { name: `Name ${n}`, age: n, mail: slot("mail") },
    lines: [{ sku: `sku ${n}`, gift: slot("gift") }],
    payment: n % 2 ? { kind: "card", last: n } : { kind: "bank", bank: "B", iban: slot("iban") },
  };
  return JSON.parse(JSON.stringify(name === "Basket" ? { size: n, ticket } : ticket));
}

const typeOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

/** The values at each place. A key that some object there lacks is `undefined` in it. */
function tableOf(values, place, table = new Map()) {
  table.set(place, values);
  const items = values.filter(Array.isArray).flat();
  if (items.length > 0) tableOf(items, `${place}[]`, table);
  const objects = values.filter((value) => typeOf(value) === "object");
  for (const key of new Set(objects.flatMap(Object.keys)))
    tableOf(
      objects.map((object) => object[key]),
      `${place}.${key}`,
      table,
    );
  return table;
}

/** The places where the new values have a type that no old one had. What is below such a place is a part of that change. */
function* newsIn(before, after) {
  for (const place of new Set([...before.keys(), ...after.keys()])) {
    const [, parent, step] = /^(.*)(\[\]|\.\w+)$/.exec(place) ?? [];
    const holds = (table) =>
      table.get(parent)?.some((value) => typeOf(value) === (step === "[]" ? "array" : "object"));
    if (parent && !(holds(before) && holds(after))) continue;
    const [olds, news] = [before, after].map((table) => table.get(place) ?? [undefined]);
    const had = new Set(olds.map(typeOf));
    if (news.some((value) => !had.has(typeOf(value))))
      yield { place, had, isInAll: news.every((value) => !had.has(typeOf(value))) };
  }
}

export const gate = {
  "a type that a route never showed at a place is listed there, and nothing else breaks unless the guard refuses it":
    {
      runs: 250,
      reaches: {
        "a change": 0.5,
        "no change on a route": 0.5,
        "a change that the shared guard accepts": 0.05,
        "a tagged union": 0.4,
        "past the caps": 0.4,
        "a proven break": 0.1,
      },
      property: fc.asyncProperty(profile, fc.tuple(route, route, route), async (common, routes) => {
        const sides = Object.keys(ROUTES).map((name, r) => {
          const { own, change, olds, news } = routes[r];
          const slots = { ...common, ...Object.fromEntries(own) };
          const changed = { ...slots, ...Object.fromEntries(change) };
          return {
            name,
            before: times(olds, (i) => replyOf(name, slots, 1000 * r + i + 4)),
            after: times(news, (i) => replyOf(name, changed, 1000 * r + i + 504)),
          };
        });
        const recording = (side) =>
          har(
            ...sides.map((one) =>
              one[side].map((reply, i) => entry(ROUTES[one.name].replace(":id", i + 1), reply)),
            ),
          );
        const { changes, lesson, lines } = await driftBetween(
          ROUTES,
          recording("before"),
          recording("after"),
          { minExamples: 3 },
        );

        for (const [r, { name, before, after }] of sides.entries()) {
          const { shape } = lesson.types[r];
          const own = changes.filter(({ type }) => type.name === name);
          // Where all old payments were of one kind, the keys of the other are told as one new variant.
          const isNewVariant = own.some(
            ({ message, breaking }) => breaking && message.endsWith("is new"),
          );
          const expected = [...newsIn(tableOf(before, name), tableOf(after, name))].filter(
            ({ place }) => !(isNewVariant && place.includes(".payment.")),
          );
          const isAccepted = after.every((reply) => passes(shape, reply));
          for (const { place, had, isInAll } of expected) {
            const here = own.filter(
              ({ path, message }) =>
                path === place ||
                path.replace(/\w+$/, message.replace("renamed to ", "")) === place,
            );
            expect(here, `${place} in ${lines.join("\n")}`).not.to.have.length(0);
            const hadValues = [...had].some((type) => type !== "null" && type !== "undefined");
            const isInEach = isInAll && !/payment|width|\[\]$/.test(place);
            if (hadValues && isInEach && Math.min(before.length, after.length) >= 3) {
              expect(
                here.some(({ breaking, unproven }) => breaking && !unproven),
                lines.join("\n"),
              ).to.equal(true);
              reach("a proven break");
            }
          }
          if (expected.length === 0 && isAccepted && !isNewVariant)
            expect(
              own.filter(({ breaking }) => breaking),
              lines.join("\n"),
            ).to.deep.equal([]);
          if (!isAccepted) expect(own.some(({ breaking }) => breaking)).to.equal(true);
          if (Math.min(before.length, after.length) < 3)
            expect(own.filter(({ breaking, unproven }) => breaking && !unproven)).to.deep.equal([]);
          reach(expected.length > 0 ? "a change" : "no change on a route");
          reach(
            "a change that the shared guard accepts",
            isAccepted && own.some((one) => one.breaking),
          );
          reach("a tagged union", hasUnion(guardOf(shape)));
          reach("past the caps", before.length > 64 || after.length > 64);
        }
      }),
    },
};
